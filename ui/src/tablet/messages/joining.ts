import { area } from "./area";

/** Joining a project. */
export default area({
  en: {
    join: "Join",
    "join.busy": "Joining…",
    "join.title": "Join a project",
    "join.about":
      "Photograph your coordinator’s QR code, or paste the code. This one step needs a network; after it, the tablet works without one.",
    "join.code": "Join code",
    "join.scan": "Scan the QR code",
    "join.reading": "Reading the code…",
    "join.noCode": "No QR code can be read in that picture. Take it again from closer, square on and out of the glare.",
    "join.again": "Enter a new join code",
    "join.againNote":
      "If central has a new address, a new code for the same project tells the tablet. No record is lost.",
  },
  id: {
    join: "Gabung",
    "join.busy": "Sedang bergabung…",
    "join.title": "Gabung ke proyek",
    "join.about":
      "Foto kode QR dari koordinator Anda, atau tempel kodenya. Hanya langkah ini yang perlu jaringan; setelah itu tablet bekerja tanpa jaringan.",
    "join.code": "Kode gabung",
    "join.scan": "Pindai kode QR",
    "join.reading": "Membaca kode…",
    "join.noCode": "Tidak ada kode QR yang terbaca di foto itu. Foto lagi dari lebih dekat, tegak lurus, dan tanpa pantulan.",
    "join.again": "Masukkan kode gabung baru",
    "join.againNote":
      "Jika alamat pusat berubah, kode baru untuk proyek yang sama akan memberi tahu tablet. Tidak ada data yang hilang.",
  },
  es: {
    join: "Unirse",
    "join.busy": "Conectando…",
    "join.title": "Unirse a un proyecto",
    "join.about":
      "Fotografíe el código QR de su coordinador, o pegue el código. Solo este paso necesita red; después, la tableta funciona sin ella.",
    "join.code": "Código de acceso",
    "join.scan": "Escanear el código QR",
    "join.reading": "Leyendo el código…",
    "join.noCode": "No se puede leer ningún código QR en esa foto. Tómela otra vez más cerca, de frente y sin reflejos.",
    "join.again": "Introducir un código nuevo",
    "join.againNote":
      "Si la central cambia de dirección, un código nuevo del mismo proyecto se lo indica a la tableta. No se pierde ningún registro.",
  },
  fr: {
    join: "Rejoindre",
    "join.busy": "Connexion…",
    "join.title": "Rejoindre un projet",
    "join.about":
      "Photographiez le code QR de votre coordinateur, ou collez le code. Seule cette étape demande un réseau ; ensuite, la tablette s’en passe.",
    "join.code": "Code d’accès",
    "join.scan": "Scanner le code QR",
    "join.reading": "Lecture du code…",
    "join.noCode": "Aucun code QR n’est lisible sur cette photo. Reprenez-la de plus près, de face et sans reflet.",
    "join.again": "Saisir un nouveau code d’accès",
    "join.againNote":
      "Si le central change d’adresse, un nouveau code du même projet l’indique à la tablette. Aucun relevé n’est perdu.",
  },
});
