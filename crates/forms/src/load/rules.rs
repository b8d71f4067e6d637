//! The columns that hold expressions, and the references in texts.

use super::Loader;
use super::grid::{Line, flag};
use crate::expression::{Expr, parse};
use crate::form::{Choices, Role};
use crate::words::{Piece, pieces, plain};
use crate::{Asks, Form};
use standbook_records::{Fault, closest};

const LONGEST_EXPRESSION_BYTES: usize = 20_000;
const TEXTS: [&str; 5] = ["label", "hint", "guidance_hint", "constraint_message", "required_message"];

impl Form {
    /// The node that `${name}` stands for.
    fn find(&self, name: &str) -> Result<usize, Fault> {
        if let Some(&node) = self.by_key.get(name) {
            return Ok(node);
        }
        if self.nodes[1..].iter().any(|node| node.name == name) {
            return Err(Fault::new(format!("${{{name}}} could be any of several rows"), "Give each its own name"));
        }
        // Looking for a near name in each of thousands of faulty rows would take long.
        let names = self.nodes[1..].iter().map(|node| node.name.as_str()).filter(|_| self.errors.len() < 50);
        let cure = match closest(name, names) {
            Some(meant) => format!("Write ${{{meant}}} if that is what you meant"),
            None => "Correct it, or add that question".to_owned(),
        };
        Err(Fault::new(format!("no question is named `{name}`"), cure))
    }
}

/// pyxform takes a default for an expression if it has a reference, a call or arithmetic in it.
fn is_dynamic(default: &str) -> bool {
    let is_call = default.split_once('(').is_some_and(|(name, _)| {
        !name.is_empty() && name.chars().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit() || "-:".contains(it))
    });
    let is_arithmetic = default.starts_with(|it: char| it.is_ascii_digit())
        && [" + ", " - ", " * ", " div ", " mod "].iter().any(|operator| default.contains(operator));
    default.contains("${") || is_call || is_arithmetic
}

impl<'a> Loader<'a> {
    pub(super) fn read_rules(&mut self) {
        let mut has_markup = false;
        for (index, line) in self.lines.clone().into_iter().enumerate().filter_map(|(index, it)| Some((index, it?))) {
            self.read_rules_of(index, line);
            self.check_references(line);
            let mut texts = line.cells().filter(|cell| TEXTS.contains(&cell.column));
            if let Some(cell) = texts.find(|cell| !has_markup && plain(cell.text) != cell.text) {
                has_markup = true;
                let problem = "HTML and Markdown are shown as plain text, in this row and any later one";
                self.form.warnings.push(line.finding(cell.header, problem, "Check that the text reads well unstyled"));
            }
        }
        std::mem::take(&mut self.choice_lines).into_iter().for_each(|line| self.check_references(line));
    }

    fn check_references(&mut self, line: Line<'a>) {
        for cell in line.cells().filter(|cell| TEXTS.contains(&cell.column) && cell.text.contains('$')) {
            for piece in pieces(cell.text) {
                let fault = match piece {
                    Piece::Text(_) => None,
                    Piece::Reference(name) => self.form.find(name).err(),
                    Piece::Broken(text) => {
                        Some(Fault::new(format!("the reference `{text}` is malformed"), "Write it as ${name}"))
                    }
                };
                self.form.errors.extend(fault.map(|fault| line.fault(cell.header, fault)));
            }
        }
    }

    fn expression(&mut self, line: Line<'a>, column: &str) -> Option<Expr> {
        let parsed = match line.get(column) {
            "" => return None,
            text if text.len() > LONGEST_EXPRESSION_BYTES => Err(Fault::new(
                format!("the expression is over {LONGEST_EXPRESSION_BYTES} bytes long"),
                "Split it into several calculations",
            )),
            text => parse(text, &|name| self.form.find(name)),
        };
        parsed.map_err(|fault| self.form.errors.push(line.fault(column, fault))).ok()
    }

    fn condition(&mut self, line: Line<'a>, column: &str) -> Option<Expr> {
        match flag(line.get(column)) {
            Some(yes) => Some(if yes { Expr::yes() } else { Expr::Call("false", Vec::new()) }),
            None => self.expression(line, column),
        }
    }

