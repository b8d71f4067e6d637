//! The survey sheet's tree. Expressions wait until every name is known.

use super::Loader;
use super::grid::{Grid, Line, flag};
use super::types::{self, Type};
use crate::expression::{Expr, Operator};
use crate::form::{Choices, ListUse, Node, Role};
use crate::lists::list_name;
use crate::personal::sounds_personal;
use crate::words::{Words, is_name_character};
use crate::{Asks, Range};
use standbook_records::one_of;
use std::collections::HashMap;

const DEEPEST_GROUP: usize = 30;
const LONGEST_NAME_BYTES: usize = 200;
const SPECIFY_OTHER: [(&str, &str); 4] =
    [("en", "Which other?"), ("es", "¿Cuál otro?"), ("fr", "Quel autre ?"), ("id", "Lainnya, sebutkan")];

impl<'a> Loader<'a> {
    fn add(&mut self, mut node: Node, line: Option<Line<'a>>) -> usize {
        let index = self.form.nodes.len();
        node.parent = self.open.last().copied().unwrap_or(0);
        node.repeats = self.form.nodes[node.parent].repeats.clone();
        node.repeats.extend((node.role == Role::Repeat).then_some(index));
        self.form.nodes[node.parent].children.push(index);
        self.open.extend((!node.holds_value()).then_some(index));
        self.form.nodes.push(node);
        self.lines.push(line);
        index
    }

    /// A coordinator's questions are asked only after consent.
    pub(super) fn begin_addition(&mut self) {
        let outcome = self.form.nodes.iter().position(|node| node.name == "outcome");
        let is_given = |node| Expr::Chain(Box::new(node), vec![(Operator::Equal, Expr::Text("interviewed".into()))]);
        let relevant = outcome.map(Expr::Node).map(is_given);
        self.add(Node { name: "own_questions".to_owned(), relevant, ..Node::default() }, None);
    }

    pub(super) fn read_survey(&mut self, grid: &'a Grid<'a>) {
        let (outer, before) = (self.open.len(), self.form.nodes.len());
        for line in grid.lines() {
            if flag(line.get("disabled")) == Some(true) {
                continue;
            }
            match types::read(line.get("type")) {
                Ok(Type::End(role)) => self.end(line, role, outer),
                Ok(Type::Begin(_)) if self.open.len() == DEEPEST_GROUP => {
                    let problem = format!("groups are nested over {DEEPEST_GROUP} deep, so reading stops here");
                    self.form.errors.push(line.finding("type", problem, "Look for groups that are never ended"));
                    return self.open.truncate(outer);
                }
                Ok(kind) => self.read_row(line, kind),
                Err(_) if line.get("type").is_empty() && line.get("name").is_empty() => {
                    let problem = "the row has no type and no name, and is passed over";
                    self.form.warnings.push(line.finding("type", problem, "Give both, if it is not a remark"));
                }
                Err(fault) => {
                    self.form.errors.push(match line.get("type") {
                        "" => line.finding("type", "the row has no type", "Give one, such as text or integer"),
                        _ => line.fault("type", fault),
                    });
                    // It keeps its name, so that what refers to it is not at fault as well.
                    let node = Node { name: line.get("name").to_owned(), role: Role::Hidden, ..Node::default() };
                    self.add(Node { row: line.number(), ..node }, None);
                }
            }
        }
        for line in self.open.split_off(outer).into_iter().filter_map(|node| self.lines[node]) {
            self.form.errors.push(line.finding("type", "this is never ended", "Add its end_group or end_repeat"));
        }
        if !self.form.nodes[before..].iter().any(Node::holds_value) {
            self.form.errors.push(grid.header().finding("", "the form has no questions", "Add some under the header"));
        }
    }

    fn end(&mut self, line: Line<'a>, role: Role, outer: usize) {
        if self.open.len() == outer {
            let problem = "this ends a group or repeat, but none is open";
            return self.form.errors.push(line.finding("type", problem, "Remove it, or add the row that begins it"));
        }
        if let Some(open) = self.open.pop().map(|node| &self.form.nodes[node]).filter(|open| open.role != role) {
            let word = if open.role == Role::Group { "group" } else { "repeat" };
            let problem = format!("the {word} `{}` of row {} is still open", open.name, open.row);
            self.form.errors.push(line.finding("type", problem, format!("Write end_{word} first")));
        }
    }

