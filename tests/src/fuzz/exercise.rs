//! Takes an input as far through the product as it will go.

use std::{io, thread};

use ag_analysis::emit;
use ag_analysis::spec::{analyse, syntax};
use ag_assembler::{Assembly, MachineLine, r16, rcma};
use ag_core::{Source, Style};
use ag_vm::{Ending, Host, Program};
use proc_macro2::{TokenStream, TokenTree};

use super::image::Choices;
use super::input::{GRAMMAR_FOLLOWS, Input};
use crate::golden::agc;

const MAX_STEPS: u64 = 20_000;
const MEMORY: u64 = 1 << 18;
/// That of a main thread on Linux.
const STACK: usize = 8 << 20;

/// How far an input got. A fuzzer whose inputs are all refused tests little.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// It was answered with errors.
    Refused,
    /// It ran, or its code was emitted.
    Accepted,
}

/// Returns an error if the product panics, after the panic hook has shown why.
pub fn exercise(input: &Input) -> thread::Result<Reach> {
    // A thread of its own also frees the text that `proc_macro2` keeps for its spans.
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || is_accepted(input));
        worker.expect("a thread").join().map(|accepted| if accepted { Reach::Accepted } else { Reach::Refused })
    })
}

fn is_accepted(Input { extension, bytes }: &Input) -> bool {
    match extension.as_str() {
        "c" => compiles_and_runs("c", "-O1", bytes) && compiles_and_runs("c", "-O0", bytes),
        language @ ("mini" | "java") => compiles_and_runs(language, "-O1", bytes),
        "r16" => assembles::<r16::Line>(bytes),
        "rcma" => assembles::<rcma::Line>(bytes),
        "image" => {
            starts(&Choices(bytes).r16());
            starts(&Choices(bytes).rcma())
        }
        "spec" => expands(&String::from_utf8_lossy(bytes)),
        _ => panic!("no target reads `.{extension}` files"),
    }
}

fn compiles_and_runs(language: &str, level: &str, source: &[u8]) -> bool {
    let (steps, memory) = (MAX_STEPS.to_string(), MEMORY.to_string());
    let run = agc(&["run", level, "--lang", language, "--max-steps", &steps, "--memory", &memory, "-"], source);
    !(run.status == 1 && run.stderr.contains("error"))
}

/// Whatever assembles must also survive being printed and assembled again.
fn assembles<L: MachineLine>(bytes: &[u8]) -> bool {
    let Ok(source) = Source::from_reader("input", bytes) else { return false };
    match Assembly::from_text::<L>(source.text()) {
        Ok(assembly) => {
            let again = Assembly::from_text::<L>(&assembly.text()).expect("printed assembly assembles");
            assert_eq!(again.listing(), assembly.listing());
            starts(assembly.program())
        }
        Err(errors) => {
            assert!(!errors.render(&source.into(), Style::Plain).is_empty(), "a refusal has a reason");
            false
        }
    }
}

fn starts(program: &dyn Program) -> bool {
    let (mut input, mut output) = ("3 -1 2147483647 word\n".as_bytes(), io::sink());
    let mut host = Host::new(&mut input, &mut output);
    (host.max_steps, host.memory) = (Some(MAX_STEPS), Some(MEMORY));
    !matches!(program.run(host).ending, Ending::Fault(fault) if fault.address.is_none())
}

/// Does what the macros do, for each `grammar!` in the file.
fn expands(text: &str) -> bool {
    let (rust, grammar) = text.split_once(GRAMMAR_FOLLOWS).unwrap_or((text, ""));
    let Ok(tokens) = rust.parse::<TokenStream>() else { return false };
    let aspects = macro_bodies(tokens.clone(), "aspect");
    let mut accepted = false;
    for body in macro_bodies(tokens, "grammar") {
        let listed = aspects.iter().take(syntax::aspect_modules(body.clone()).len()).cloned();
        let origins = std::iter::once(body).chain(listed).map(syntax::recover).collect();
        match analyse(&origins, |name| Ok(Source::new(name.value(), grammar))) {
            Ok(analysis) => accepted |= !emit::spec(&analysis, &origins).0.is_empty(),
            Err(refusal) => {
                assert!(!refusal.problems.is_empty(), "a refusal has a reason");
                emit::refused(&refusal.spec, &origins, &TokenStream::new());
            }
        }
    }
    accepted
}

fn macro_bodies(tokens: TokenStream, name: &str) -> Vec<TokenStream> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let bodies = |end: usize| match &tokens[..=end] {
        [.., TokenTree::Ident(called), TokenTree::Punct(_), TokenTree::Group(body)] if called == name => {
            vec![body.stream()]
        }
        [.., TokenTree::Group(group)] => macro_bodies(group.stream(), name),
        _ => Vec::new(),
    };
    (0..tokens.len()).flat_map(bodies).collect()
}
