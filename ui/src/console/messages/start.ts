import { wording } from "../language.svelte";

export const t = wording({
  "start.title": ["No plots have arrived yet", "Belum ada plot yang masuk", "Aún no ha llegado ninguna parcela", "Aucune placette n’est encore arrivée"],
  "start.lead": [
    "A tablet sends its records whenever it has a network, and they appear here by themselves.",
    "Tablet mengirim catatannya setiap kali ada jaringan, dan catatan itu muncul di sini dengan sendirinya.",
    "Una tableta envía sus registros cuando tiene red, y aparecen aquí por sí solos.",
    "Une tablette envoie ses données dès qu’elle a du réseau, et elles apparaissent ici d’elles-mêmes.",
  ],
  "start.plan": ["Plan plots and enrol tablets", "Rencanakan plot dan daftarkan tablet", "Planificar parcelas e inscribir tabletas", "Planifier des placettes et inscrire des tablettes"],
  "lacking.title": ["What the accounting still needs", "Yang masih dibutuhkan perhitungan", "Lo que aún necesita la contabilidad", "Ce qui manque encore au calcul"],
  "lacking.lead": [
    "Crews supply the field records. Rows are numbered as in an export.",
    "Catatan lapangan berasal dari regu. Nomor baris sama seperti dalam ekspor.",
    "Las cuadrillas aportan los registros de campo. Las filas se numeran como en una exportación.",
    "Les équipes fournissent les relevés. Les lignes sont numérotées comme dans un export.",
  ],
  "lacking.go": ["Open the checklist", "Buka daftar periksa", "Abrir la lista de verificación", "Ouvrir la liste de contrôle"],
});
