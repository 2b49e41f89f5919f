//! A spec as data: what generated code tells the recorder about its language.
//!
//! It comes as one string, which costs a build next to nothing: the fields of the types here, in their order, each
//! ended by a NUL. A list starts with its length, an enum with its variant's name, and an absent value is empty.

#![allow(missing_docs, reason = "plain fields that only generated code fills")]

use std::str::Split;
use std::sync::OnceLock;

use super::inspection::Direction;

pub struct Schema {
    text: &'static str,
    productions: OnceLock<Vec<Production>>,
}

impl Schema {
    pub const fn new(text: &'static str) -> Self {
        Self { text, productions: OnceLock::new() }
    }

    pub fn production(&self, number: usize) -> &Production {
        &self.productions.get_or_init(|| Reader(self.text.split('\0')).list(Reader::production))[number]
    }
}

pub struct Production {
    pub name: &'static str,
    pub nonterminal: &'static str,
    pub fields: Vec<Field>,
    /// The attributes of its node, then its locals. Occurrences refer to them by position.
    pub slots: Vec<(&'static str, Direction)>,
    /// The slots that have parameters.
    pub functions: Vec<usize>,
    pub is_root_of_files: bool,
    pub definitions: Vec<Definition>,
}

pub struct Field {
    pub name: &'static str,
    pub is_list: bool,
}

/// A slot of the node itself or, with a field, of each of that field's elements.
#[derive(Clone, Copy)]
pub struct At(pub Option<usize>, pub usize);

pub struct Definition {
    pub target: At,
    pub rule: Rule,
    pub text: &'static str,
    pub place: Option<&'static str>,
}

pub enum Rule {
    /// The probe is told the value. Each read is of one element (`false`) or of all.
    Computed(Vec<(At, bool)>),
    Copy(At),
    /// A copy of the previous element's chain output (second), or of the seed (first).
    Previous(At, At),
    /// A copy of the last element's chain output, or of the seed.
    Last(At, At),
    /// The same two for a chain that runs from right to left.
    Next(At, At),
    First(At, At),
}

struct Reader(Split<'static, char>);

impl Reader {
    fn text(&mut self) -> &'static str {
        self.0.next().expect("the emitter writes every field")
    }

    fn number(&mut self) -> usize {
        self.text().parse().expect("the emitter writes a number here")
    }

    fn truth(&mut self) -> bool {
        self.text() == "true"
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn production(&mut self) -> Production {
        Production {
            name: self.text(),
            nonterminal: self.text(),
            fields: self.list(|reader| Field { name: reader.text(), is_list: reader.truth() }),
            slots: self.list(|reader| (reader.text(), reader.direction())),
            functions: self.list(Self::number),
            is_root_of_files: self.truth(),
            definitions: self.list(Self::definition),
        }
    }

    fn direction(&mut self) -> Direction {
        match self.text() {
            "Inherited" => Direction::Inherited,
            "Synthesised" => Direction::Synthesised,
            _ => Direction::Local,
        }
    }

    fn at(&mut self) -> At {
        At(self.text().parse().ok(), self.number())
    }

    fn definition(&mut self) -> Definition {
        let (target, rule) = (self.at(), self.rule());
        Definition { target, rule, text: self.text(), place: Some(self.text()).filter(|place| !place.is_empty()) }
    }

    fn rule(&mut self) -> Rule {
        match self.text() {
            "Computed" => Rule::Computed(self.list(|reader| (reader.at(), reader.truth()))),
            "Copy" => Rule::Copy(self.at()),
            "Previous" => Rule::Previous(self.at(), self.at()),
            "Last" => Rule::Last(self.at(), self.at()),
            "Next" => Rule::Next(self.at(), self.at()),
            _ => Rule::First(self.at(), self.at()),
        }
    }
}
