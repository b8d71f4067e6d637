//! From an expression's text to its tree.

use super::{Expr, FUNCTIONS, Operator, Step};
use crate::words::is_name_character;
use standbook_records::{Fault, closest};

const DEEPEST: usize = 64;

/// From the loosest to the tightest. A spelling comes before any that it begins with.
const OPERATORS: [&[(&str, Operator)]; 7] = [
    &[("or", Operator::Or)],
    &[("and", Operator::And)],
    &[("!=", Operator::Unequal), ("=", Operator::Equal)],
    &[("<=", Operator::AtMost), (">=", Operator::AtLeast), ("<", Operator::Less), (">", Operator::Greater)],
    &[("+", Operator::Plus), ("-", Operator::Minus)],
    &[("*", Operator::Times), ("div", Operator::Divide), ("mod", Operator::Modulo)],
    &[("|", Operator::Union)],
];
const UNION: usize = OPERATORS.len() - 1;

type Parsed<T = Expr> = Result<T, Box<Fault>>;

fn fault<T>(problem: impl Into<String>, cure: impl Into<String>) -> Parsed<T> {
    Err(Box::new(Fault::new(problem, cure)))
}

/// `find` gives the node that `${name}` stands for.
pub(crate) fn parse(text: &str, find: &dyn Fn(&str) -> Result<usize, Fault>) -> Result<Expr, Fault> {
    // Word processors curl quotation marks, and pyxform straightens them.
    let text = text.replace(['‘', '’'], "'").replace(['“', '”'], "\"");
    let mut parser = Parser { rest: &text, find, depth: 0 };
    let parsed = parser.expression().and_then(|expr| match parser.rest.trim_start() {
        "" => Ok(expr),
        _ => parser.unexpected("an operator"),
    });
    parsed.map_err(|fault| *fault)
}

