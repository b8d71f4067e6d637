//! A guess at whether a question asks for something that identifies a person, where its form does not say.

const CONTACT: [&str; 16] = [
    "phone",
    "télé",
    "teléfono",
    "telefono",
    "telepon",
    "mobile",
    "celular",
    "whatsapp",
    "email",
    "e-mail",
    "address",
    "adresse",
    "dirección",
    "direccion",
    "alamat",
    "passport",
];
const CONTACT_WORDS: [&str; 12] =
    ["tel", "hp", "contact", "contacto", "gps", "latitude", "longitude", "lat", "lon", "nik", "dni", "dob"];
const PAPERS: [&str; 6] = ["national_id", "national id", "id_number", "id number", "id_card", "signature"];
const NAME: [&str; 4] = ["name", "nombre", "apellido", "prénom"];
const NAME_WORDS: [&str; 4] = ["nom", "noms", "prenom", "nama"];
const PERSON: [&str; 11] =
    ["head", "chief", "chef", "jefe", "kepala", "leader", "owner", "person", "respond", "member", "your name"];
const THING: [&str; 11] =
    ["crop", "livestock", "animal", "species", "tree", "income", "village", "community", "district", "county", "river"];

/// It errs towards yes: sealing an answer needlessly costs little, and a name in the log can never be erased.
pub(crate) fn sounds_personal(name_or_label: &str) -> bool {
    let text = name_or_label.to_lowercase();
    let has = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
    let has_word = |words: &[&str]| text.split(|it: char| !it.is_alphabetic()).any(|word| words.contains(&word));
    let names_somebody = (has(&NAME) || has_word(&NAME_WORDS)) && (has(&PERSON) || !has(&THING));
    names_somebody || has(&CONTACT) || has(&PAPERS) || has_word(&CONTACT_WORDS)
}

/// Whether an answer has the look of a phone number, an e-mail address or a position.
pub(crate) fn looks_personal(answer: &str) -> bool {
    let digits = answer.bytes().filter(u8::is_ascii_digit).count();
    let is_dialled =
        answer.bytes().all(|it| it.is_ascii_digit() || b"+-() ".contains(&it)) && (9..=15).contains(&digits);
    let is_email =
        answer.split_whitespace().any(|word| word.split_once('@').is_some_and(|(_, host)| host.contains('.')));
    is_dialled || is_email || (answer.matches('.').count() >= 2 && crate::shapes::points(answer).is_some())
}