    fn read_rules_of(&mut self, index: usize, line: Line<'a>) {
        let [relevant, constraint, required, read_only] =
            ["relevant", "constraint", "required", "read_only"].map(|column| self.condition(line, column));
        let [calculation, choice_filter, repeat_count] =
            ["calculation", "choice_filter", "repeat_count"].map(|column| self.expression(line, column));
        let default = match line.get("default") {
            "" => None,
            text if is_dynamic(text) => self.expression(line, "default"),
            text => Some(Expr::Text(text.to_owned())),
        };
        let triggers = self.questions_in(line, "trigger", line.get("trigger"));
        let from_answers = line.get("type").split_whitespace().find(|word| word.starts_with("${"));
        let from_answers = self.questions_in(line, "type", from_answers.unwrap_or_default()).pop();
        let node = &mut self.form.nodes[index];
        (node.relevant, node.constraint, node.required, node.read_only) = (relevant, constraint, required, read_only);
        (node.calculation, node.choice_filter, node.repeat_count) = (calculation, choice_filter, repeat_count);
        (node.default, node.triggers) = (default, triggers);
        node.choices = from_answers.map(Choices::Answers).or(node.choices.take());
        self.check_rules_apply(index, line);
    }

    fn questions_in(&mut self, line: Line<'a>, column: &str, text: &str) -> Vec<usize> {
        let mut questions = Vec::new();
        for piece in pieces(text) {
            let found = match piece {
                Piece::Text(text) if text.trim_matches([' ', ',']).is_empty() => continue,
                Piece::Reference(name) => self.form.find(name),
                _ => Err(Fault::new(format!("`{text}` is not a question"), "Write it as ${name}")),
            };
            match found {
                Ok(node) if matches!(self.form.nodes[node].role, Role::Question(_)) || column == "type" => {
                    questions.push(node);
                }
                Ok(_) => {
                    let problem = "only a question that is shown can be a trigger";
                    self.form.errors.push(line.finding(column, problem, "Name the question that is answered"));
                }
                Err(fault) => self.form.errors.push(line.fault(column, fault)),
            }
        }
        questions
    }

    fn check_rules_apply(&mut self, index: usize, line: Line<'a>) {
        let node = &self.form.nodes[index];
        let (is_shown, is_repeat) = (matches!(node.role, Role::Question(_)), node.role == Role::Repeat);
        let is_select = matches!(node.role, Role::Question(Asks::SelectOne | Asks::SelectMultiple | Asks::Rank));
        let applies = [
            ("constraint", is_shown),
            ("required", is_shown || is_repeat),
            ("read_only", node.holds_value()),
            ("calculation", node.holds_value()),
            ("default", node.holds_value() && !node.is_calculated()),
            ("choice_filter", is_select),
            ("repeat_count", is_repeat),
        ];
        let is_set = |column: &str| !line.get(column).is_empty() && flag(line.get(column)) != Some(false);
        for (column, _) in applies.into_iter().filter(|&(column, applies)| !applies && is_set(column)) {
            self.form.warnings.push(line.finding(column, "this has no effect in such a row", "Remove it, or move it"));
        }
        if node.role == Role::Question(Asks::Note) && node.required == Some(Expr::yes()) {
            let problem = "a required note cannot be answered, so no interview can finish while it is shown";
            self.form.warnings.push(line.finding("required", problem, "Keep it only if it is meant to stop one"));
        }
        let is_calculate = line.get("type").eq_ignore_ascii_case("calculate");
        if is_calculate && ["calculation", "default", "trigger"].iter().all(|column| line.get(column).is_empty()) {
            self.form.errors.push(line.finding("calculation", "the calculate has no calculation", "Give it one"));
        }
        let saving_group = self.form.ancestors(index).find(|&it| self.form.nodes[it].saves_to.is_some());
        let rounds_of_its_row = saving_group.map_or(0, |group| self.form.nodes[group].repeats.len());
        if node.saves_to.is_some() && node.holds_value() && node.repeats.len() > rounds_of_its_row {
            let problem = "the answers of several rounds would go into one cell";
            self.form.errors.push(line.finding("saves_to", problem, "Give the repeat a table under saves_to"));
        }
    }
}
