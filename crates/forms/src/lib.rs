//! Questionnaires: XLSForm, its expressions, and interviews.
