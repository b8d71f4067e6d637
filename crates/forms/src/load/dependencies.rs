//! Follows each expression's paths, to find those that lead nowhere, circles, and what derives from personal answers.

use super::Loader;
use crate::expression::{Expr, Step, whole_match};
use crate::form::{Choices, Role};
use crate::lists::list_name;
use crate::{Form, HOUSEHOLD_LIST, HOUSEHOLDS};
use standbook_records::{Fault, one_of};

/// The functions that take all of a repeat's answers at once.
#[rustfmt::skip]
const OVER_MANY: [&str; 12] = [
    "count", "count-non-empty", "sum", "min", "max", "concat", "join", "area", "distance", "checklist",
    "weighted-checklist", "position",
];

/// What a path leads to, as far as can be told without answers.
#[derive(Clone)]
enum Target {
    Node(usize),
    /// A list, and how many of `root`, `item` and a column have been stepped through.
    List(String, u8),
    Unknown,
}

/// How the value at the end of a path is used.
#[derive(Clone, Copy, Default)]
struct Use {
    takes_many: bool,
    /// It may be from another round, so that a circle in the form need not be one in an interview.
    other_round: bool,
    /// Only its size or number is used, which identifies nobody.
    measured: bool,
}

struct Tracer<'f> {
    form: &'f Form,
    node: usize,
    reads: Vec<(usize, Use)>,
    list_columns: Vec<(String, Option<String>)>,
    errors: Vec<Fault>,
    warnings: Vec<Fault>,
    has_once: bool,
}

