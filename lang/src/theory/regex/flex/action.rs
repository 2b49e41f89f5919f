//! What an action does to the scan. Its C is not run, so what stands under a condition is a guess, and is marked as one.

use ag_core::Span;
use itertools::Itertools;

use super::code::bracketed;
use crate::regex::lexicon::{Action, Condition, Effect, Outcome};

pub(super) fn action(tokens: &[&str], span: Span, conditions: &[Condition]) -> Action {
    let (mut action, mut guessed, mut doubt) = (Action::default(), Vec::new(), None);
    // For each open brace, and for the statement at hand: whether it stands under a condition.
    let (mut blocks, mut is_guarded, mut rest) = (vec![false], false, tokens);
    while let [word, after @ ..] = rest {
        rest = after;
        let is_certain = !is_guarded && !blocks.contains(&true);
        let argument = || {
            let statement = &after[..after.iter().position(|it| *it == ";" || *it == "}").unwrap_or(after.len())];
            std::iter::successors(Some(statement), |it| bracketed(it).filter(|it| it.1.is_empty()).map(|it| it.0))
                .last()
                .unwrap_or(statement)
        };
        let condition = || match argument() {
            ["0"] => Some(0),
            [name] | [name, ",", ..] => conditions.iter().position(|it| it.name == *name),
            _ => None,
        };
        let effect = match *word {
            "if" | "else" | "for" | "switch" | "while" => {
                rest = bracketed(rest).filter(|_| *word != "else").map_or(rest, |it| it.1);
                is_guarded = true;
                continue;
            }
            "{" | "}" | ";" => {
                let was_guarded = std::mem::take(&mut is_guarded);
                blocks.extend((*word == "{").then_some(was_guarded));
                blocks.truncate((blocks.len() - usize::from(*word == "}")).max(1));
                continue;
            }
            "return" | "yyterminate" => {
                let result = outcome(argument());
                if is_certain {
                    action.result = result;
                    break;
                }
                guessed.push(result);
                continue;
            }
            "BEGIN" => condition().map(Effect::Begin),
            "yy_push_state" => condition().map(Effect::Push),
            "yy_pop_state" => Some(Effect::Pop),
            "yymore" => Some(Effect::More),
            "yyless" => match argument() {
                ["yyleng", "-", count] => count.parse().ok().map(Effect::Return),
                [count] => count.parse().ok().map(Effect::Keep),
                _ => None,
            },
            "REJECT" => None,
            "unput" | "input" | "yyinput" | "yy_switch_to_buffer" | "yypush_buffer_state"
                if after.first() == Some(&"(") =>
            {
                None
            }
            _ => continue,
        };
        action.effects.extend(effect.filter(|_| is_certain || action.effects.is_empty()));
        if effect.is_none() {
            doubt = Some(format!("this `{word}` is not followed, so flex may find other tokens"));
        } else if !is_certain {
            doubt.get_or_insert(format!("this `{word}` depends on C code, and is taken to be reached"));
        }
    }
    if guessed.iter().any(|result| *result != action.result) {
        let names = guessed
            .iter()
            .chain([&action.result])
            .filter_map(|it| if let Outcome::Token(name) = it { Some(name) } else { None });
        let names = names.unique().join("|");
        doubt.get_or_insert("what this returns depends on C code".to_owned());
        if !names.is_empty() {
            action.result = Outcome::Token(names);
        }
    }
    Action { doubt: doubt.map(|doubt| (span, doubt)), ..action }
}

fn outcome(value: &[&str]) -> Outcome {
    match value {
        [] | ["0" | "YY_NULL" | "YYEOF" | "yyscanner"] => Outcome::Stop,
        [.., "yytext", "[", "0", "]"] | [.., "*", "yytext"] if !value.contains(&",") => Outcome::Character,
        // Bison's C++ parsers have a function for each token.
        _ if value.iter().any(|it| it.starts_with("make_")) => {
            Outcome::Token(value.iter().find_map(|it| it.strip_prefix("make_")).unwrap_or_default().to_owned())
        }
        _ => {
            let is_word = |token: &str| token.starts_with(|c: char| c.is_alphanumeric() || c == '_');
            let spaced = value.iter().zip([""].iter().chain(value)).map(|(token, before)| {
                match is_word(token) && is_word(before) || *before == "," {
                    true => format!(" {token}"),
                    false => (*token).to_owned(),
                }
            });
            Outcome::Token(spaced.collect())
        }
    }
}
