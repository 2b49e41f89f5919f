//! Finds the `grammar!` in a file, and the aspects that it lists.

use std::path::{Path, PathBuf};

use ag_analysis::spec::syntax::{self, Origins};
use ag_core::Diagnostic;
use ag_core::command::shared::{BAD_INPUT, Failure, WRONG_USAGE};
use itertools::Itertools;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;

use super::files::Files;
use super::modules::{Module, folder_of};

pub(super) struct Gathered {
    pub(super) origins: Origins,
    /// The module of each aspect, as the grammar writes it.
    pub(super) aspects: Vec<String>,
    /// What the path of the `.pest` file is relative to.
    pub(super) folder: PathBuf,
}

pub(super) fn gather(files: &mut Files, file: &Path, wanted: Option<&str>) -> Result<Gathered, Failure> {
    let (module, body) = grammar(files, file, wanted)?;
    let main = syntax::recover(body);
    let (mut aspects, mut bodies, mut errors) = (Vec::new(), Vec::new(), ag_core::Diagnostics::new());
    for path in &main.aspects {
        let segments = path.segments.iter().map(|segment| segment.ident.unraw().to_string()).collect_vec();
        aspects.push(segments.join("::"));
        match aspect(files, &module, &segments)? {
            Ok(body) => bodies.push(body),
            Err(reason) => {
                let span = path.segments.iter().map(|it| files.span(it.ident.span())).reduce(ag_core::Span::to);
                let message = format!("cannot find the aspect `{}`: {reason}", segments.join("::"));
                span.into_iter().for_each(|span| errors.push(Diagnostic::error(span, &message)));
            }
        }
    }
    if !errors.is_empty() {
        return Err(files.failure(errors));
    }
    let parsed = bodies.into_iter().map(syntax::recover);
    Ok(Gathered { origins: std::iter::once(main).chain(parsed).collect(), aspects, folder: folder_of(file) })
}

fn grammar(files: &mut Files, file: &Path, wanted: Option<&str>) -> Result<(Module, TokenStream), Failure> {
    if file.is_dir() {
        return Err(Failure::of_file(BAD_INPUT, file, "is a folder; name the Rust file that holds the `grammar!`"));
    }
    if file.extension().is_some_and(|extension| extension == "pest") {
        return Err(Failure::of_file(
            BAD_INPUT,
            file,
            "is a pest grammar; name the Rust file that holds the `grammar!`",
        ));
    }
    let modules = Module::open(files, file)?.with_inline_modules();
    let name = |module: &Module| if module.inline.is_empty() { "self".to_owned() } else { module.inline.join("::") };
    let all = modules.iter().flat_map(|module| module.calls("grammar").map(move |call| (module, call))).collect_vec();
    let chosen = all.iter().filter(|(module, _)| wanted.is_none_or(|wanted| name(module) == wanted)).collect_vec();
    let choices = all.iter().map(|(module, _)| name(module)).join(", ");
    let (status, message) = match (&chosen[..], wanted) {
        ([(module, (call, body))], _) => {
            files.call = Some(*call);
            return Ok(((*module).clone(), body.clone()));
        }
        _ if all.is_empty() => (BAD_INPUT, no_grammar(files, &modules)),
        ([], Some(wanted)) => (WRONG_USAGE, format!("has no grammar in a module `{wanted}`; choose one of: {choices}")),
        _ if chosen.iter().map(|(module, _)| name(module)).all_equal() => {
            (BAD_INPUT, "has several grammars in one module; give each a module of its own".to_owned())
        }
        _ => (WRONG_USAGE, format!("has {} grammars; choose one with --module: {choices}", all.len())),
    };
    Err(Failure::of_file(status, file, message))
}

fn no_grammar(files: &mut Files, modules: &[Module]) -> String {
    let Some((module, (_, body))) = modules.iter().find_map(|it| Some((it, it.calls("aspect").next()?))) else {
        return "has no `grammar!`; name the Rust file that holds one".to_owned();
    };
    let path = syntax::grammar_module(body).to_string();
    let segments = path.split("::").map(|segment| segment.trim().to_owned()).collect_vec();
    match follow(files, module, &segments) {
        Ok(Ok(owner)) if owner.calls("grammar").next().is_some() => {
            let here = std::env::current_dir().unwrap_or_default();
            let file = owner.file.strip_prefix(here).unwrap_or(&owner.file);
            format!("holds an aspect, which is analysed with its grammar: try `agc spec {}`", file.display())
        }
        _ => "holds an aspect; name the file with the `grammar!` that lists it".to_owned(),
    }
}

fn follow(files: &mut Files, from: &Module, segments: &[String]) -> Result<Result<Module, String>, Failure> {
    segments.iter().try_fold(Ok(from.clone()), |module, segment| match module {
        Ok(module) => module.step(files, segment),
        missing => Ok(missing),
    })
}

fn aspect(files: &mut Files, grammar: &Module, segments: &[String]) -> Result<Result<TokenStream, String>, Failure> {
    Ok(follow(files, grammar, segments)?.and_then(|module| {
        let body = module.calls("aspect").next().map(|(_, body)| body);
        body.ok_or_else(|| format!("its module in `{}` has no `aspect!`", module.file.display()))
    }))
}