    fn read_row(&mut self, line: Line<'a>, kind: Type<'a>) {
        let mut node = Node {
            name: line.get("name").to_owned(),
            row: line.number(),
            label: line.words("label"),
            hint: line.words("hint"),
            guidance: line.words("guidance_hint"),
            constraint_message: line.words("constraint_message"),
            required_message: line.words("required_message"),
            appearance: line.get("appearance").to_owned(),
            must_answer: self.yes_or_no(line, "must_answer") == Some(true),
            saves_to: Some(line.get("saves_to").to_owned()).filter(|it| !it.is_empty()),
            ..Node::default()
        };
        let mut parameters = self.parameters(line);
        match kind {
            Type::Begin(role) | Type::End(role) | Type::Plain(role) => node.role = role,
            Type::Select { asks, list, is_file, or_other } => {
                (node.role, node.or_other) = (Role::Question(asks), or_other);
                node.shuffled = parameters.remove("randomize").and_then(flag) == Some(true);
                node.choices = self.choices(line, asks, list, is_file, &mut parameters);
            }
            Type::External => return self.use_list(line, &node.name, None),
            Type::Unsupported(why) => {
                let problem = format!("the type `{}` is not supported, so it is left empty: {why}", line.get("type"));
                self.form.warnings.push(line.finding("type", problem, "Remove the row, or keep it for ODK"));
                (node.role, node.personal) = (Role::Hidden, true);
            }
        }
        if node.role == Role::Question(Asks::Range) {
            node.range = self.range(line, &mut parameters);
        }
        for name in std::collections::BTreeSet::from_iter(parameters.into_keys()) {
            let problem = format!("the parameter `{name}` has no effect here");
            self.form.warnings.push(line.finding("parameters", problem, "Remove it, or keep it for ODK"));
        }
        self.check_appearance(line);
        self.check_name_and_label(line, &mut node);
        node.personal = self.yes_or_no(line, "personal").unwrap_or(node.personal || is_personal(&node));
        let other = node.or_other.then(|| format!("{}_other", node.name));
        let index = self.add(node, Some(line));
        if let Some(name) = other {
            let label = Words(Vec::from(SPECIFY_OTHER.map(|(language, text)| (language.to_owned(), text.to_owned()))));
            let relevant = Some(Expr::Call("selected", vec![Expr::Node(index), Expr::Text("other".to_owned())]));
            let (role, row, personal) = (Role::Question(Asks::Text), line.number(), self.form.nodes[index].personal);
            self.add(Node { name, row, role, label, relevant, personal, ..Node::default() }, None);
        }
    }

    fn yes_or_no(&mut self, line: Line<'a>, column: &str) -> Option<bool> {
        let text = line.get(column);
        if !text.is_empty() && flag(text).is_none() {
            self.form.errors.push(line.finding(column, format!("`{text}` is neither yes nor no"), "Write yes or no"));
            return Some(true);
        }
        flag(text)
    }

    fn check_name_and_label(&mut self, line: Line<'a>, node: &mut Node) {
        let name = &node.name;
        let starts_well = name.starts_with(|it: char| it.is_alphabetic() || it == '_');
        if !starts_well || !name.chars().all(is_name_character) || name.len() > LONGEST_NAME_BYTES {
            if !name.is_empty() || node.role != Role::Question(Asks::Note) {
                let problem =
                    if name.is_empty() { "the row has no name".into() } else { format!("`{name}` is no name") };
                let cure = "Give a short one that begins with a letter and has only letters, digits, _ - and .";
                self.form.errors.push(line.finding("name", problem, cure));
            }
            node.name = format!("row_{}", line.number());
        }
        if matches!(node.role, Role::Question(_)) && node.label.0.is_empty() && node.hint.0.is_empty() {
            // ODK hides a calculation that has a type but no label.
            if line.get("calculation").is_empty() {
                self.form.errors.push(line.finding("label", "the question has no label", "Give it one"));
                node.label = Words(vec![(String::new(), node.name.clone())]);
            } else {
                node.unlabelled = true;
            }
        }
    }

    fn parameters(&mut self, line: Line<'a>) -> HashMap<&'a str, &'a str> {
        let words: Vec<&str> = line.get("parameters").split([' ', ',', ';', '=']).filter(|it| !it.is_empty()).collect();
        if words.len() != 2 * line.get("parameters").matches('=').count() {
            self.form.errors.push(line.finding("parameters", "they cannot be read", "Write them like start=1 end=5"));
        }
        words.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect()
    }

