//! `agc regex`: the automata of a pattern, matching, and scanning.

pub(crate) mod arguments;
mod show;

use std::path::Path;

use ag_core::command::shared::{BAD_INPUT, Failure, Report, Streams, WRONG_USAGE, is_dash, read};
use ag_core::{Diagnostics, Source, Sources, Span};
use clap::ValueEnum;
use serde_json::json;

use self::arguments::{Arguments, Construction, Format};
use super::svg::svg;
use ag_theory::regex::{Automaton, Dfa, Lexeme, Rules, TooLarge, analyse, minimise, powerset, read_rules, scan};

const PATTERN: &str = "<pattern>";
/// The time for a layout grows steeply with the size of the graph.
const MAX_DRAWN_MOVES: usize = 100;

pub fn regex(arguments: &Arguments, streams: &mut Streams<'_>) -> Result<(), Failure> {
    let is_drawing = matches!(arguments.format, Format::Dot | Format::Svg);
    if is_drawing && !(arguments.words.is_empty() && arguments.tokens.is_empty()) {
        return Err(Failure::of_file(WRONG_USAGE, "--format", "words and tokens are shown as text or json"));
    }
    match arguments.tokens.as_slice() {
        [rules, file] => tokens(rules, file, arguments, streams),
        _ => streams.print(&pattern(arguments.pattern.as_deref().unwrap_or_default(), arguments)?),
    }
}

fn pattern(text: &str, arguments: &Arguments) -> Result<String, Failure> {
    let analysis = analyse(text).map_err(|errors| located(errors, Source::new(PATTERN, text)))?;
    let deterministic = || determinise(&analysis.berry_sethi, arguments, PATTERN);
    let build = |construction: Construction| -> Result<Automaton, Failure> {
        Ok(match construction {
            Construction::Thompson => analysis.thompson.clone(),
            Construction::BerrySethi => analysis.berry_sethi.clone(),
            Construction::Powerset => deterministic()?.automaton(),
            Construction::Minimal => minimise(&deterministic()?).automaton(),
        })
    };
    let is_json = arguments.format == Format::Json;

    if !arguments.words.is_empty() {
        let automaton = build(arguments.automaton.unwrap_or(Construction::BerrySethi))?;
        let verdicts = arguments.words.iter().map(|word| (word.as_str(), automaton.accepts(word)));
        return Ok(if is_json { show::verdicts_json(verdicts) } else { show::verdicts(verdicts) });
    }
    if matches!(arguments.format, Format::Dot | Format::Svg) {
        return draw(&build(arguments.automaton.unwrap_or(Construction::Minimal))?, arguments.format);
    }
    let chosen = arguments.automaton.as_ref().map_or(Construction::value_variants(), std::slice::from_ref);
    let automata = chosen.iter().map(|&it| Ok((it.name(), build(it)?))).collect::<Result<Vec<_>, Failure>>()?;
    let rows = analysis.rows.to_vec();
    Ok(match arguments.automaton {
        _ if is_json => show::json(text, &rows, &automata),
        None | Some(Construction::BerrySethi) => show::attributes(text, &rows) + "\n" + &show::tables(&automata),
        Some(_) => show::tables(&automata),
    })
}

fn draw(automaton: &Automaton, format: Format) -> Result<String, Failure> {
    let moves: usize = automaton.states.iter().map(|state| state.moves.len()).sum();
    match format {
        Format::Svg if moves > MAX_DRAWN_MOVES => {
            let message = format!("has {moves} moves, and the limit for SVG is {MAX_DRAWN_MOVES}; use --format dot");
            Err(Failure::of_file(BAD_INPUT, PATTERN, message))
        }
        Format::Svg => Ok(svg(&show::dot(automaton))),
        _ => Ok(show::dot(automaton)),
    }
}

fn tokens(rules: &Path, file: &Path, arguments: &Arguments, streams: &mut Streams<'_>) -> Result<(), Failure> {
    if is_dash(rules) && is_dash(file) {
        return Err(Failure::of_file(WRONG_USAGE, "--tokens", "only one of RULES and FILE can be standard input"));
    }
    let rules = read(rules, Path::new(""), streams.input)?;
    let Rules { names, automaton } = match read_rules(rules.text()) {
        Ok(rules) => rules,
        Err(errors) => return Err(located(errors, rules)),
    };
    let dfa = minimise(&determinise(&automaton, arguments, rules.name())?);
    let source = read(file, Path::new(""), streams.input)?;
    let text = source.text();
    let scanned = scan(&dfa, text);

    // Positions are carried along: looking each one up would be quadratic on a long line.
    let placed = scanned.lexemes.iter().scan((1, 1), |place: &mut (usize, usize), Lexeme { rule, range }| {
        let (start, lexeme) = (*place, &text[range.clone()]);
        *place =
            lexeme.chars().fold(start, |(line, column), c| if c == '\n' { (line + 1, 1) } else { (line, column + 1) });
        Some((start, &names[*rule], lexeme))
    });
    let shown = placed.filter(|(_, name, _)| !name.starts_with('_'));
    streams.print(&if arguments.format == Format::Json {
        let tokens = shown
            .map(|((line, column), name, text)| json!({ "line": line, "column": column, "name": name, "text": text }));
        format!("{:#}\n", json!({ "tokens": tokens.collect::<Vec<_>>(), "moves": scanned.moves }))
    } else {
        shown.map(|((line, column), name, text)| format!("{line}:{column}\t{name}\t{text:?}\n")).collect()
    })?;
    let Some(start) = scanned.stuck else { return Ok(()) };
    let end = start + text[start..].chars().next().map_or(0, char::len_utf8);
    Err(located(Diagnostics::error(Span::new(start, end), "no token rule matches here"), source))
}

fn determinise(nfa: &Automaton, arguments: &Arguments, name: &str) -> Result<Dfa, Failure> {
    powerset(nfa, arguments.max_states).map_err(|limit| {
        let limit = match limit {
            TooLarge::States(states) => format!("{states} states; --max-states raises it"),
            TooLarge::Steps(steps) => format!("{steps} steps"),
        };
        Failure::of_file(BAD_INPUT, name, format!("the powerset construction went beyond the limit of {limit}"))
    })
}

fn located(errors: Diagnostics, source: Source) -> Failure {
    Failure { status: BAD_INPUT, report: Report::Located(errors, Sources::from(source)) }
}
