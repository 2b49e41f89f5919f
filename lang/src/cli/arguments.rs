//! The commands and their options. The doc comments are the text of `--help`.

use std::path::PathBuf;

use ag_core::command::shared::{self, Check, Explore, Lsp, Test, Tree};
use ag_reports::Spec;
use ag_starter::{New, Nodes};
use clap::{Args, Parser};

use super::choices::Choices;

/// Compiles and runs languages that are written as attribute grammars
#[derive(Parser)]
#[command(
    name = "agc",
    defer = true,
    version,
    after_help = "\
Examples:
  agc run primes.mini                    Compile, assemble and run
  agc check *.mini                       Report errors only
  agc compile primes.mini -o primes.r16  Write the assembly
  agc list primes.r16                    Show the code with its addresses

Exit status: 0 success, 1 errors in the input, 2 wrong usage, 70 a run-time fault.
A C or R-CMa program that runs to its end gives its own status."
)]
pub(super) enum Command {
    /// Compile or assemble a program, then run it
    #[command(after_help = "\
Examples:
  agc run primes.mini
  agc run Main.java Stack.java
  agc run main.c list.c lib.rcma --dir data -- data/input.txt
  echo 12 18 | agc run gcd.mini
  agc run loop.r16 --trace --max-steps 100
  agc run deep.mini --memory 1G --state")]
    Run(Run),

    /// Report the errors in programs without running them
    #[command(after_help = "\
Examples:
  agc check primes.mini loop.r16
  agc check --format json primes.mini
  agc check --lang mini - < primes.txt")]
    Check(Check<Choices>),

    /// Write a program's assembly text
    #[command(after_help = "\
Examples:
  agc compile primes.mini
  agc compile primes.mini -o primes.r16")]
    Compile(Compile),

    /// Show the numbered instructions, with every address resolved
    #[command(after_help = "\
Examples:
  agc list primes.mini
  agc compile primes.mini | agc list --lang r16 -")]
    List(Input),

    /// Show a program's tree with the values of its attributes
    #[command(after_help = "\
Examples:
  agc tree primes.mini --attr register
  agc tree sum.c --at 12:9 --format json
  agc tree sum.c --attr type --format dot | dot -Tsvg > sum.svg")]
    Tree(Tree<Choices>),

    /// Write a web page that shows source, tree and code, and where each value came from
    #[command(after_help = "\
Examples:
  agc explore primes.mini -o primes.html
  agc explore -O0 sum.c -o sum.html")]
    Explore(Explore<Choices>),

    /// Serve an editor on standard input and output: C, Java, Mini and BPS
    #[command(after_help = "\
An editor starts it, and it needs no configuration. In Neovim:
  vim.lsp.start({ name = 'agc', cmd = { 'agc', 'lsp' } })

Examples:
  agc lsp
  agc lsp -I include -D DEBUG")]
    Lsp(Lsp<Choices>),

    /// Analyse an attribute grammar from its source, without building it
    #[command(after_help = "\
Examples:
  agc spec src/spec.rs                       The class, and a line for each node
  agc spec src/spec.rs --only Expr           Its attributes, R(X), visits and sequences
  agc spec src/spec.rs --only add --implied  The equations that `add` does not write
  agc spec src/spec.rs --graph add --format svg > add.svg
  agc spec src/spec.rs --expand              The generated Rust
  agc spec src/spec.rs --format json")]
    Spec(Spec),

    /// Analyse, run, rewrite or draw a context-free grammar
    Cfg(ag_reports::Cfg),

    /// Run the programs in a folder, and compare each with what is expected of it
    #[command(after_help = "\
Beside NAME.EXT may lie NAME.in, its input, NAME.flags, options for `agc run`, and NAME.out,
an output that is never blessed. Its snapshot is snapshots/NAME.EXT.snap.

Examples:
  agc test cases
  agc test cases loops/ --bless")]
    Test(Test),

    /// Build the automata of a regular expression, match words, or scan a file
    Regex(ag_reports::Regex),

    /// Prove equality and subtyping of recursive types, and derive the types of expressions
    #[command(visible_alias = "subtyping")]
    Types(ag_reports::Types),

    /// Start a language of your own, with a grammar, a spec and tests
    #[command(after_help = "\
Examples:
  agc new tiny --from ../agc
  agc new tiny --from file:///srv/git/agc.git
  agc new query --grammar query.pest")]
    New(New),

    /// Write the nodes of a spec for a pest grammar
    #[command(after_help = "\
Examples:
  agc nodes json.pest
  agc nodes src/sql.pest --start statement -o src/sql.rs")]
    Nodes(Nodes),

    /// Write a script that completes agc's commands in a shell
    #[command(after_help = "\
Examples:
  source <(agc completions bash)
  agc completions fish > ~/.config/fish/completions/agc.fish")]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

pub(super) type Translation = shared::Translation<Choices>;
pub(super) type Input = shared::Input<Choices>;
pub(super) type Run = shared::Run<Choices, Machine>;

#[derive(Args)]
pub(super) struct Machine {
    /// Show each instruction on standard error, with the state that it leaves
    #[arg(long)]
    pub(super) trace: bool,
    /// Print the machine's final state after the program's output
    #[arg(long)]
    pub(super) state: bool,
    /// The machine's memory in bytes, or with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub(super) memory: Option<u64>,
    /// C: let the program read and write the files in this folder
    #[arg(long = "dir", value_name = "PATH")]
    pub(super) folders: Vec<PathBuf>,
    /// C: give the program this environment variable, as it is here unless a value is given; alone, all of them
    #[arg(long = "env", value_name = "NAME[=VALUE]", num_args = 0..=1, require_equals = true, default_missing_value = "")]
    pub(super) variables: Vec<String>,
    /// C: give the program the real clock, and let it sleep
    #[arg(long)]
    pub(super) real_time: bool,
    /// Interpret the R-CMa's code, and do not translate it to this computer's
    #[arg(long)]
    pub(super) interpret: bool,
}

#[derive(Args)]
pub(super) struct Compile {
    #[command(flatten)]
    pub(super) input: Input,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
}

fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 65536, 512K, 64M or 1G";
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.trim_start().to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 10,
        "m" | "mb" | "mib" => 20,
        "g" | "gb" | "gib" => 30,
        _ => return Err(EXPECTED),
    };
    digits.parse::<u64>().ok().and_then(|count| count.checked_mul(1 << shift)).ok_or(EXPECTED)
}

#[cfg(test)]
mod tests {
    use super::size;

    #[test]
    fn sizes_have_binary_units() {
        assert_eq!(["4096", "2k", "3MiB", "1 GB"].map(size), [4096, 2048, 3_145_728, 1_073_741_824].map(Ok));
        for bad in ["", "M", "-1", "1.5G", "1T", "99999999999999G"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }
}