struct Parser<'a> {
    rest: &'a str,
    find: &'a dyn Fn(&str) -> Result<usize, Fault>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        let is_word = token.starts_with(char::is_alphabetic);
        let after = self.rest.strip_prefix(token).filter(|after| !is_word || !after.starts_with(char::is_alphabetic));
        after.map(|after| self.rest = after).is_some()
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.take(token) { Ok(()) } else { self.unexpected(&format!("`{token}`")) }
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        let found: String = self.rest.trim_start().chars().take(20).collect();
        let cure = match found.as_str() {
            it if it.starts_with('=') => "Write = for equality, and >= or <= with the sign first",
            it if it.starts_with('/') => "Write div to divide",
            it if it.starts_with(['&', '|']) || it.starts_with("AND") || it.starts_with("OR") => {
                "Write `and` and `or` in small letters"
            }
            _ => "Check the brackets, commas and quotation marks",
        };
        match found.as_str() {
            "" => fault(format!("the expression ends where {wanted} should follow"), cure),
            _ => fault(format!("the expression has `{found}` where {wanted} should be"), cure),
        }
    }

    fn expression(&mut self) -> Parsed {
        if self.depth == DEEPEST {
            return fault(
                format!("the expression is nested over {DEEPEST} deep"),
                "Split it into several calculations",
            );
        }
        self.depth += 1;
        let expr = self.chain(0);
        self.depth -= 1;
        expr
    }

    fn chain(&mut self, level: usize) -> Parsed {
        let first = self.operand(level)?;
        let mut rest = Vec::new();
        while let Some(&(_, operator)) = OPERATORS[level].iter().find(|(token, _)| self.take(token)) {
            rest.push((operator, self.operand(level)?));
        }
        Ok(if rest.is_empty() { first } else { Expr::Chain(Box::new(first), rest) })
    }

    fn operand(&mut self, level: usize) -> Parsed {
        if level == UNION {
            return self.path();
        }
        let mut is_negative = false;
        while level + 1 == UNION && self.take("-") {
            is_negative = !is_negative;
        }
        let operand = self.chain(level + 1)?;
        Ok(if is_negative { Expr::Negate(Box::new(operand)) } else { operand })
    }

    fn path(&mut self) -> Parsed {
        let mut steps = Vec::new();
        let start = if self.take("/") {
            // The first name is the form's root, which authors call data or by the form's id.
            self.name()?;
            Expr::Node(0)
        } else if let Some(primary) = self.primary()? {
            let filters = self.filters()?;
            if filters.is_empty() { primary } else { Expr::Filtered(Box::new(primary), filters) }
        } else {
            steps.extend(self.step()?);
            Expr::Here
        };
        while !matches!(start, Expr::Number(_)) && self.take("/") {
            if self.rest.trim_start().starts_with(|it: char| it.is_ascii_digit() || it == '$' || it == '(') {
                return fault("the expression divides with `/`", "Write div to divide");
            }
            steps.extend(self.step()?);
        }
        Ok(if steps.is_empty() { start } else { Expr::Path(Box::new(start), steps) })
    }

    fn step(&mut self) -> Parsed<Option<Step>> {
        if self.take("..") {
            return Ok(Some(Step::Parent));
        }
        if self.take(".") {
            return Ok(None);
        }
        let name = self.name()?;
        Ok(Some(Step::Child(name.to_owned(), self.filters()?)))
    }

    fn filters(&mut self) -> Parsed<Vec<Expr>> {
        let mut filters = Vec::new();
        while self.take("[") {
            filters.push(self.expression()?);
            self.expect("]")?;
        }
        Ok(filters)
    }

    fn name(&mut self) -> Parsed<&'a str> {
        self.rest = self.rest.trim_start();
        let length = self.rest.find(|it| !is_name_character(it) && it != ':').unwrap_or(self.rest.len());
        let name = &self.rest[..length];
        if name.contains("::") || self.rest.starts_with(['@', '*', '/']) {
            let problem = "XPath axes, attributes, `*` and `//` are not supported";
            return fault(problem, "Refer to questions as ${name}, or by a path of names and `..`");
        }
        if !name.starts_with(|it: char| it.is_alphabetic() || it == '_') {
            return self.unexpected("a value");
        }
        self.rest = &self.rest[length..];
        Ok(name)
    }

    /// Gives nothing where a relative path begins.
    fn primary(&mut self) -> Parsed<Option<Expr>> {
        if self.take("(") {
            let inner = self.expression()?;
            return self.expect(")").map(|()| Some(inner));
        }
        if self.take("${") {
            return self.reference().map(Some);
        }
        if let Some(quote) = ["'", "\""].into_iter().find(|quote| self.take(quote)) {
            let Some((text, rest)) = self.rest.split_once(quote) else {
                return fault("a quotation mark is never closed", "Close it");
            };
            self.rest = rest;
            return Ok(Some(Expr::Text(text.to_owned())));
        }
        let digits = self.rest.find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(self.rest.len());
        if let Ok(number) = self.rest[..digits].parse() {
            self.rest = &self.rest[digits..];
            return Ok(Some(Expr::Number(number)));
        }
        let before = self.rest;
        match self.name() {
            Ok(name) if self.take("(") => self.call(name).map(Some),
            _ => {
                self.rest = before;
                Ok(None)
            }
        }
    }

    fn reference(&mut self) -> Parsed {
        let Some((name, rest)) = self.rest.split_once('}') else {
            return fault("a `${` is never closed", "Write it as ${name}");
        };
        if name.starts_with("last-saved#") {
            return fault("values from the last saved form are not supported", "Ask the question, or give a default");
        }
        self.rest = rest;
        Ok(Expr::Node((self.find)(name.trim())?))
    }

    fn call(&mut self, name: &str) -> Parsed {
        let mut arguments = Vec::new();
        if !self.take(")") {
            arguments.push(self.expression()?);
            while self.take(",") {
                arguments.push(self.expression()?);
            }
            self.expect(")")?;
        }
        self.checked_call(name, arguments)
    }

    fn checked_call(&self, name: &str, mut arguments: Vec<Expr>) -> Parsed {
        let Some(&(name, least, most)) = FUNCTIONS.iter().find(|function| function.0 == name) else {
            let cure = match closest(name, FUNCTIONS.iter().map(|function| function.0)) {
                Some(meant) => format!("Write `{meant}` if that is what you meant"),
                None => "Do without it; docs/questionnaires.md lists the functions".to_owned(),
            };
            return fault(format!("the function {name}() is not supported"), cure);
        };
        let is_unpaired = match name {
            "indexed-repeat" => arguments.len().is_multiple_of(2),
            "weighted-checklist" => !arguments.len().is_multiple_of(2),
            _ => false,
        };
        if !(least..=most).contains(&arguments.len()) || is_unpaired {
            let cure = if least == most { format!("Give it {least}") } else { "Check its commas".to_owned() };
            return fault(format!("{name}() cannot take {} arguments", arguments.len()), cure);
        }
        if let ("jr:choice-name", Some(Expr::Text(quoted))) = (name, arguments.get(1)) {
            let question = quoted.trim().trim_start_matches("${").trim_end_matches('}');
            arguments[1] = Expr::Node((self.find)(question.rsplit('/').next().unwrap_or(question))?);
        }
        Ok(Expr::Call(name, arguments))
    }
}
