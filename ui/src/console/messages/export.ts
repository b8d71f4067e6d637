import { wording } from "../language.svelte";

export const t = wording({
  records: ["Records", "Catatan", "Registros", "Données"],
  maps: ["Maps", "Peta", "Mapas", "Cartes"],
  results: ["Results", "Hasil", "Resultados", "Résultats"],
  personal: [
    "Include personal data. The log will say that you did.",
    "Sertakan data pribadi. Tindakan ini dicatat di log.",
    "Incluir datos personales. Quedará en la bitácora.",
    "Inclure les données personnelles. Le journal le mentionnera.",
  ],
  "not-ready": [
    "These can be had once the accounting lacks nothing.",
    "Berkas ini tersedia setelah perhitungan lengkap.",
    "Estarán disponibles cuando a la contabilidad no le falte nada.",
    "Ils seront disponibles quand rien ne manquera au calcul.",
  ],

  folder: ["Project folder", "Folder proyek", "Carpeta del proyecto", "Dossier du projet"],
  "folder.about": [
    "Every table as CSV, with the parameters, outlines and photos, in one zip file.",
    "Semua tabel sebagai CSV, beserta parameter, garis batas, dan foto, dalam satu berkas zip.",
    "Cada tabla en CSV, con los parámetros, contornos y fotos, en un archivo zip.",
    "Chaque tableau en CSV, avec les paramètres, contours et photos, dans un fichier zip.",
  ],
  tables: ["Tables for Excel", "Tabel untuk Excel", "Tablas para Excel", "Tableaux pour Excel"],
  "tables.about": [
    "A sheet for each table. Numbers are numbers, days are dates, and tags keep their zeros.",
    "Satu lembar untuk tiap tabel. Angka tetap angka, tanggal tetap tanggal, dan nol pada label tidak hilang.",
    "Una hoja por tabla. Los números son números, los días son fechas y las placas conservan sus ceros.",
    "Une feuille par tableau. Les nombres sont des nombres, les jours des dates, et les étiquettes gardent leurs zéros.",
  ],
  geojson: ["GeoJSON", "GeoJSON", "GeoJSON", "GeoJSON"],
  "geojson.about": [
    "For QGIS: the outlines, and each plot with its state and biomass.",
    "Untuk QGIS: garis batas, dan tiap plot beserta status dan biomassanya.",
    "Para QGIS: los contornos, y cada parcela con su estado y biomasa.",
    "Pour QGIS : les contours, et chaque placette avec son état et sa biomasse.",
  ],
  kml: ["KML", "KML", "KML", "KML"],
  "kml.about": ["The same, for Google Earth.", "Isi yang sama, untuk Google Earth.", "Lo mismo, para Google Earth.", "La même chose, pour Google Earth."],
  gpx: ["GPX", "GPX", "GPX", "GPX"],
  "gpx.about": [
    "For a handheld receiver: a waypoint for all that is still to be measured.",
    "Untuk GPS genggam: titik untuk semua yang masih harus diukur.",
    "Para un GPS de mano: un punto por cada cosa que falta medir.",
    "Pour un GPS de poche : un point pour tout ce qui reste à mesurer.",
  ],
  workbook: ["Workbook", "Buku kerja", "Libro de cálculo", "Classeur"],
  "workbook.about": [
    "A spreadsheet in which every figure is a formula. Change a diameter, and the result follows.",
    "Lembar kerja yang setiap angkanya berupa rumus. Ubah satu diameter, dan hasilnya ikut berubah.",
    "Una hoja de cálculo en la que cada cifra es una fórmula. Cambie un diámetro y el resultado lo sigue.",
    "Un tableur où chaque chiffre est une formule. Changez un diamètre, et le résultat suit.",
  ],
  report: ["Monitoring report", "Laporan pemantauan", "Informe de monitoreo", "Rapport de suivi"],
  "report.about": [
    "One page to read or print, with the map, the stocks and the result.",
    "Satu halaman untuk dibaca atau dicetak, berisi peta, cadangan, dan hasil.",
    "Una página para leer o imprimir, con el mapa, las existencias y el resultado.",
    "Une page à lire ou à imprimer, avec la carte, les stocks et le résultat.",
  ],
  package: ["Verifier’s package", "Paket verifikator", "Paquete del verificador", "Dossier du vérificateur"],
  "package.about": [
    "The signed records and the result, without personal data, for an auditor to recompute.",
    "Catatan bertanda tangan dan hasilnya, tanpa data pribadi, untuk dihitung ulang oleh auditor.",
    "Los registros firmados y el resultado, sin datos personales, para que un auditor los recalcule.",
    "Les données signées et le résultat, sans données personnelles, qu’un auditeur peut recalculer.",
  ],
  equations: ["Equations report", "Laporan persamaan", "Informe de ecuaciones", "Rapport sur les équations"],
  "equations.about": [
    "How well each biomass equation predicts the trees that were felled and weighed.",
    "Seberapa baik tiap persamaan biomassa menduga pohon yang ditebang dan ditimbang.",
    "Qué tan bien predice cada ecuación de biomasa los árboles talados y pesados.",
    "La justesse de chaque équation de biomasse pour les arbres abattus et pesés.",
  ],
});
