//! The library's variables, the environment and the locale.

use super::call::{Call, Function, Process};
use super::state::streams::{STDERR, STDIN, STDOUT};
use super::stop::{EINVAL, Stop};
use crate::outcome::Cause;

/// Each takes 8 bytes, and starts with this value. A program that uses one has an object of its name and [`SUFFIX`].
const VARIABLES: [(&str, u64); 10] = [
    ("optind", 1),
    ("opterr", 1),
    ("optopt", b'?' as u64),
    ("optarg", 0),
    ("environ", 0),
    ("timezone", 0),
    ("daylight", 0),
    ("stdin", STDIN),
    ("stdout", STDOUT),
    ("stderr", STDERR),
];
const SUFFIX: &str = "$$library";
const MAX_MISSED: usize = 64;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("getenv", 1, getenv),
    Function::new("setenv", 3, |call| {
        let (name, value) = (call.text(0)?, call.text(1)?);
        let stays = call.int(2) == 0 && position(call.process, &name).is_some();
        if stays { Ok(0) } else { assign(call.process, &name, Some(&value)) }
    }),
    Function::new("unsetenv", 1, |call| {
        let name = call.text(0)?;
        assign(call.process, &name, None)
    }),
    Function::new("putenv", 1, |call| {
        let text = call.text(0)?;
        let mut parts = text.splitn(2, |&byte| byte == b'=');
        assign(call.process, parts.next().unwrap_or_default(), parts.next())
    }),
    // The third argument of `main`.
    Function::new("__environment", 0, |call| Ok(list(call.process)?)),
    Function::new("setlocale", 2, setlocale),
    Function::new("localeconv", 0, localeconv),
];

/// The name of the object for one of the library's variables.
pub(crate) fn variable_object(name: &str) -> Option<String> {
    VARIABLES.iter().any(|(known, _)| *known == name).then(|| format!("{name}{SUFFIX}"))
}

/// Starts those of a program's objects that are the library's variables.
pub(crate) fn adopt_variables<'n>(
    process: &mut Process<'_>,
    objects: impl Iterator<Item = (&'n str, u64)>,
) -> Result<(), Cause> {
    for (name, address) in objects.filter_map(|(name, address)| Some((name.strip_suffix(SUFFIX)?, address))) {
        if let Some(&(name, value)) = VARIABLES.iter().find(|(known, _)| *known == name) {
            process.state.objects.insert(name, address);
            process.memory.set_word(address, value)?;
        }
    }
    publish(process)
}

/// The address of one of them, whether or not the program knows it.
pub(super) fn variable(process: &mut Process<'_>, name: &'static str) -> Result<u64, Cause> {
    let is_new = !process.state.objects.contains_key(name);
    let address = process.object(name, 8)?;
    if let Some(&(_, value)) = VARIABLES.iter().find(|(known, _)| is_new && *known == name) {
        process.memory.set_word(address, value)?;
    }
    Ok(address)
}

/// A new array of pointers to the environment's strings, which ends in a null pointer.
fn list(process: &mut Process<'_>) -> Result<u64, Cause> {
    let list = process.define(8 * (process.state.environment.len() as u64 + 1))?;
    for (entry, slot) in process.state.environment.clone().iter().zip((list..).step_by(8)) {
        let string = process.string(entry)?;
        process.memory.set_word(slot, string)?;
    }
    Ok(list)
}

fn publish(process: &mut Process<'_>) -> Result<(), Cause> {
    let Some(&environ) = process.state.objects.get("environ") else { return Ok(()) };
    list(process).and_then(|list| process.memory.set_word(environ, list))
}

fn position(process: &Process<'_>, name: &[u8]) -> Option<usize> {
    process
        .state
        .environment
        .iter()
        .position(|entry| entry.strip_prefix(name).is_some_and(|rest| rest.starts_with(b"=")))
}

/// A variable's whole entry.
fn entry(process: &mut Process<'_>, name: &[u8]) -> Option<Vec<u8>> {
    let found = position(process, name).map(|position| process.state.environment[position].clone());
    let (missed, name) = (&mut process.state.missed.variables, String::from_utf8_lossy(name).into_owned());
    if found.is_none() && missed.len() < MAX_MISSED && !missed.contains(&name) {
        missed.push(name);
    }
    found
}

fn getenv(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let name = call.text(0)?;
    let Some(entry) = entry(call.process, &name) else { return Ok(0) };
    Ok(call.process.string(entry)? + name.len() as u64 + 1)
}

fn assign(process: &mut Process<'_>, name: &[u8], value: Option<&[u8]>) -> Result<u64, Stop> {
    if name.is_empty() || name.contains(&b'=') {
        return Err(EINVAL);
    }
    let (end, entry) = (process.state.environment.len(), value.map(|value| [name, b"=", value].concat()));
    // The string counts against the memory's limit from now on.
    entry.iter().try_for_each(|entry| process.string(entry).map(drop))?;
    let old = position(process, name).map_or(end..end, |position| position..position + 1);
    process.state.environment.splice(old, entry);
    Ok(publish(process).map(|()| 0)?)
}

/// A locale is "C", with or without UTF-8. Only its characters can differ, so the other categories stay "C".
fn setlocale(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    const CHARACTERS: i32 = 0;
    const ALL: i32 = 6;
    let (category, mut name) = (call.int(0), if call.arguments[1] == 0 { None } else { Some(call.text(1)?) });
    if name.as_ref().is_some_and(Vec::is_empty) {
        let mut chosen = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|variable| {
            Some(entry(call.process, variable.as_bytes())?.split_off(variable.len() + 1))
                .filter(|value| !value.is_empty())
        });
        name = Some(chosen.next().unwrap_or(b"C".into()));
    }
    let name = name.map(|name| String::from_utf8_lossy(&name).replace("POSIX", "C"));
    let is_utf8 = name.as_ref().is_some_and(|name| name.to_lowercase().replace('-', "").ends_with(".utf8"));
    if !(0..=12).contains(&category) || name.as_ref().is_some_and(|name| name != "C" && !is_utf8) {
        return Ok(0);
    }
    let state = &mut call.process.state;
    let current = match (category, name) {
        (CHARACTERS | ALL, Some(name)) => {
            (state.locale, state.is_utf8) = (name, is_utf8);
            state.locale.clone()
        }
        (CHARACTERS | ALL, None) => state.locale.clone(),
        (_, name) => name.unwrap_or("C".into()),
    };
    Ok(call.process.string(current)?)
}

/// Ten strings, of which only the decimal point is not empty, and fourteen `char`s that say "not available".
fn localeconv(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let (point, empty, conventions) =
        (call.process.string(".")?, call.process.string("")?, call.process.object("lconv", 96)?);
    let strings = [point].into_iter().chain([empty; 9]).flat_map(u64::to_le_bytes);
    Ok(call
        .process
        .memory
        .write(conventions, &strings.chain([i8::MAX as u8; 14]).collect::<Vec<_>>())
        .map(|()| conventions)?)
}
