//! The command line: `run`, `check`, `tree`, `explore`, `test` and `lsp`.

fn main() -> std::process::ExitCode {
    language::commands().main()
}
