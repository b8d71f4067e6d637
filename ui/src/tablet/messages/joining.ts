import { area } from "./area";

/** Joining a project. */
export default area({
  en: {
    join: "Join",
    "join.busy": "Joining…",
    "join.title": "Join a project",
    "join.about":
      "Paste the code that your coordinator gave you. This one step needs a network; after it, the tablet works without one.",
    "join.code": "Join code",
    "join.again": "Enter a new join code",
    "join.againNote":
      "If central has a new address, a new code for the same project tells the tablet. No record is lost.",
  },
  id: {
    join: "Gabung",
    "join.busy": "Sedang bergabung…",
    "join.title": "Gabung ke proyek",
    "join.about":
      "Tempel kode dari koordinator Anda. Hanya langkah ini yang perlu jaringan; setelah itu tablet bekerja tanpa jaringan.",
    "join.code": "Kode gabung",
    "join.again": "Masukkan kode gabung baru",
    "join.againNote":
      "Jika alamat pusat berubah, kode baru untuk proyek yang sama akan memberi tahu tablet. Tidak ada data yang hilang.",
  },
  es: {
    join: "Unirse",
    "join.busy": "Conectando…",
    "join.title": "Unirse a un proyecto",
    "join.about":
      "Pegue el código que le dio su coordinador. Solo este paso necesita red; después, la tableta funciona sin ella.",
    "join.code": "Código de acceso",
    "join.again": "Introducir un código nuevo",
    "join.againNote":
      "Si la central cambia de dirección, un código nuevo del mismo proyecto se lo indica a la tableta. No se pierde ningún registro.",
  },
  fr: {
    join: "Rejoindre",
    "join.busy": "Connexion…",
    "join.title": "Rejoindre un projet",
    "join.about":
      "Collez le code remis par votre coordinateur. Seule cette étape demande un réseau ; ensuite, la tablette s’en passe.",
    "join.code": "Code d’accès",
    "join.again": "Saisir un nouveau code d’accès",
    "join.againNote":
      "Si le central change d’adresse, un nouveau code du même projet l’indique à la tablette. Aucun relevé n’est perdu.",
  },
});
