import { area } from "./area";

/** Calipers, and Android's dialogs for a bundle. */
export default area({
  en: {
    caliper: "A caliper that types",
    "caliper.none": "None",
    "caliper.cm": "Sends cm",
    "caliper.mm": "Sends mm",
    "caliper.try": "Tap here and measure something you know. In cm it is:",
    "caliper.note":
      "Pair it as a keyboard. With one chosen, any keyboard’s diameters are read in its unit; the keys on the screen stay in cm.",
    "refusal.caliper_for_girth": "Not taken: a caliper gives a diameter, and this box wants a girth.",
    "sharing.share": "Send a bundle with another app",
    "sharing.save": "Save a bundle to a stick or folder",
    "sharing.pick": "Take a bundle from a file",
    "sharing.offered":
      "The tablet cannot tell whether it arrived, so the entries count as only on this tablet until central confirms them.",
  },
  id: {
    caliper: "Kaliper yang mengetik",
    "caliper.none": "Tidak ada",
    "caliper.cm": "Mengirim cm",
    "caliper.mm": "Mengirim mm",
    "caliper.try": "Ketuk di sini dan ukur benda yang Anda ketahui. Dalam cm:",
    "caliper.note":
      "Pasangkan sebagai papan ketik. Jika dipilih, diameter dari papan ketik mana pun dibaca dalam satuannya; tombol di layar tetap cm.",
    "refusal.caliper_for_girth": "Tidak dicatat: kaliper memberi diameter, sedangkan isian ini meminta keliling.",
    "sharing.share": "Kirim paket lewat aplikasi lain",
    "sharing.save": "Simpan paket ke flashdisk atau folder",
    "sharing.pick": "Ambil paket dari berkas",
    "sharing.offered":
      "Tablet tidak tahu apakah paket sampai, jadi entri dianggap hanya ada di tablet ini sampai pusat mengonfirmasi.",
  },
  es: {
    caliper: "Forcípula que escribe",
    "caliper.none": "Ninguna",
    "caliper.cm": "Envía cm",
    "caliper.mm": "Envía mm",
    "caliper.try": "Toque aquí y mida algo conocido. En cm es:",
    "caliper.note":
      "Conéctela como teclado. Al elegirla, los diámetros de cualquier teclado se leen en su unidad; las teclas de la pantalla siguen en cm.",
    "refusal.caliper_for_girth": "No se tomó: la forcípula da un diámetro y esta casilla pide una circunferencia.",
    "sharing.share": "Enviar un paquete con otra aplicación",
    "sharing.save": "Guardar un paquete en una memoria o carpeta",
    "sharing.pick": "Tomar un paquete de un archivo",
    "sharing.offered":
      "La tableta no sabe si llegó, así que las entradas cuentan como solo en esta tableta hasta que la central las confirme.",
  },
  fr: {
    caliper: "Compas qui saisit seul",
    "caliper.none": "Aucun",
    "caliper.cm": "Envoie des cm",
    "caliper.mm": "Envoie des mm",
    "caliper.try": "Touchez ici et mesurez un objet connu. En cm, cela fait :",
    "caliper.note":
      "Associez-le comme un clavier. Les diamètres de tout clavier sont alors lus dans son unité ; les touches à l’écran restent en cm.",
    "refusal.caliper_for_girth": "Refusé : le compas donne un diamètre, et cette case attend une circonférence.",
    "sharing.share": "Envoyer un paquet par une autre application",
    "sharing.save": "Enregistrer un paquet sur une clé ou un dossier",
    "sharing.pick": "Prendre un paquet dans un fichier",
    "sharing.offered":
      "La tablette ne sait pas s’il est arrivé : les saisies comptent comme seulement sur cette tablette jusqu’à la confirmation du central.",
  },
});
