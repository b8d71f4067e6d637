import { wording } from "../language.svelte";

export const t = wording({
  "tab.errors": ["Errors and plans", "Galat dan rencana", "Errores y planes", "Erreurs et plans"],
  "tab.equations": ["Local equations", "Persamaan lokal", "Ecuaciones locales", "Équations locales"],
  none: [
    "No tree has been felled and weighed",
    "Belum ada pohon yang ditebang dan ditimbang",
    "Aún no se ha talado y pesado ningún árbol",
    "Aucun arbre n’a été abattu et pesé",
  ],
  "none.lead": [
    "With a table of test trees, the project’s biomass equations are tested here, and local ones are fitted.",
    "Dengan tabel pohon uji, persamaan biomassa proyek diuji di sini, dan persamaan lokal disusun.",
    "Con una tabla de árboles de prueba, aquí se prueban las ecuaciones de biomasa del proyecto y se ajustan otras locales.",
    "Avec une table d’arbres d’essai, les équations de biomasse du projet sont testées ici, et des équations locales sont ajustées.",
  ],
  "none.go": ["Upload test trees", "Unggah pohon uji", "Subir árboles de prueba", "Importer des arbres d’essai"],
  show: ["Equations to test", "Persamaan yang diuji", "Ecuaciones a probar", "Équations à tester"],
  "show.usual": [
    "Those in use, and local fits",
    "Yang dipakai, dan persamaan lokal",
    "Las que se usan y los ajustes locales",
    "Celles en usage et les ajustements locaux",
  ],
  report: ["Equations report", "Laporan persamaan", "Informe de ecuaciones", "Rapport sur les équations"],
  tested: ["Test of {name}", "Uji {name}", "Prueba de {name}", "Test de {name}"],
  fitted: ["Local fit: {name}", "Persamaan lokal: {name}", "Ajuste local: {name}", "Ajustement local : {name}"],
  "weigh.less": [
    "{n, plural, one {1 tree weighs} other {# trees weigh}} {bias} less than it predicts.",
    "Berat {n} pohon {bias} lebih kecil daripada dugaannya.",
    "{n, plural, one {1 árbol pesa} other {# árboles pesan}} un {bias} menos de lo que predice.",
    "{n, plural, one {1 arbre pèse} other {# arbres pèsent}} {bias} de moins qu’elle ne le prédit.",
  ],
  "weigh.more": [
    "{n, plural, one {1 tree weighs} other {# trees weigh}} {bias} more than it predicts.",
    "Berat {n} pohon {bias} lebih besar daripada dugaannya.",
    "{n, plural, one {1 árbol pesa} other {# árboles pesan}} un {bias} más de lo que predice.",
    "{n, plural, one {1 arbre pèse} other {# arbres pèsent}} {bias} de plus qu’elle ne le prédit.",
  ],
  "left-out": [
    "Trees left out for lack of a height or a wood density: {n}",
    "Pohon yang tidak diikutkan karena tanpa tinggi atau berat jenis: {n}",
    "Árboles excluidos por falta de altura o de densidad: {n}",
    "Arbres écartés faute de hauteur ou de densité : {n}",
  ],
  fit: [
    "R² is {r2}, and the residual error is {error}, both on logarithms.",
    "R² sebesar {r2} dan galat sisa {error}, keduanya pada skala logaritma.",
    "R² es {r2} y el error residual es {error}, ambos en logaritmos.",
    "Le R² vaut {r2} et l’erreur résiduelle {error}, tous deux en logarithmes.",
  ],
  "fit.untested": [
    "It was fitted to these very trees, so other trees must test it.",
    "Persamaan ini disusun dari pohon-pohon ini, jadi harus diuji dengan pohon lain.",
    "Se ajustó a estos mismos árboles, así que debe probarse con otros.",
    "Elle a été ajustée sur ces mêmes arbres : d’autres arbres doivent la tester.",
  ],
  take: [
    "Add to the project’s equations",
    "Tambahkan ke persamaan proyek",
    "Añadir a las ecuaciones del proyecto",
    "Ajouter aux équations du projet",
  ],
  taken: [
    "{name} was added. No number changes until you choose it for the project or for a species.",
    "{name} ditambahkan. Tidak ada angka yang berubah sampai Anda memilihnya untuk proyek atau suatu jenis.",
    "Se añadió {name}. Ningún número cambia hasta que la elija para el proyecto o para una especie.",
    "{name} a été ajoutée. Aucun chiffre ne change tant que vous ne la choisissez pas pour le projet ou une espèce.",
  ],
  "name-taken": [
    "The project has an equation named {name}. New trees do not change it.",
    "Proyek sudah memiliki persamaan bernama {name}. Pohon baru tidak mengubahnya.",
    "El proyecto ya tiene una ecuación llamada {name}. Los árboles nuevos no la cambian.",
    "Le projet a déjà une équation nommée {name}. De nouveaux arbres ne la modifient pas.",
  ],
  residuals: [
    "Chart of each tree’s residual against its diameter",
    "Grafik sisaan tiap pohon terhadap diameternya",
    "Gráfico del residuo de cada árbol frente a su diámetro",
    "Graphique du résidu de chaque arbre selon son diamètre",
  ],
  "residuals.about": [
    "Each dot is a tree’s ln(measured / predicted). Below the line, the equation overestimates it.",
    "Tiap titik adalah ln(terukur / dugaan) satu pohon. Di bawah garis, dugaan persamaan terlalu tinggi.",
    "Cada punto es el ln(medido / predicho) de un árbol. Bajo la línea, la ecuación lo sobrestima.",
    "Chaque point est le ln(mesuré / prédit) d’un arbre. Sous la ligne, l’équation le surestime.",
  ],
});
