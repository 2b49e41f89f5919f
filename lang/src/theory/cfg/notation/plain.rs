//! Reads the plain notation. Attributes turn EBNF into plain productions, and draw each rule as it is written.

use std::rc::Rc;

use ag_core::{Diagnostic, Diagnostics, Span};
use railroad::{Comment, Diagram, Empty, Node, NonTerminal, Optional, Repeat, SimpleEnd, SimpleStart, VerticalGrid};

use super::written::{self, Alternative, Level, Name, Rule, Word};
use crate::cfg::grammar::{Associativity, Grammar};

/// Diagrams are drawn and dropped recursively.
const MAX_NESTING: usize = 100;

type Picture = Rc<dyn Node>;

ag_macros::grammar! {
    syntax "plain.pest";
    start File;

    describe line as "a rule";
    describe item as "a symbol";
    describe quoted as "a quoted terminal";
    recover line after "\n";

    node File { file(lines: Line*) }
    node Line { level(side: Side, operators: Operator*), rule(name: name, body: Choice) }
    node Side { left, right, nonassoc, unknown }
    node Operator { operator(spelling: Spelling) }
    node Spelling { name, quoted }
    node Choice { choice(sequences: Sequence*) }
    node Sequence { sequence(items: Item*, precedence: Operator?) }
    node Item { item(atom: Atom, suffix: suffix?) }
    node Atom {
        terminal(spelling: quoted),
        nonterminal(name: name),
        parentheses(body: Choice),
        brackets(body: Choice),
        braces(body: Choice),
    }

    collect rules: Vec<Rule> on File, Line;
    /// The rules that brackets and suffixes stand for.
    collect helpers: Vec<Rule> on File, Line, Choice, Sequence, Item, Atom;
    collect levels: Vec<Level> on File, Line;
    collect pictures: Vec<Picture> on File, Line;
    collect errors: Diagnostics on File, Line, Choice, Sequence, Item, Atom;
    broadcast owner: &'a str on Choice, Sequence, Item, Atom;
    broadcast depth: usize on Choice, Sequence, Item, Atom;
    syn associativity: Associativity on Side;
    syn label: Name on Operator, Spelling;
    syn alternatives: Vec<Alternative> on Choice;
    syn alternative: Alternative on Sequence;
    syn word: Word on Item, Atom;
    syn picture: Picture on Choice, Sequence, Item, Atom;

    left { self.associativity = Associativity::Left; }
    right { self.associativity = Associativity::Right; }
    nonassoc { self.associativity = Associativity::None; }
    unknown { self.associativity = Associativity::Unknown; }
    name { self.label = Name::new(self.text, self.span); }
    quoted { self.label = Name::new(unquoted(self.text), self.span); }
    operator { self.label = spelling.label.clone(); }
    level { self.levels.push((side.associativity, operators.label.cloned().collect())); }

    rule {
        body.owner = name.text;
        body.depth = 0;
        self.rules.push(Rule::named(Name::new(name.text, name.span), &body.alternatives));
        self.pictures += vec![
            Rc::new(Comment::new(name.text.to_owned())) as Picture,
            row(vec![Rc::new(SimpleStart), body.picture.clone(), Rc::new(SimpleEnd)]),
        ];
    }
    choice {
        self.alternatives = sequences.alternative.cloned().collect();
        self.picture = match self.depth > MAX_NESTING {
            true => Rc::new(Empty) as Picture,
            false => Rc::new(railroad::Choice::new(sequences.picture.cloned().collect())),
        };
        if self.depth == MAX_NESTING + 1 { self.errors.push(too_deep(self.span)); }
    }
    sequence {
        self.alternative = Alternative { words: items.word.cloned().collect(), precedence: precedence.label.cloned() };
        self.picture = row(items.picture.cloned().collect());
    }
    item {
        self.word = if suffix.is_some() { Word::Helper(self.span) } else { atom.word.clone() };
        self.helpers += Vec::from_iter(suffix.text.map(|mark| {
            Rule::helper(self.owner, self.span, &[Alternative::of(vec![atom.word.clone()])], mark)
        }));
        self.picture = repeated(&atom.picture, suffix.text.unwrap_or_default());
    }
    terminal {
        self.word = Word::Terminal(unquoted(spelling.text).to_owned());
        self.picture = Rc::new(railroad::Terminal::new(unquoted(spelling.text).to_owned()));
    }
    nonterminal {
        self.word = Word::Nonterminal(Name::new(name.text, name.span));
        self.picture = Rc::new(NonTerminal::new(name.text.to_owned()));
    }
    parentheses { let mark: &'static str = ""; }
    brackets { let mark: &'static str = "?"; }
    braces { let mark: &'static str = "*"; }
    parentheses | brackets | braces {
        body.depth = self.depth + 1;
        self.word = Word::Helper(self.span);
        self.helpers.push(Rule::helper(self.owner, self.span, &body.alternatives, self.mark));
        self.picture = repeated(&body.picture, self.mark);
    }
}

/// The grammar in a text, and its syntax diagrams.
pub(super) fn read(text: &str) -> Result<(Grammar, Vec<Picture>), Diagnostics> {
    let Output { rules, helpers, levels, pictures, errors } = evaluate(text)?;
    if !errors.is_empty() {
        return Err(errors);
    }
    Ok((written::resolve(&rules, &helpers, &levels, "put it in quotes")?, pictures))
}

pub(super) fn svg(pictures: Vec<Picture>) -> String {
    let mut diagram = Diagram::with_default_css(VerticalGrid::new(pictures));
    for (name, size) in [("width", diagram.width()), ("height", diagram.height())] {
        diagram.attr(name.to_owned()).or_insert(size.to_string());
    }
    format!("{diagram}\n")
}

fn unquoted(text: &str) -> &str {
    &text[1..text.len() - 1]
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("brackets are nested deeper than the limit of {MAX_NESTING}"))
}

fn row(pictures: Vec<Picture>) -> Picture {
    if pictures.is_empty() { Rc::new(Empty) } else { Rc::new(railroad::Sequence::new(pictures)) }
}

fn repeated(picture: &Picture, mark: &str) -> Picture {
    match mark {
        "?" => Rc::new(Optional::new(picture.clone())),
        "+" => Rc::new(Repeat::new(picture.clone(), Empty)),
        "*" => Rc::new(Optional::new(Repeat::new(picture.clone(), Empty))),
        _ => picture.clone(),
    }
}
