import { area } from "./area";

/** The team's passcode. */
export default area({
  en: {
    passcode: "Team passcode",
    "passcode.choose": "Choose a passcode for your team",
    "passcode.why":
      "It locks the names, phone numbers, house positions and photos on this tablet. Your households’ names arrive at the next sync.",
    "passcode.new": "New passcode",
    "passcode.again": "The same again",
    "passcode.advice":
      "Use three or four unrelated words, at least 8 characters. A date or a short number can be guessed.",
    "passcode.differs": "The two differ. Type both again.",
    "passcode.set": "Set the passcode",
    "passcode.locked": "The interviews are locked",
    "passcode.unlock": "Unlock",
    "passcode.lock": "Lock now",
    "passcode.stillSyncs": "Finished interviews go to central even while locked.",
    "passcode.forgotten": "Forgotten the passcode?",
    "passcode.change": "Change the passcode",
    "passcode.present": "Present passcode",
    "recovery.how": "Nothing is lost. Tell your coordinator this lock number, and you get a recovery code.",
    "recovery.number": "Lock number",
    "recovery.code": "Recovery code",
    "recovery.unsent": "Central does not have this lock yet. Sync or send a bundle first; that needs no passcode.",
  },
  id: {
    passcode: "Kode sandi tim",
    "passcode.choose": "Buat kode sandi untuk tim Anda",
    "passcode.why":
      "Kode ini mengunci nama, nomor telepon, letak rumah, dan foto di tablet ini. Nama rumah tangga Anda tiba pada sinkronisasi berikutnya.",
    "passcode.new": "Kode sandi baru",
    "passcode.again": "Ulangi",
    "passcode.advice":
      "Pakai tiga atau empat kata yang tidak berkaitan, minimal 8 karakter. Tanggal atau angka pendek mudah ditebak.",
    "passcode.differs": "Keduanya berbeda. Ketik ulang keduanya.",
    "passcode.set": "Simpan kode sandi",
    "passcode.locked": "Wawancara terkunci",
    "passcode.unlock": "Buka kunci",
    "passcode.lock": "Kunci sekarang",
    "passcode.stillSyncs": "Wawancara yang selesai tetap terkirim ke pusat meski terkunci.",
    "passcode.forgotten": "Lupa kode sandi?",
    "passcode.change": "Ganti kode sandi",
    "passcode.present": "Kode sandi sekarang",
    "recovery.how": "Tidak ada yang hilang. Sebutkan nomor kunci ini kepada koordinator untuk mendapat kode pemulihan.",
    "recovery.number": "Nomor kunci",
    "recovery.code": "Kode pemulihan",
    "recovery.unsent":
      "Pusat belum menerima kunci ini. Sinkronkan atau kirim bundel dahulu; itu tidak perlu kode sandi.",
  },
  es: {
    passcode: "Clave del equipo",
    "passcode.choose": "Elija una clave para su equipo",
    "passcode.why":
      "Protege los nombres, teléfonos, ubicaciones de casas y fotos de esta tableta. Los nombres de sus hogares llegan con la próxima sincronización.",
    "passcode.new": "Clave nueva",
    "passcode.again": "Repítala",
    "passcode.advice":
      "Use tres o cuatro palabras sin relación, con 8 caracteres o más. Una fecha o un número corto se pueden adivinar.",
    "passcode.differs": "No coinciden. Escriba ambas de nuevo.",
    "passcode.set": "Guardar la clave",
    "passcode.locked": "Las entrevistas están bloqueadas",
    "passcode.unlock": "Desbloquear",
    "passcode.lock": "Bloquear ahora",
    "passcode.stillSyncs": "Las entrevistas terminadas se envían a la central aunque estén bloqueadas.",
    "passcode.forgotten": "¿Olvidó la clave?",
    "passcode.change": "Cambiar la clave",
    "passcode.present": "Clave actual",
    "recovery.how":
      "No se ha perdido nada. Diga este número de candado a su coordinador y recibirá un código de recuperación.",
    "recovery.number": "Número de candado",
    "recovery.code": "Código de recuperación",
    "recovery.unsent":
      "La central aún no tiene este candado. Sincronice o envíe un paquete primero; no hace falta la clave.",
  },
  fr: {
    passcode: "Code de l’équipe",
    "passcode.choose": "Choisissez un code pour votre équipe",
    "passcode.why":
      "Il verrouille les noms, téléphones, positions des maisons et photos de cette tablette. Les noms de vos ménages arrivent à la prochaine synchronisation.",
    "passcode.new": "Nouveau code",
    "passcode.again": "Le même à nouveau",
    "passcode.advice":
      "Prenez trois ou quatre mots sans rapport, au moins 8 caractères. Une date ou un nombre court se devinent.",
    "passcode.differs": "Les deux diffèrent. Saisissez-les à nouveau.",
    "passcode.set": "Enregistrer le code",
    "passcode.locked": "Les entretiens sont verrouillés",
    "passcode.unlock": "Déverrouiller",
    "passcode.lock": "Verrouiller",
    "passcode.stillSyncs": "Les entretiens terminés partent au central même sous verrou.",
    "passcode.forgotten": "Code oublié ?",
    "passcode.change": "Changer le code",
    "passcode.present": "Code actuel",
    "recovery.how":
      "Rien n’est perdu. Donnez ce numéro de verrou à votre coordinateur pour obtenir un code de secours.",
    "recovery.number": "Numéro de verrou",
    "recovery.code": "Code de secours",
    "recovery.unsent":
      "Le central n’a pas encore ce verrou. Synchronisez ou envoyez un lot d’abord ; cela se fait sans le code.",
  },
});
