/** All but English are model-translated. */
export const messages = {
  en: {
    map: "Map",
    zoomIn: "Zoom in",
    zoomOut: "Zoom out",
    refit: "Centre the map again",
    failed: "The map cannot be drawn here, since it needs WebGL. Everything else works without it.",
  },
  id: {
    map: "Peta",
    zoomIn: "Perbesar",
    zoomOut: "Perkecil",
    refit: "Pusatkan peta lagi",
    failed: "Peta tidak dapat digambar di sini karena memerlukan WebGL. Yang lain tetap berfungsi.",
  },
  es: {
    map: "Mapa",
    zoomIn: "Acercar",
    zoomOut: "Alejar",
    refit: "Volver a centrar el mapa",
    failed: "El mapa no se puede dibujar aquí porque necesita WebGL. Todo lo demás funciona sin él.",
  },
  fr: {
    map: "Carte",
    zoomIn: "Agrandir",
    zoomOut: "Réduire",
    refit: "Recentrer la carte",
    failed: "La carte ne peut pas s’afficher ici, faute de WebGL. Tout le reste fonctionne sans elle.",
  },
};
