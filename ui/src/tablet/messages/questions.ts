import { area } from "./area";

export default area({
  en: {
    "question-about":
      "{kind, select, plots {Plot} trees {Stem} logging_gaps {Gap} peat_cores {Core} households {Household} other {Record}} {name}",
    "asked-by": "{by} asks:",
    "rejected-by": "{by} rejected this, so it does not count:",
    "you-answered": "You answered:",
    "open-queried": "Open",
    "rejection-read": "Understood",
    "answer-question": "Answer",
    "your-answer": "Your answer",
    "send-answer": "Send the answer",
  },
  id: {
    "question-about":
      "{kind, select, plots {Plot} trees {Batang} logging_gaps {Rumpang} peat_cores {Titik bor} households {Rumah tangga} other {Catatan}} {name}",
    "asked-by": "{by} bertanya:",
    "rejected-by": "{by} menolaknya, jadi tidak dihitung:",
    "you-answered": "Jawaban Anda:",
    "open-queried": "Buka",
    "rejection-read": "Mengerti",
    "answer-question": "Jawab",
    "your-answer": "Jawaban Anda",
    "send-answer": "Kirim jawaban",
  },
  es: {
    "question-about":
      "{kind, select, plots {Parcela} trees {Fuste} logging_gaps {Claro} peat_cores {Sondeo} households {Hogar} other {Registro}} {name}",
    "asked-by": "{by} pregunta:",
    "rejected-by": "{by} lo rechazó, así que no cuenta:",
    "you-answered": "Su respuesta:",
    "open-queried": "Abrir",
    "rejection-read": "Entendido",
    "answer-question": "Responder",
    "your-answer": "Su respuesta",
    "send-answer": "Enviar la respuesta",
  },
  fr: {
    "question-about":
      "{kind, select, plots {Placette} trees {Tige} logging_gaps {Trouée} peat_cores {Sondage} households {Ménage} other {Donnée}} {name}",
    "asked-by": "{by} demande :",
    "rejected-by": "{by} l’a rejeté, cela ne compte donc pas :",
    "you-answered": "Votre réponse :",
    "open-queried": "Ouvrir",
    "rejection-read": "Compris",
    "answer-question": "Répondre",
    "your-answer": "Votre réponse",
    "send-answer": "Envoyer la réponse",
  },
});