    fn range(&mut self, line: Line<'a>, parameters: &mut HashMap<&str, &str>) -> Option<Range> {
        let mut number = |name, default| parameters.remove(name).map_or(default, |it| it.parse().unwrap_or(f64::NAN));
        let range = Range { start: number("start", 1.0), end: number("end", 10.0), step: number("step", 1.0) };
        let is_sound = ((range.end - range.start) / range.step).is_finite() && range.step.is_finite();
        if !is_sound {
            let cure = "Give numbers, like start=1 end=5 step=1";
            self.form.errors.push(line.finding("parameters", "the range has no scale", cure));
        }
        is_sound.then_some(Range { step: range.step.abs(), ..range })
    }

    pub(super) fn use_list(&mut self, line: Line<'a>, list: &str, column: Option<&str>) {
        let (list, column) = (list_name(list).to_owned(), column.map(str::to_owned));
        self.form.list_uses.push(ListUse { list, column, row: line.number() });
    }

    fn choices(
        &mut self,
        line: Line<'a>,
        asks: Asks,
        list: &str,
        is_file: bool,
        parameters: &mut HashMap<&str, &str>,
    ) -> Option<Choices> {
        let mut column = |name, usual| parameters.remove(name).unwrap_or(usual).to_owned();
        let choices =
            Choices::Listed { list: list.to_owned(), value: column("value", "name"), label: column("label", "label") };
        if list.starts_with("${") {
            return None;
        }
        if is_file {
            if list_name(list) == list {
                let problem = format!("`{list}` is not a CSV file, and no other kind of list is supported");
                self.form.errors.push(line.finding("type", problem, "Save the list as CSV, and name it with .csv"));
            } else if let Choices::Listed { value, .. } = &choices {
                self.use_list(line, list, Some(value));
            }
            return Some(choices);
        }
        let Some(found) = self.form.lists.get(list) else {
            let cure = match self.form.lists.len() {
                0 => "Add it there".to_owned(),
                _ => one_of(list, self.form.lists.keys().map(String::as_str)),
            };
            let problem = format!("the list `{list}` is not on the choices sheet");
            self.form.errors.push(line.finding("type", problem, cure));
            return None;
        };
        let names =
            found.column("name").into_iter().flat_map(|it| (0..found.rows.len()).map(move |row| found.cell(row, it)));
        if let Some(name) = names.filter(|_| asks != Asks::SelectOne).find(|name| name.contains(char::is_whitespace)) {
            let problem = format!("the choice `{name}` has a space in its name, and spaces divide several choices");
            self.form.errors.push(line.finding("type", problem, "Rename it on the choices sheet"));
        }
        Some(choices)
    }

    /// Gives each node its key. As in pyxform, a name may be used again in another group.
    pub(super) fn name_nodes(&mut self) {
        let mut uses: HashMap<String, usize> = HashMap::new();
        self.form.nodes[1..].iter().for_each(|node| *uses.entry(node.name.clone()).or_default() += 1);
        let ready_made =
            self.form.nodes.iter().zip(&self.lines).position(|(it, line)| line.is_none() && it.name == "own_questions");
        for index in 1..self.form.nodes.len() {
            let node = &self.form.nodes[index];
            let is_ready_made = |index: usize| ready_made.is_some_and(|last| index <= last);
            let path = || {
                let mut names: Vec<&str> = self.form.ancestors(index).map(|it| &*self.form.nodes[it].name).collect();
                names.reverse();
                names.push(&node.name);
                names.join("/")
            };
            let mut key = if uses[&node.name] == 1 || is_ready_made(index) { node.name.clone() } else { path() };
            let twin = self.form.by_key.get(&key).or(self.form.by_key.get(&node.name).filter(|&&it| is_ready_made(it)));
            if let Some(&twin) = twin {
                let place = match is_ready_made(twin) {
                    true => "the ready-made questionnaire".to_owned(),
                    false => format!("row {}", self.form.nodes[twin].row),
                };
                let problem = format!("{place} has the name `{}` too", node.name);
                self.form.errors.push(crate::form::on_survey(
                    node.row,
                    Some("name"),
                    problem,
                    "Rename this one".into(),
                ));
                key = format!("{key}/{}", node.row);
            }
            self.form.by_key.insert(key.clone(), index);
            self.form.nodes[index].key = key;
        }
    }
}

/// Positions and photos can always identify somebody. Typed answers can if the question sounds like it.
fn is_personal(node: &Node) -> bool {
    match node.role {
        Role::Question(Asks::Geopoint | Asks::Geotrace | Asks::Geoshape | Asks::Image) => true,
        Role::Question(Asks::Text | Asks::Barcode) => {
            sounds_personal(&node.name) || node.label.all().any(sounds_personal)
        }
        Role::Question(Asks::Integer | Asks::Decimal) | Role::Hidden => sounds_personal(&node.name),
        _ => false,
    }
}
