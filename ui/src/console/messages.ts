export const en = {
  crew: "Crew",

  "devices.title": "Devices",
  "devices.none": "No device has joined this project.",
  "devices.device": "Device",
  "devices.joined": "Joined",
  "devices.last-sync": "Last sync",
  "devices.never": "Never",
  "devices.changes": "Changes received",
  "devices.revoked": "Revoked",
  "devices.forked": "Copied or restored",

  "downloads.title": "Downloads",
  "downloads.preparing": "Writing the file…",
  "document.workbook": "Workbook",
  "document.workbook.about": "A spreadsheet in which every figure is a formula. Change a diameter, and the result follows.",
  "document.report": "Monitoring report",
  "document.report.about": "One page to read or print, with the map, the stocks and the result.",
  "document.equations": "Equations report",
  "document.equations.about": "How well each biomass equation predicts the trees that were felled and weighed.",
  "document.package": "Verifier’s package",
  "document.package.about": "The signed records and the result, without personal data, for an auditor to recompute.",
};
