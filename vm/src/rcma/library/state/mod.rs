//! What the library remembers between calls.

pub(super) mod clock;
pub(super) mod descriptors;
pub(super) mod folders;
pub(super) mod random;
pub(super) mod streams;

use std::collections::BTreeMap;

use self::clock::Clock;
use self::folders::Folders;
use self::random::Random;
use self::streams::Streams;
use crate::outcome::{Cause, Missed};
use crate::program::Host;

pub(super) const SIGNALS: usize = 65;

/// What happens on a signal: 0 is the default, 1 nothing, and anything else a handler.
#[derive(Clone, Copy, Default)]
pub(super) struct Action {
    pub(super) handler: u64,
    pub(super) flags: i32,
}

/// How far `getopt` has come.
#[derive(Default)]
pub(super) struct Scan {
    /// The next letter of a group such as `-abc`, or null.
    pub(super) letter: u64,
    /// The operands that have been passed over, which will be moved behind the options.
    pub(super) operands: std::ops::Range<u64>,
}

pub(crate) struct State {
    pub(crate) missed: Missed,
    /// The functions that `exit` calls, last first, and those that `quick_exit` calls.
    pub(super) exit_handlers: [Vec<u64>; 2],
    /// The address of `errno`, once it has been used.
    pub(super) errno: Option<u64>,
    /// The library's variables and buffers that are in use, by name.
    pub(super) objects: BTreeMap<&'static str, u64>,
    /// The strings that the library has handed out.
    pub(super) strings: BTreeMap<Vec<u8>, u64>,
    pub(super) streams: Streams,
    pub(super) folders: Folders,
    /// Each as `NAME=VALUE`.
    pub(super) environment: Vec<Vec<u8>>,
    pub(super) clock: Clock,
    pub(super) locale: String,
    pub(super) is_utf8: bool,
    pub(super) actions: [Action; SIGNALS],
    /// A bit for each signal.
    pub(super) blocked: u64,
    pub(super) pending: u64,
    pub(super) scan: Scan,
    /// Where `strtok` goes on.
    pub(super) tokens: u64,
    pub(super) random: Random,
    /// The state of `drand48`.
    pub(super) congruence: u64,
    /// How many names have been made up for files.
    pub(super) names: u64,
}

impl State {
    pub(crate) fn new(host: &Host<'_>) -> Result<Self, Cause> {
        Ok(Self {
            missed: Missed::default(),
            exit_handlers: Default::default(),
            errno: None,
            objects: BTreeMap::new(),
            strings: BTreeMap::new(),
            streams: Streams::new(),
            folders: Folders::open(host.working_folder, host.folders)?,
            environment: host.environment.iter().map(|(name, value)| format!("{name}={value}").into()).collect(),
            clock: Clock::new(host.real_time),
            locale: "C".into(),
            is_utf8: false,
            actions: [Action::default(); SIGNALS],
            blocked: 0,
            pending: 0,
            scan: Scan::default(),
            tokens: 0,
            random: Random::default(),
            congruence: 0,
            names: 0,
        })
    }
}
