//! The real clock, or one that ticks when it is read, so that runs are repeatable and a loop that waits for it ends.

use std::time::{Duration, Instant, SystemTime};

pub(crate) struct Clock {
    /// When the program started, if the clock is real.
    started: Option<Instant>,
    ticked: Duration,
    slept: Duration,
}

impl Clock {
    pub(super) fn new(is_real: bool) -> Self {
        Self { started: is_real.then(Instant::now), ticked: Duration::ZERO, slept: Duration::ZERO }
    }

    pub(crate) fn is_real(&self) -> bool {
        self.started.is_some()
    }

    /// Since the program started.
    pub(crate) fn elapsed(&mut self) -> Duration {
        self.ticked += Duration::from_millis(1);
        self.started.map_or(self.ticked.saturating_add(self.slept), |started| started.elapsed())
    }

    /// The part of that in which it has not slept.
    pub(crate) fn busy(&mut self) -> Duration {
        self.elapsed().saturating_sub(self.slept)
    }

    /// Since 1970 began.
    pub(crate) fn now(&mut self) -> Duration {
        if self.is_real() { SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default() } else { self.elapsed() }
    }

    pub(crate) fn sleep(&mut self, time: Duration) {
        self.slept = self.slept.saturating_add(time);
        if self.is_real() {
            std::thread::sleep(time);
        }
    }
}