impl Tracer<'_> {
    fn value(&mut self, expr: &mut Expr, here: &Target, usage: Use) {
        let is_picked = |step: &Step| matches!(step, Step::Child(_, filters) if !filters.is_empty());
        let target = self.follow(expr, here, usage);
        let picks = match &*expr {
            Expr::Path(start, steps) => matches!(**start, Expr::Filtered(..)) || steps.iter().any(is_picked),
            other => matches!(other, Expr::Filtered(..)),
        };
        let Target::Node(read) = target else { return };
        let in_a_filter = !matches!(here, Target::Node(node) if *node == self.node);
        self.reads.push((read, Use { other_round: usage.other_round || picks || in_a_filter, ..usage }));
        let (read, own) = (&self.form.nodes[read], &self.form.nodes[self.node]);
        if matches!(expr, Expr::Node(_)) && !usage.takes_many && !own.repeats.starts_with(&read.repeats) {
            let problem = format!("${{{}}} has an answer in each round of its repeat, and not just one", read.name);
            self.warnings.push(Fault::new(problem, "Use indexed-repeat(), sum() or join()"));
        }
    }

    fn follow(&mut self, expr: &mut Expr, here: &Target, usage: Use) -> Target {
        match expr {
            Expr::Number(_) => {}
            Expr::Text(text) if text.contains("${") => self.warnings.push(Fault::new(
                format!("'{text}' is in quotation marks, so it is a text and not an answer"),
                "Remove the quotation marks, or use concat()",
            )),
            Expr::Text(_) => {}
            Expr::Negate(operand) => self.value(operand, here, usage),
            Expr::Chain(first, rest) => {
                self.value(first, here, usage);
                rest.iter_mut().for_each(|(_, operand)| self.value(operand, here, usage));
            }
            Expr::Call(name, arguments) => return self.call(name, arguments, here, usage),
            Expr::Node(node) => return Target::Node(*node),
            Expr::Here => return here.clone(),
            Expr::Filtered(start, filters) => {
                let target = self.follow(start, here, usage);
                self.filters(filters, &target);
                return target;
            }
            Expr::Path(start, steps) => {
                let mut target = self.follow(start, here, usage);
                let mut is_plain = **start == Expr::Node(0);
                for step in steps {
                    target = self.step(target, step);
                    is_plain &= matches!(step, Step::Child(_, filters) if filters.is_empty());
                }
                // ODK reads an absolute path within a repeat as it reads ${name}.
                if let (true, &Target::Node(node)) = (is_plain, &target) {
                    *expr = Expr::Node(node);
                }
                return target;
            }
        }
        Target::Unknown
    }

    fn filters(&mut self, filters: &mut [Expr], target: &Target) {
        filters.iter_mut().for_each(|filter| self.value(filter, target, Use { other_round: true, ..Use::default() }));
    }

    fn step(&mut self, from: Target, step: &mut Step) -> Target {
        let Step::Child(name, filters) = step else {
            return match from {
                Target::Node(node) => Target::Node(self.form.nodes[node].parent),
                Target::List(list, depth) => Target::List(list, depth.saturating_sub(1)),
                Target::Unknown => Target::Unknown,
            };
        };
        let mut lost = |cure: &str| {
            self.errors.push(Fault::new(format!("`{name}` leads to nothing here"), cure));
            Target::Unknown
        };
        let target = match from {
            Target::Node(node) => match self.form.child(node, name) {
                Some(child) => Target::Node(child),
                None => lost("Write a question as ${name}, and a text in quotation marks"),
            },
            Target::List(list, 2) => {
                self.list_column(&list, Some(name));
                Target::List(list, 3)
            }
            Target::List(list, depth) if ["root", "item"].get(usize::from(depth)) == Some(&name.as_str()) => {
                Target::List(list, depth + 1)
            }
            Target::List(..) => lost("Write the path like instance('list')/root/item[name = ${answer}]/column"),
            Target::Unknown => Target::Unknown,
        };
        self.filters(filters, &target);
        target
    }

    fn list_column(&mut self, name: &str, column: Option<&str>) {
        match (self.form.lists.get(name), column) {
            (None, _) => self.list_columns.push((list_name(name).to_owned(), column.map(str::to_owned))),
            (Some(list), Some(column)) if list.column(column).is_none() && column != "label" => {
                let cure = one_of(column, list.columns.iter().map(String::as_str).filter(|it| !it.is_empty()));
                self.errors.push(Fault::new(format!("the list `{name}` has no column `{column}`"), cure));
            }
            _ => {}
        }
    }

    fn call(&mut self, name: &str, arguments: &mut [Expr], here: &Target, usage: Use) -> Target {
        let measured = usage.measured
            || ["area", "distance", "count", "count-non-empty", "position", "string-length"].contains(&name);
        for (index, argument) in arguments.iter_mut().enumerate() {
            let only_names = (name == "jr:choice-name" && index == 1) || (name == "indexed-repeat" && index % 2 == 1);
            let picks = only_names || (name == "indexed-repeat" && index == 0);
            let other_round = usage.other_round || picks || name == "position";
            self.value(argument, here, Use { takes_many: picks || OVER_MANY.contains(&name), other_round, measured });
            if picks && !matches!(argument, Expr::Node(_)) {
                let problem = format!("argument {} of {name}() must name a question or repeat", index + 1);
                self.errors.push(Fault::new(problem, "Write it as ${name}"));
            }
        }
        self.has_once |= name == "once";
        match (name, &*arguments) {
            ("current", _) => return Target::Node(self.node),
            ("instance", [Expr::Text(list)]) => {
                self.list_column(list, None);
                return Target::List(list.clone(), 0);
            }
            ("pulldata", [Expr::Text(list), wanted, key, _]) => {
                for column in [wanted, key] {
                    self.list_column(list, if let Expr::Text(column) = column { Some(column) } else { None });
                }
            }
            ("regex", [_, Expr::Text(pattern)]) if whole_match(pattern).is_none() => self.errors.push(Fault::new(
                format!("the pattern `{pattern}` is faulty, too large, or uses look-around or back-references"),
                "Write it without them, as several regex() joined by `and` if need be",
            )),
            ("jr:choice-name", [_, Expr::Node(node)]) if !matches!(self.form.nodes[*node].role, Role::Question(_)) => {
                self.errors.push(Fault::new("jr:choice-name() is not given a select", "Name the select question"));
            }
            _ => {}
        }
        Target::Unknown
    }
}

