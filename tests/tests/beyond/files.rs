//! Programs of several files.

use std::path::Path;

use ag_core::{Diagnostic, Diagnostics, Source, Sources};

ag_macros::grammar! {
    syntax "modules.pest";
    start Program;
    inspect;

    node Program { program = _(modules: Module*) }
    node Module { module(items: Item*) }
    node Item { import(path: path), define(name: name), use(name: name) }

    syn exported(name: &'a str): Option<ref Item> on Module;
    syn offers(wanted: &'a str): Option<ref Item> on Item = None;
    broadcast visible(name: &'a str): Option<ref Item> on Item;
    circular exported from None;
    collect messages: Diagnostics on Program, Module, Item;

    module {
        self.exported(name) = items.offers(name).flatten().next();
        items.visible(name) = self.exported(name);
    }
    import {
        import module = format!("{}.mod", path.text);
        self.offers(wanted) = self.module->exported(wanted);
    }
    define { self.offers(wanted) = (name.text == wanted).then_some(self.node); }
    use {
        self.messages.push(match self.visible(name.text) {
            Some(item) => Diagnostic::warning(item->span, format!("{} is used", item->text)),
            None => Diagnostic::error(self.span, format!("no {}", name.text)),
        });
    }
}

/// Loads the first of these files from a folder that has them all. Returns the messages, and the files that were read.
fn load(files: &[(&str, &str)]) -> (Vec<String>, usize) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let mut sources = Sources::from(Source::read(folder.path().join(files[0].0)).unwrap());
    (messages(&mut sources, folder.path()), sources.iter().count())
}

fn messages(sources: &mut Sources, folder: &Path) -> Vec<String> {
    let arena = cst::Arena::new();
    let outcome = cst::load(&arena, sources).and_then(|tree| tree.evaluate());
    let (Ok(Output { messages }) | Err(messages)) = outcome;
    let line = |it: &Diagnostic| format!("{} {}", sources.locate(it.span.start()), it.message);
    messages.iter().map(|it| line(it).replace(&format!("{}/", folder.display()), "")).collect()
}

#[test]
fn imports_may_form_cycles_and_each_file_is_loaded_once() {
    let (messages, count) = load(&[
        ("main.mod", "import lib/a; import ./lib/../lib/b;\ndefine x; use y; use z;"),
        ("lib/a.mod", "import b; use x;"),
        ("lib/b.mod", "import ../main; import b;\r\n\r\n  define y;"),
    ]);
    assert_eq!(messages, ["lib/b.mod:3:3 define y; is used", "main.mod:2:18 no z", "main.mod:2:1 define x; is used"]);
    assert_eq!(count, 3);
}

#[test]
fn a_syntax_error_hides_none_in_another_file() {
    let (messages, _) = load(&[
        ("main.mod", "import a; define ; import b; import missing;\n# import hidden;"),
        ("a.mod", "use x"),
        ("b.mod", "import lost; import c;"),
        ("c.mod", "\n?"),
        ("hidden.mod", "?"),
    ]);
    let places: Vec<_> = messages.iter().map(|message| message.split(' ').next().unwrap()).collect();
    assert_eq!(places, ["main.mod:1:18", "a.mod:1:6", "b.mod:1:1", "c.mod:2:1"]);
    assert_eq!(messages[2], "b.mod:1:1 cannot import `lost.mod`: there is no such file");
}

#[test]
fn a_folder_is_no_module() {
    let (messages, _) = load(&[("main.mod", "import a;"), ("a.mod/inside", "")]);
    assert_eq!(messages, ["main.mod:1:1 cannot import `a.mod`: it is not a file"]);
}

#[test]
fn a_file_that_is_given_is_not_looked_for() {
    let mut sources = Sources::from(Source::new("unsaved/main.mod", "import a; use x;"));
    sources.add(Source::new("unsaved/a.mod", "define x;"));
    assert_eq!(messages(&mut sources, Path::new("unsaved")), ["a.mod:1:1 define x; is used"]);
}

#[test]
fn one_text_is_a_whole_program() {
    assert_eq!(evaluate("define x; use x; use y;").unwrap().messages.len(), 2);
    assert!(evaluate("import a;").unwrap_err().to_string().contains("`cst::load` is what reads files"));
}

#[test]
fn an_inspection_shows_every_file() {
    let mut sources = Sources::from(Source::new("main.mod", "import a;"));
    sources.add(Source::new("a.mod", "define x;"));
    let arena = cst::Arena::new();
    let inspection = cst::load(&arena, &mut sources).unwrap().inspect();
    let text = inspection.view(&sources).attributes(["module"]).unwrap().to_text();
    assert!(
        text.contains("· module = Module#3 → a.mod:1:1") && text.contains("modules[1]: Module.module a.mod:1:1 #3"),
        "{text}"
    );
}
