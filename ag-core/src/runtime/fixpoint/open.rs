//! The instances that are open: who has read whom, which values are outdated, and whose turn it is.

use std::collections::BTreeSet;

/// An ordinary instance that has run this often in a sweep is outdated only after it. Otherwise one that many read
/// and many feed would run again for each of them.
const RUNS_PER_SWEEP: u8 = 4;
pub(super) const NONE: u32 = u32::MAX;

/// What an attribute is to a fixpoint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It has no value until its equation has run.
    Ordinary,
    /// It has a value to start from.
    Circular,
    /// A statement that contributes to a gathered attribute. Nothing reads it; it outdates its receivers itself.
    Sender,
}

/// One attribute at one node, with one set of arguments.
#[derive(Clone, Copy)]
pub struct Instance {
    /// The number of its ring.
    pub ring: u16,
    /// The rings that may lie on one cycle have one group.
    pub(super) group: u16,
    pub(super) role: Role,
    /// Its cell in the ring.
    pub index: u32,
    /// Its node's place.
    pub at: u32,
}

/// An open instance. Others know it by its position.
pub(super) struct Member {
    pub(super) instance: Instance,
    /// Who has read its present value.
    pub(super) readers: Vec<u32>,
    /// How many runs of it have begun and not ended.
    pub(super) running: u8,
    /// Whether it has a value that can be read.
    pub(super) is_current: bool,
    pub(super) is_due: bool,
    /// When its first run ended. Sweeps follow this order, in which most values come after what they read.
    pub(super) order: u32,
    /// How often it has been outdated or, if it is circular, has changed.
    pub(super) changes: u32,
    pub(super) sweep: u32,
    pub(super) runs_in_sweep: u8,
}

/// What a run restores when it ends.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) position: u32,
    pub(super) outer: Context,
    pub(super) changes: u32,
    pub(super) clock: u32,
    pub(super) first_work: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) reader: u32,
    /// The oldest open instance that the present run has read, directly or not.
    pub(super) oldest: u32,
    pub(super) is_first_run: bool,
    /// An ordinary instance that is asked for while it runs has to run again inside itself. It must then not wait for
    /// new circular instances of its group, each of which might ask for it once more. They are left for the sweeps.
    pub(super) reentered: u32,
}

impl Default for Context {
    fn default() -> Self {
        Self { reader: NONE, oldest: NONE, is_first_run: true, reentered: NONE }
    }
}

#[derive(Default)]
pub(super) struct State {
    pub(super) members: Vec<Member>,
    pub(super) context: Context,
    /// By order and position.
    pub(super) due: BTreeSet<(u32, u32)>,
    /// Those that are outdated when the sweep ends.
    pub(super) postponed: Vec<u32>,
    /// Empty lists of readers, to be used again.
    pub(super) spare: Vec<Vec<u32>>,
    pub(super) clock: u32,
    pub(super) sweep: u32,
    /// Runs and reads, in first runs and in later ones.
    pub(super) first_work: u64,
    pub(super) later_work: u64,
}

impl State {
    #[inline]
    pub(super) fn member(&mut self, position: u32) -> &mut Member {
        &mut self.members[position as usize]
    }

    #[inline]
    pub(super) fn work(&mut self) {
        *if self.context.is_first_run { &mut self.first_work } else { &mut self.later_work } += 1;
    }

    #[inline]
    pub(super) fn enter(&mut self, position: u32) -> Frame {
        let (outer, sweep, clock, first_work) = (self.context, self.sweep, self.clock, self.first_work);
        let member = self.member(position);
        let reentered = if member.running > 0 { position } else { outer.reentered };
        let (is_first_run, changes) = (member.order == NONE, member.changes);
        member.running += 1;
        member.runs_in_sweep = if member.sweep == sweep { member.runs_in_sweep.saturating_add(1) } else { 1 };
        member.sweep = sweep;
        self.context = Context { reader: position, oldest: NONE, is_first_run, reentered };
        self.work();
        Frame { position, outer, changes, clock, first_work }
    }

    /// Ends a run. Returns the oldest open instance that it read.
    pub(super) fn leave(&mut self, frame: Frame, has_changed: bool) -> u32 {
        let oldest = std::mem::replace(&mut self.context, frame.outer).oldest;
        let member = self.member(frame.position);
        member.running -= 1;
        member.is_current = member.instance.role != Role::Ordinary || member.changes == frame.changes;
        if member.order == NONE {
            self.enrol(frame.position);
        }
        if has_changed {
            let member = self.member(frame.position);
            member.changes += 1;
            let readers = std::mem::take(&mut member.readers);
            self.outdate(readers);
        }
        oldest
    }

    /// Gives a member its turn in the sweeps.
    pub(super) fn enrol(&mut self, position: u32) {
        let order = self.clock;
        self.clock += 1;
        self.member(position).order = order;
        if self.member(position).is_due {
            self.due.insert((order, position));
        }
    }

    pub(super) fn outdate(&mut self, mut pending: Vec<u32>) {
        while let Some(position) = pending.pop() {
            let member = &mut self.members[position as usize];
            if member.instance.role != Role::Ordinary {
                if !std::mem::replace(&mut member.is_due, true) && member.order != NONE {
                    self.due.insert((member.order, position));
                }
            } else if member.is_current && member.sweep == self.sweep && member.runs_in_sweep >= RUNS_PER_SWEEP {
                self.postponed.push(position);
            } else {
                member.is_current = false;
                member.changes = member.changes.wrapping_add(1);
                pending.append(&mut member.readers);
            }
        }
    }

    /// Whether the component that begins at `head` has more to do.
    pub(super) fn begin_sweep(&mut self, head: Frame) -> bool {
        self.sweep += 1;
        let own = self.postponed.extract_if(.., |position| *position >= head.position).collect();
        self.outdate(own);
        self.due.range((head.clock, 0)..).next().is_some()
    }

    /// Takes the next member of the component that is due, after the order `last` or before it.
    pub(super) fn next_due(&mut self, head: Frame, last: Option<u32>, is_forward: bool) -> Option<(u32, u32)> {
        let next = match is_forward {
            true => self.due.range((last.map_or(head.clock, |last| last + 1), 0)..).next(),
            false => self.due.range((head.clock, 0)..(last.unwrap_or(NONE), 0)).next_back(),
        };
        let next = *next?;
        self.due.remove(&next);
        self.member(next.1).is_due = false;
        Some(next)
    }
}