impl Loader<'_> {
    pub(super) fn trace_dependencies(&mut self) {
        let count = self.form.nodes.len();
        let (mut needs, mut sources) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for index in 1..count {
            needs[index].push(self.form.nodes[index].parent);
            if let Some(Choices::Answers(question)) = self.form.nodes[index].choices {
                sources[index].push(question);
            }
            #[rustfmt::skip]
            let columns = [
                "relevant", "calculation", "default", "constraint", "required", "read_only", "choice_filter",
                "repeat_count",
            ];
            for column in columns {
                let reads = self.trace(index, column);
                if column == "relevant" || (column == "calculation" && self.form.nodes[index].is_calculated()) {
                    needs[index].extend(reads.iter().filter(|(_, usage)| !usage.other_round).map(|(node, _)| node));
                }
                if ["calculation", "default"].contains(&column) {
                    sources[index].extend(reads.iter().filter(|(_, usage)| !usage.measured).map(|(node, _)| node));
                }
            }
        }
        self.report_circles(&needs);
        self.spread_personal(&sources);
    }

    fn rule(&mut self, index: usize, column: &str) -> &mut Option<Expr> {
        let node = &mut self.form.nodes[index];
        match column {
            "relevant" => &mut node.relevant,
            "calculation" => &mut node.calculation,
            "default" => &mut node.default,
            "constraint" => &mut node.constraint,
            "required" => &mut node.required,
            "read_only" => &mut node.read_only,
            "choice_filter" => &mut node.choice_filter,
            _ => &mut node.repeat_count,
        }
    }

    /// Reports one expression's faults, and gives the nodes that it reads. A faulty one is dropped.
    fn trace(&mut self, index: usize, column: &str) -> Vec<(usize, Use)> {
        let Some(line) = self.lines[index] else { return Vec::new() };
        let Some(mut expr) = self.rule(index, column).take() else { return Vec::new() };
        let here = match &self.form.nodes[index].choices {
            _ if column != "choice_filter" => Target::Node(index),
            Some(Choices::Listed { list, .. }) => Target::List(list.clone(), 2),
            Some(Choices::Answers(question)) => Target::Node(self.form.nodes[*question].parent),
            None => Target::Unknown,
        };
        let (reads, list_columns, errors, warnings, has_once) = Default::default();
        let mut tracer = Tracer { form: &self.form, node: index, reads, list_columns, errors, warnings, has_once };
        tracer.value(&mut expr, &here, Use::default());
        let Tracer { reads, list_columns, errors, warnings, has_once, .. } = tracer;
        *self.rule(index, column) = errors.is_empty().then_some(expr);
        self.form.nodes[index].remembers |= has_once && column == "calculation";
        let is_code = |column: &Option<String>| matches!(column.as_deref(), None | Some("name" | "household"));
        let reads_a_person =
            list_columns.iter().any(|(list, column)| list_name(list) == HOUSEHOLD_LIST && !is_code(column));
        self.form.nodes[index].personal |=
            reads_a_person && ["calculation", "default"].contains(&column) && line.get("personal").is_empty();
        list_columns.iter().for_each(|(list, column)| self.use_list(line, list, column.as_deref()));
        self.form.errors.extend(errors.into_iter().map(|fault| line.fault(column, fault)));
        self.form.warnings.extend(warnings.into_iter().map(|fault| line.fault(column, fault)));
        reads
    }

    fn report_circles(&mut self, needs: &[Vec<usize>]) {
        let (mut is_seen, mut is_on_path) = (vec![false; needs.len()], vec![false; needs.len()]);
        for start in 1..needs.len() {
            let mut path = Vec::from_iter((!is_seen[start]).then_some((start, 0)));
            while let Some((node, done)) = path.pop() {
                (is_seen[node], is_on_path[node]) = (true, done < needs[node].len());
                let Some(&next) = needs[node].get(done) else { continue };
                path.push((node, done + 1));
                if is_on_path[next] {
                    let circle = path.iter().map(|(node, _)| *node).skip_while(|&node| node != next).take(10);
                    let names: Vec<&str> = circle.map(|node| self.form.nodes[node].name.as_str()).collect();
                    let problem = format!("`{}` depends on itself: {} → {}", names[0], names.join(" → "), names[0]);
                    let cure = "Change a calculation or relevant so that the circle is broken";
                    self.form.errors.extend(self.lines[next].map(|line| line.finding("", problem, cure)));
                } else if !is_seen[next] {
                    path.push((next, 0));
                }
            }
        }
    }

    /// What is calculated from a personal answer, or lies in a personal group, is personal unless its row says no.
    fn spread_personal(&mut self, sources: &[Vec<usize>]) {
        let mut heirs: Vec<Vec<usize>> = self.form.nodes.iter().map(|node| node.children.clone()).collect();
        sources.iter().enumerate().for_each(|(heir, read)| read.iter().for_each(|&node| heirs[node].push(heir)));
        let is_sealed_there = |index: usize| {
            let column = self.form.nodes[index].saves_to.as_deref().filter(|_| self.form.table_of(index) == HOUSEHOLDS);
            matches!(column, Some("respondent_name" | "phone" | "latitude" | "longitude"))
        };
        let mut pending: Vec<usize> =
            (0..heirs.len()).filter(|&it| self.form.nodes[it].personal || is_sealed_there(it)).collect();
        while let Some(index) = pending.pop() {
            self.form.nodes[index].personal = true;
            let is_open = |&heir: &usize| self.lines[heir].is_none_or(|line| line.get("personal").is_empty());
            pending.extend(std::mem::take(&mut heirs[index]).into_iter().filter(is_open));
        }
    }
}
