import { area } from "./area";

/** Assignments, and the way to them. */
export default area({
  en: {
    assigned: "Assigned plots ({n})",
    "assigned.start": "Start",
    "assigned.noPosition": "No planned position",
  },
  id: {
    assigned: "Plot yang ditugaskan ({n})",
    "assigned.start": "Mulai",
    "assigned.noPosition": "Tanpa posisi rencana",
  },
  es: {
    assigned: "Parcelas asignadas ({n})",
    "assigned.start": "Iniciar",
    "assigned.noPosition": "Sin posición prevista",
  },
  fr: {
    assigned: "Placettes attribuées ({n})",
    "assigned.start": "Commencer",
    "assigned.noPosition": "Pas de position prévue",
  },
});
