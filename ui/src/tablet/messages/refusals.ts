import { area } from "./area";

/** Why something was not done. */
export default area({
  en: {
    "refusal.needed": "{field} is needed. Fill it in.",
    "refusal.not_a_number": "{field}: “{text}” is not a number. Use digits and at most one point or comma.",
    "refusal.above": "{field} {value} is impossible: the most is {limit}. Check the decimal mark and the unit.",
    "refusal.below": "{field} {value} is impossible: it must be over {limit}. Check the value.",
    "refusal.not_a_date": "“{text}” is not a date. Write year-month-day, like 2026-03-31.",
    "refusal.not_a_coordinate": "{field}: “{text}” cannot be read. Write it like -2.3105 or 2 18 37.8 S.",
    "refusal.not_an_address": "“{text}” is not an address. Write it with its port, like 192.168.4.1:10110.",
    "refusal.not_listed": "{field}: the project has no “{text}”. Choose one from the list.",
    "refusal.zero_position": "0, 0 is what a receiver shows with no fix. Type the true position, or take it later.",
    "refusal.no_fix": "The receiver has no fresh fix. Wait for one, or type the position.",
    "refusal.visit_exists": "This plot already has a visit in this campaign. Open that one, or use another name.",
    "refusal.closed": "This visit is closed. Reopen it to change its stems.",
    "refusal.has_stems": "A plot with stems was reached. Close it as complete, or remove the stems.",
    "refusal.gone": "That record is no longer on this tablet. Go back and choose again.",
    "refusal.not_joined": "The tablet has not joined. Check the code and the network. Cause: {cause}",
    "refusal.disk_full":
      "Not saved: the tablet’s storage is full. Earlier records are safe. Free some space and try again.",
    "refusal.failed": "That did not work, and nothing was changed. Cause: {cause}",
  },
  id: {
    "refusal.needed": "{field} wajib diisi.",
    "refusal.not_a_number": "{field}: “{text}” bukan angka. Pakai angka dengan paling banyak satu koma atau titik.",
    "refusal.above": "{field} {value} mustahil: paling besar {limit}. Periksa koma dan satuannya.",
    "refusal.below": "{field} {value} mustahil: harus di atas {limit}. Periksa nilainya.",
    "refusal.not_a_date": "“{text}” bukan tanggal. Tulis tahun-bulan-hari, seperti 2026-03-31.",
    "refusal.not_a_coordinate": "{field}: “{text}” tidak terbaca. Tulis seperti -2,3105 atau 2 18 37,8 LS.",
    "refusal.not_an_address": "“{text}” bukan alamat. Tulis dengan portanya, seperti 192.168.4.1:10110.",
    "refusal.not_listed": "{field}: “{text}” tidak ada dalam proyek. Pilih dari daftar.",
    "refusal.zero_position": "0, 0 adalah tampilan penerima tanpa posisi. Ketik posisi sebenarnya, atau ambil nanti.",
    "refusal.no_fix": "Penerima tidak punya posisi baru. Tunggu, atau ketik posisinya.",
    "refusal.visit_exists":
      "Plot ini sudah punya kunjungan pada periode ini. Buka kunjungan itu, atau pakai nama lain.",
    "refusal.closed": "Kunjungan ini sudah ditutup. Buka lagi untuk mengubah batangnya.",
    "refusal.has_stems": "Plot yang berisi batang berarti terjangkau. Tutup sebagai selesai, atau hapus batangnya.",
    "refusal.gone": "Data itu sudah tidak ada di tablet ini. Kembali dan pilih lagi.",
    "refusal.not_joined": "Tablet belum bergabung. Periksa kode dan jaringan. Penyebab: {cause}",
    "refusal.disk_full":
      "Tidak tersimpan: penyimpanan tablet penuh. Data sebelumnya aman. Kosongkan ruang lalu coba lagi.",
    "refusal.failed": "Tidak berhasil, dan tidak ada yang berubah. Penyebab: {cause}",
  },
  es: {
    "refusal.needed": "Falta: {field}. Complételo.",
    "refusal.not_a_number": "{field}: «{text}» no es un número. Use cifras y como máximo una coma o un punto.",
    "refusal.above": "{field} {value} es imposible: el máximo es {limit}. Revise la coma y la unidad.",
    "refusal.below": "{field} {value} es imposible: debe superar {limit}. Revise el valor.",
    "refusal.not_a_date": "«{text}» no es una fecha. Escriba año-mes-día, como 2026-03-31.",
    "refusal.not_a_coordinate": "{field}: no se entiende «{text}». Escriba por ejemplo -2,3105 o 2 18 37,8 S.",
    "refusal.not_an_address": "«{text}» no es una dirección. Escríbala con su puerto, como 192.168.4.1:10110.",
    "refusal.not_listed": "{field}: el proyecto no tiene «{text}». Elija de la lista.",
    "refusal.zero_position":
      "0, 0 es lo que muestra un receptor sin posición. Escriba la posición real o tómela más tarde.",
    "refusal.no_fix": "El receptor no tiene una lectura reciente. Espere, o escriba la posición.",
    "refusal.visit_exists": "Esta parcela ya tiene una visita en esta campaña. Ábrala, o use otro nombre.",
    "refusal.closed": "Esta visita está cerrada. Reábrala para cambiar sus fustes.",
    "refusal.has_stems": "Una parcela con fustes sí fue alcanzada. Ciérrela como completa, o quite los fustes.",
    "refusal.gone": "Ese registro ya no está en esta tableta. Vuelva y elija de nuevo.",
    "refusal.not_joined": "La tableta no se ha unido. Revise el código y la red. Causa: {cause}",
    "refusal.disk_full":
      "No se guardó: la memoria está llena. Los registros anteriores están a salvo. Libere espacio y reintente.",
    "refusal.failed": "No funcionó, y no se cambió nada. Causa: {cause}",
  },
  fr: {
    "refusal.needed": "Il manque : {field}. Renseignez ce champ.",
    "refusal.not_a_number":
      "{field} : « {text} » n’est pas un nombre. Utilisez des chiffres et au plus une virgule ou un point.",
    "refusal.above": "{field} {value} est impossible : le maximum est {limit}. Vérifiez la virgule et l’unité.",
    "refusal.below": "{field} {value} est impossible : il faut plus de {limit}. Vérifiez la valeur.",
    "refusal.not_a_date": "« {text} » n’est pas une date. Écrivez année-mois-jour, comme 2026-03-31.",
    "refusal.not_a_coordinate": "{field} : « {text} » est illisible. Écrivez par exemple -2,3105 ou 2 18 37,8 S.",
    "refusal.not_an_address": "« {text} » n’est pas une adresse. Écrivez-la avec son port, comme 192.168.4.1:10110.",
    "refusal.not_listed": "{field} : le projet n’a pas de « {text} ». Choisissez dans la liste.",
    "refusal.zero_position":
      "0, 0 est ce qu’affiche un récepteur sans position. Saisissez la vraie position, ou relevez-la plus tard.",
    "refusal.no_fix": "Le récepteur n’a pas de point récent. Attendez, ou saisissez la position.",
    "refusal.visit_exists": "Cette placette a déjà une visite dans cette campagne. Ouvrez-la, ou prenez un autre nom.",
    "refusal.closed": "Cette visite est close. Rouvrez-la pour modifier ses tiges.",
    "refusal.has_stems": "Une placette avec des tiges a été atteinte. Terminez-la, ou retirez les tiges.",
    "refusal.gone": "Ce relevé n’est plus sur cette tablette. Revenez en arrière et choisissez de nouveau.",
    "refusal.not_joined": "La tablette n’a pas rejoint le projet. Vérifiez le code et le réseau. Cause : {cause}",
    "refusal.disk_full":
      "Non enregistré : la mémoire est pleine. Les relevés précédents sont en sécurité. Libérez de la place et réessayez.",
    "refusal.failed": "Cela n’a pas fonctionné, et rien n’a été modifié. Cause : {cause}",
  },
});
