import { area } from "./area";

/** Photos of records. */
export default area({
  en: {
    photos: "Photos",
    "photo.take": "Take a photo",
    "photo.caption": "Caption for the next photo",
    "photo.number": "Photo {n}",
    "photo.remove": "Remove the photo",
    "photo.sealed": "Only central can open it",
    "photo.unseen": "It cannot be shown here",
  },
  id: {
    photos: "Foto",
    "photo.take": "Ambil foto",
    "photo.caption": "Keterangan foto berikutnya",
    "photo.number": "Foto {n}",
    "photo.remove": "Hapus foto",
    "photo.sealed": "Hanya pusat yang dapat membukanya",
    "photo.unseen": "Tidak dapat ditampilkan di sini",
  },
  es: {
    photos: "Fotos",
    "photo.take": "Tomar una foto",
    "photo.caption": "Pie de la próxima foto",
    "photo.number": "Foto {n}",
    "photo.remove": "Quitar la foto",
    "photo.sealed": "Solo la central puede abrirla",
    "photo.unseen": "No se puede mostrar aquí",
  },
  fr: {
    photos: "Photos",
    "photo.take": "Prendre une photo",
    "photo.caption": "Légende de la prochaine photo",
    "photo.number": "Photo {n}",
    "photo.remove": "Retirer la photo",
    "photo.sealed": "Seul le central peut l’ouvrir",
    "photo.unseen": "Affichage impossible ici",
  },
});
