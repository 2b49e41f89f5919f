//! Evaluation during a parse, without a tree.

use itertools::Itertools;

use super::frame::{Frame, Record};
use super::markers::Marked;
use super::model::Attribution;
use crate::cfg::grammar::Symbol;
use crate::cfg::input::Input;
use crate::cfg::trace::{Move, Trace};

/// For each step of a trace: the values on the stack before it, and what it computes.
pub type Values = Vec<[String; 2]>;

/// The trace is of the marked grammar. The stack has a record for each symbol, and a marker's holds what the next inherits.
pub fn bottom_up(all: &Attribution, marked: &Marked, trace: &Trace, input: &Input) -> Result<Values, String> {
    let (mut stack, mut lexemes, mut rows) = (Vec::<(Record, bool)>::new(), input.lexemes.iter(), Values::new());
    let is_marker = |symbol: &Symbol| symbol.nonterminal().is_some_and(|it| it >= all.grammar.nonterminals.len());
    for step in &trace.steps {
        let shown =
            stack.iter().map(|(record, matters)| if *matters { record.shown() } else { "_".to_owned() }).join(" ");
        let mut notes = Vec::new();
        match step.taken {
            Some(Move::Read) => {
                let (at, lexeme) = (input.lexemes.len() - lexemes.len(), lexemes.next().map_or("", String::as_str));
                stack.push((Record::of_terminal(lexeme), lexeme != all.grammar.terminals[input.terminals[at]]));
            }
            Some(Move::Apply(number)) => {
                let marker = (number - 1).checked_sub(all.equations.len()).map(|marker| marked.markers[marker]);
                let (production, stage) = marker.unwrap_or((number - 1, 0));
                let (right, own) =
                    (&marked.grammar.productions[production].right, marked.grammar.productions[number - 1].left);
                let length = right
                    .iter()
                    .position(|&it| marker.is_some() && it == Symbol::Nonterminal(own))
                    .unwrap_or(right.len());
                let base = stack.len() - length;
                let inherits = all.names(all.grammar.productions[production].left, true).collect_vec();
                let left = stack[..base].last().map(|below| below.0.only(&inherits)).unwrap_or_default();
                let symbols = stack[base..]
                    .iter()
                    .zip(right)
                    .filter(|(_, symbol)| !is_marker(symbol))
                    .map(|(it, _)| it.0.clone());
                let mut frame = Frame { production, records: [left].into_iter().chain(symbols).collect() };
                frame.settle(all, stage, &mut notes)?;
                stack.truncate(if marker.is_some() { stack.len() } else { base });
                stack.push((frame.records.swap_remove(stage), true));
            }
            None => {}
        }
        rows.push([shown, notes.join(", ")]);
    }
    Ok(rows)
}

/// The stack has a frame for each production that has been begun and not finished.
pub fn top_down(all: &Attribution, trace: &Trace, input: &Input) -> Result<Values, String> {
    let (mut frames, mut lexemes, mut rows) = (Vec::<Frame>::new(), input.lexemes.iter(), Values::new());
    let mut root = None;
    for step in &trace.steps {
        let is_valued = |frame: &Frame, position: usize| {
            position == 0 || all.grammar.productions[frame.production].right[position - 1].nonterminal().is_some()
        };
        let records = frames.iter().flat_map(|frame| {
            let own = frame.records.iter().enumerate().skip(1).filter(move |(position, _)| is_valued(frame, *position));
            own.map(|(position, record)| (all.symbol(frame.production, position), record.shown()))
        });
        let shown = records
            .chain(root.clone())
            .filter(|it| it.1 != "_")
            .map(|(symbol, values)| format!("{symbol}:{values}"))
            .join(" ");
        let (mut notes, mut finished) = (Vec::new(), None);
        match step.taken {
            Some(Move::Read) => finished = lexemes.next().map(|lexeme| Record::of_terminal(lexeme)),
            Some(Move::Apply(number)) => {
                let inherited = frames.last().and_then(|parent| parent.records.last()).cloned().unwrap_or_default();
                frames.push(Frame { production: number - 1, records: vec![inherited] });
            }
            None => {}
        }
        while let Some(frame) = frames.last_mut().filter(|_| step.taken.is_some()) {
            frame.records.last_mut().zip(finished.take()).into_iter().for_each(|(last, record)| *last = record);
            let stage = frame.records.len() % (all.grammar.productions[frame.production].right.len() + 1);
            frame.settle(all, stage, &mut notes)?;
            if stage > 0 {
                break;
            }
            let (symbol, record) = (all.symbol(frame.production, 0), frame.records.swap_remove(0));
            frames.pop();
            root = frames.is_empty().then(|| (symbol, record.shown()));
            finished = Some(record);
        }
        rows.push([shown, notes.join(", ")]);
    }
    Ok(rows)
}
