//! XML as a tree of elements, within limits.

use super::damaged;
use crate::files;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use standbook_records::Fault;

const DEEPEST: usize = 100;
const MOST_ELEMENTS: usize = 2_000_000;
const MOST_ATTRIBUTES: usize = 100;

/// Names have no prefix.
#[derive(Default)]
pub(super) struct Element {
    pub name: String,
    attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    fn opened_by(tag: &BytesStart<'_>) -> Result<Self, Fault> {
        let mut element = Element { name: tag.local_name().as_ref().to_owned(), ..Element::default() };
        for attribute in tag.attributes().take(MOST_ATTRIBUTES) {
            let attribute = attribute.map_err(|error| damaged("XML", error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| damaged("XML", error))?;
            element.attributes.push((attribute.key.local_name().as_ref().to_owned(), value.into_owned()));
        }
        Ok(element)
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub(super) fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Element> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The elements of a name at any depth, without looking inside them.
    pub(super) fn find(&self, name: &str) -> Vec<&Element> {
        self.children.iter().flat_map(|child| if child.name == name { vec![child] } else { child.find(name) }).collect()
    }

    /// The texts of some children, as a feature's properties.
    pub(super) fn properties(&self, names: &[&str]) -> Vec<(String, String)> {
        let children = self.children.iter().filter(|child| names.contains(&child.name.as_str()));
        children.map(|child| (child.name.clone(), child.text.trim().to_owned())).collect()
    }
}

/// The document, whose child is the root element.
pub(super) fn parse(bytes: &[u8]) -> Result<Element, Fault> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declared = head.split_once("encoding=").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let text = files::text(bytes, declared.and_then(files::encoding_named))?;
    let (mut reader, mut elements) = (Reader::from_str(&text), 0);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut current) = (Vec::new(), Element::default());
    let past_limit = |what: &str| Fault::new(format!("its XML {what}"), "Export the layer alone, from a GIS");
    loop {
        match reader.read_event().map_err(|error| damaged("XML", error))? {
            Event::Start(_) if open.len() >= DEEPEST => {
                return Err(past_limit("is nested past the limit of 100 levels"));
            }
            Event::Start(_) if elements >= MOST_ELEMENTS => {
                return Err(past_limit("has more than the limit of 2 million elements"));
            }
            Event::Start(tag) => {
                elements += 1;
                open.push(std::mem::replace(&mut current, Element::opened_by(&tag)?));
            }
            Event::End(_) => {
                let parent = open.pop().ok_or_else(|| damaged("XML", "it closes an element that is not open"))?;
                let closed = std::mem::replace(&mut current, parent);
                current.children.push(closed);
            }
            Event::Text(text) => current.text.push_str(&text),
            Event::CData(text) => current.text.push_str(&text),
            Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                Ok(Some(letter)) => current.text.push(letter),
                _ => match quick_xml::escape::resolve_predefined_entity(&reference) {
                    Some(letter) => current.text.push_str(letter),
                    None => current.text.extend(["&", &reference, ";"]),
                },
            },
            Event::DocType(declared) if declared.contains("<!ENTITY") => {
                return Err(past_limit("declares entities, which are not expanded"));
            }
            Event::Eof if open.is_empty() => return Ok(current),
            Event::Eof => return Err(damaged("XML", "it ends early")),
            _ => {}
        }
    }
}
