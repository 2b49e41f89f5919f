//! The calls that were active at a fault.

use ag_core::printable;
use ag_vm::Fault;

use super::load::Loaded;

/// How many calls are shown at each end of a long trace.
const SHOWN: usize = 8;

/// `Main$size$12` is `Main.size`, `R1$` is `R1`, and `f$$again`, a label in `f`, is `f`.
fn as_in_source(name: &str) -> String {
    let name = name.split("$$").next().filter(|function| !function.is_empty()).unwrap_or(name);
    match name.rsplit_once('$').filter(|(_, number)| number.parse::<u32>().is_ok()) {
        Some((qualified, _)) if qualified.contains('$') => qualified.replacen('$', ".", 1),
        _ => name.trim_end_matches('$').to_owned(),
    }
}

/// A line for each active function, with the place that it had reached. Empty if the fault was in no call.
pub(super) fn call_trace(fault: &Fault, Loaded { assembly, sources }: &Loaded) -> String {
    let mut addresses: Vec<_> = fault.address.iter().chain(&fault.calls).copied().collect();
    // The code that calls `main` is in no function.
    addresses.pop_if(|address| assembly.function(*address).is_none());
    if fault.calls.is_empty() || addresses.is_empty() {
        return String::new();
    }
    let line = |&address: &usize| {
        let place = sources.locate(assembly.position(address)?.start());
        let function = assembly.function(address).map_or("the start-up code".to_owned(), as_in_source);
        Some(format!("  in {function} at {}:{}\n", printable(place.file), place.line))
    };
    let lines = |addresses: &[usize]| addresses.iter().filter_map(line).collect::<String>();
    let body = match addresses.len().saturating_sub(2 * SHOWN) {
        0 | 1 => lines(&addresses),
        hidden => format!(
            "{}  ... {hidden} more calls ...\n{}",
            lines(&addresses[..SHOWN]),
            lines(&addresses[SHOWN + hidden..])
        ),
    };
    format!("call trace, innermost first:\n{body}")
}
