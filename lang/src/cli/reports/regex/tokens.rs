//! A scanner: its tokens for a file, its product automaton, and how that backtracks.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use ag_core::command::shared::{BAD_INPUT, Failure, WRONG_USAGE, is_dash, read, read_verbatim};
use ag_core::{Diagnostic, Diagnostics, Span};
use ag_theory::regex::scan::{Lexeme, MAX_TRACED_STEPS, Scan, Step, scan};
use ag_theory::regex::{Lexicon, Part, Scanner, is_flex, narrowed, read_flex, read_rules, widened};
use itertools::Itertools;
use serde_json::json;

use super::arguments::{Regex, too_large};
use crate::show::automaton::View;
use crate::show::document::{Block, written};
use crate::show::output::{Format, Output, located};

/// So much of the input is shown in a step.
const SHOWN: usize = 16;

pub(super) fn tokens(
    rules: &Path,
    file: Option<&PathBuf>,
    arguments: &Regex,
    output: &mut Output<'_, '_>,
) -> Result<(), Failure> {
    if is_dash(rules) && file.is_some_and(|file| is_dash(file)) {
        return Err(Failure::of_file(WRONG_USAGE, "--tokens", "only one of RULES and FILE can be standard input"));
    }
    let (has_extension, format) =
        (rules.extension().is_some_and(|it| it == "l" || it == "ll" || it == "lex"), output.format);
    let rules = read(rules, Path::new(""), output.streams.input)?;
    let reader =
        if has_extension && rules.text().contains("%%") || is_flex(rules.text()) { read_flex } else { read_rules };
    let lexicon = reader(rules.text()).map_err(|errors| located(errors, &rules))?;
    let shows_product = arguments.trace || file.is_none();
    output.warn(&lexicon.warnings, &rules);
    let scanner =
        Scanner::of(&lexicon, arguments.max_states, shows_product).map_err(|limit| too_large(rules.name(), limit))?;
    output.warn(&scanner.losers(&lexicon), &rules);
    let products = scanner.automata.iter().filter(|_| shows_product).map(|part| product(&lexicon, part)).collect_vec();
    if format.is_picture() {
        let picture = products[0].machine(false, true).picture(format);
        return output.streams.print(&picture.map_err(|limit| Failure::of_file(BAD_INPUT, rules.name(), limit))?);
    }
    let mut blocks = products.iter().map(View::table).collect_vec();
    let Some(file) = file else { return show(&blocks, output) };

    let source = if lexicon.reads_bytes { read_verbatim } else { read }(file, Path::new(""), output.streams.input)?;
    let text = if lexicon.reads_bytes { widened(source.text().as_bytes()) } else { source.text().to_owned() };
    let plain = |part: &str| if lexicon.reads_bytes { narrowed(part) } else { part.to_owned() };
    let scanned = scan(&lexicon, &scanner, &text, arguments.trace);
    if scanned.steps.len() > MAX_TRACED_STEPS {
        return Err(Failure::of_file(
            BAD_INPUT,
            source.name(),
            format!("the trace passes the limit of {MAX_TRACED_STEPS} steps"),
        ));
    }
    blocks.extend(arguments.trace.then(|| steps(&lexicon, &scanned, &text, &plain)));
    let lexemes =
        scanned.lexemes.iter().map(|Lexeme { name, range, place }| (place, name, plain(&text[range.clone()])));
    let mut lines = String::new();
    match format {
        Format::Json => {
            let tokens =
                lexemes.map(|(at, name, text)| json!({ "line": at.0, "column": at.1, "name": name, "text": text }));
            output.object = json!({ "tokens": tokens.collect_vec(), "moves": scanned.moves });
        }
        Format::Text => {
            lines.extend(arguments.trace.then_some('\n'));
            lexemes.for_each(|((line, column), name, text)| _ = writeln!(lines, "{line}:{column}\t{name}\t{text:?}"));
        }
        _ => {
            let rows = lexemes.map(|((line, column), name, text)| vec![format!("{line}:{column}"), name.clone(), text]);
            blocks.push(Block::table("", ["place", "token", "text"], rows));
        }
    }
    show(&blocks, output).and_then(|()| output.streams.print(&lines))?;
    output.warn(&scanned.doubts, &rules);
    let place = |at: usize| {
        let start = source.boundary(if lexicon.reads_bytes { text[..at].chars().count() } else { at });
        Span::new(start, start + source.text()[start..].chars().next().map_or(0, char::len_utf8))
    };
    if let [first, others @ ..] = &scanned.strays[..] {
        let more = if others.is_empty() { String::new() } else { format!(" or {} more", others.len()) };
        let warning = Diagnostic::warning(place(*first), format!("no rule matches this character{more}"));
        output.warn(&warning.with_help("flex copies such to its output, and goes on").into(), &source);
    }
    scanned.stuck.map_or(Ok(()), |(at, reason)| Err(located(Diagnostics::error(place(at), reason), &source)))
}

fn show(blocks: &[Block], output: &mut Output<'_, '_>) -> Result<(), Failure> {
    match output.format {
        Format::Json if !blocks.is_empty() => output.object["shown"] = blocks.iter().map(Block::json).collect(),
        Format::Json => {}
        format => output.streams.print(&written(blocks, format))?,
    }
    Ok(())
}

fn product<'p>(lexicon: &Lexicon, part: &'p Part) -> View<'p> {
    let rules = lexicon.rules.iter().map(|rule| rule.label.clone()).collect_vec();
    let condition = match (lexicon.conditions.len(), part.condition) {
        (1, (_, false)) => String::new(),
        (_, (number, begins_line)) => format!(
            " in {}{}",
            lexicon.conditions[number].name,
            if begins_line { ", at the start of a line" } else { "" }
        ),
    };
    let title = format!("product of ({}){condition}", part.rules.iter().map(|&rule| &rules[rule]).join(", "));
    let tuple = |state: &_| {
        format!(
            "({})",
            part.components(state).iter().map(|it| it.map_or("-".to_owned(), |it| it.to_string())).join(", ")
        )
    };
    View { rules, meaning: Box::new(tuple), ..View::new(&title, part.dfa.automaton()) }
}

/// The state stands at the head that looks ahead, and before it is what has been read since the last match.
fn steps(lexicon: &Lexicon, scanned: &Scan, text: &str, plain: &dyn Fn(&str) -> String) -> Block {
    let escaped = |part: &str| plain(part).replace('\n', "\\n").replace('\t', "\\t").replace(' ', "␣");
    let rows = scanned.steps.iter().map(|Step { mode, state, ahead, taken }| {
        let rest = &text[ahead.end..];
        let shown = &rest[..rest.char_indices().nth(SHOWN).map_or(rest.len(), |it| it.0)];
        let input = format!(
            "{}[{state}]{}{}",
            escaped(&text[ahead.clone()]),
            escaped(shown),
            if shown == rest { "" } else { "…" }
        );
        let label = mode.map(|rule| lexicon.rules[rule].label.as_str());
        let action = match (taken, label) {
            (None, _) => String::new(),
            (Some(_), None) => "no match".to_owned(),
            (Some(taken), Some(label)) if ahead.is_empty() => format!("{label} {:?}", plain(&text[taken.clone()])),
            (Some(taken), Some(label)) => {
                format!("{label} {:?}, back over {:?}", plain(&text[taken.clone()]), plain(&text[ahead.clone()]))
            }
        };
        vec![label.unwrap_or("N").to_owned(), input, action]
    });
    Block::table("backtracking", ["mode", "input", "output"], rows)
}
