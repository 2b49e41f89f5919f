//! The table of results.

use tabled::builder::Builder;
use tabled::settings::Style;

/// One line of the table.
pub struct Ratio {
    pub what: String,
    pub beside: String,
    pub ours: f64,
    pub theirs: f64,
    pub unit: Unit,
    pub target: Target,
}

#[derive(Clone, Copy)]
pub enum Unit {
    Seconds,
    Bytes,
}

#[derive(Clone, Copy)]
pub enum Target {
    /// Ours is at most this many times theirs.
    AtMost(f64),
    /// Ours is at least this many times faster.
    Faster(f64),
    /// For scale only.
    None,
}

impl Ratio {
    pub fn seconds(
        what: impl Into<String>,
        beside: impl Into<String>,
        [ours, theirs]: [f64; 2],
        target: Target,
    ) -> Self {
        Self { what: what.into(), beside: beside.into(), ours, theirs, unit: Unit::Seconds, target }
    }

    pub fn bytes(what: impl Into<String>, beside: impl Into<String>, sides: [f64; 2], target: Target) -> Self {
        Self { unit: Unit::Bytes, ..Self::seconds(what, beside, sides, target) }
    }

    fn cells(&self) -> [String; 7] {
        let ratio = self.ours / self.theirs;
        let verdict = |holds| if holds { "holds" } else { "MISSED" };
        let (ratio, target, verdict) = match self.target {
            Target::AtMost(limit) => (format!("{ratio:.2}x"), format!("at most {limit}x"), verdict(ratio <= limit)),
            Target::Faster(least) => {
                (format!("{:.2}x faster", 1.0 / ratio), format!("at least {least}x"), verdict(1.0 / ratio >= least))
            }
            Target::None => (format!("{ratio:.2}x"), String::new(), ""),
        };
        let [ours, theirs] = [self.ours, self.theirs].map(|amount| match self.unit {
            Unit::Seconds if amount < 1.0 => format!("{:.1} ms", amount * 1e3),
            Unit::Seconds => format!("{amount:.2} s"),
            Unit::Bytes => format!("{:.1} MB", amount / 1e6),
        });
        [self.what.clone(), self.beside.clone(), ours, theirs, ratio, target, verdict.to_owned()]
    }
}

/// In Markdown.
pub fn table(ratios: &[Ratio]) -> String {
    let mut table = Builder::new();
    table.push_record(["what", "beside", "ours", "theirs", "ratio", "target", "verdict"]);
    ratios.iter().for_each(|ratio| table.push_record(ratio.cells()));
    table.build().with(Style::markdown()).to_string()
}

pub fn hardware() -> String {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let (model, cores) = (
        model.map_or("unknown processor", |(_, name)| name),
        std::thread::available_parallelism().map_or(1, usize::from),
    );
    format!("Hardware: {model}, {cores} cores, {} {}.", std::env::consts::ARCH, std::env::consts::OS)
}
