//! Finds the strongly connected components of instances while they are evaluated, and solves each as one.
//!
//! An instance that has begun is *open*, as in Tarjan's search. One that read nothing open closes at once, so it costs
//! little more than a remembered one. Otherwise the oldest instance of its component iterates, when its own first run
//! has ended, and closes them all. So there are no nested fixpoints, and nothing outside sees an unfinished value.
//!
//! Only `circular` instances are compared. A change outdates the ordinary instances that read it, and those that read
//! them; they run again when they are next read. The circular ones that it reaches become due.

use std::cell::RefCell;
use std::collections::BTreeSet;

use crate::runtime::demand::{MAX_CHANGES, Places, REPEATS, SPARE_WORK, grouped, stop};
use crate::text::Diagnostic;

/// An ordinary instance that has run this often in a sweep is outdated only after it. Otherwise one that many read
/// and many feed would run again for each of them.
const RUNS_PER_SWEEP: u8 = 4;
const NONE: u32 = u32::MAX;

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

/// What the solver has done with an instance, whose type it does not know.
#[derive(Clone, Copy)]
pub enum Act {
    /// Runs its equation, and answers whether the value is a new one of a circular attribute.
    Run,
    /// Its value is final.
    Close,
    /// Its value is outdated. It will be computed from final ones if it is asked for again.
    Forget,
}

/// An evaluator with attributes that may lie on cycles.
pub trait Host {
    /// Its solver.
    fn solver(&self) -> &Solver;
    /// Its places.
    fn places(&self) -> &Places;
    /// Passes the act on to the instance's ring.
    fn act(&self, instance: Instance, act: Act) -> bool;
    /// The name of a ring's attribute.
    fn name(&self, ring: u16) -> &'static str;
}

/// An open instance. Others know it by its position.
struct Member {
    instance: Instance,
    /// Who has read its present value.
    readers: Vec<u32>,
    /// How many runs of it have begun and not ended.
    running: u8,
    /// Whether it has a value that can be read.
    is_current: bool,
    is_due: bool,
    /// When its first run ended. Sweeps follow this order, in which most values come after what they read.
    order: u32,
    /// How often it has been outdated or, if it is circular, has changed.
    changes: u32,
    sweep: u32,
    runs_in_sweep: u8,
}

/// What a run restores when it ends.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    position: u32,
    outer: Context,
    changes: u32,
    clock: u32,
    first_work: u64,
}

#[derive(Clone, Copy)]
struct Context {
    reader: u32,
    /// The oldest open instance that the present run has read, directly or not.
    oldest: u32,
    is_first_run: bool,
    /// An ordinary instance that is asked for while it runs has to run again inside itself. It must then not wait for
    /// new circular instances of its group, each of which might ask for it once more. They are left for the sweeps.
    reentered: u32,
}

impl Default for Context {
    fn default() -> Self {
        Self { reader: NONE, oldest: NONE, is_first_run: true, reentered: NONE }
    }
}

#[derive(Default)]
struct State {
    members: Vec<Member>,
    context: Context,
    /// By order and position.
    due: BTreeSet<(u32, u32)>,
    /// Those that are outdated when the sweep ends.
    postponed: Vec<u32>,
    clock: u32,
    sweep: u32,
    /// Runs and reads, in first runs and in later ones.
    first_work: u64,
    later_work: u64,
}

/// The open instances of one evaluation.
#[derive(Default)]
pub struct Solver(RefCell<State>);

impl State {
    #[inline]
    fn member(&mut self, position: u32) -> &mut Member {
        &mut self.members[position as usize]
    }

    #[inline]
    fn work(&mut self) {
        *if self.context.is_first_run { &mut self.first_work } else { &mut self.later_work } += 1;
    }

    #[inline]
    fn enter(&mut self, position: u32) -> Frame {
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
    fn leave(&mut self, frame: Frame, has_changed: bool) -> u32 {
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
    fn enrol(&mut self, position: u32) {
        let order = self.clock;
        self.clock += 1;
        self.member(position).order = order;
        if self.member(position).is_due {
            self.due.insert((order, position));
        }
    }

    fn outdate(&mut self, mut pending: Vec<u32>) {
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
    fn begin_sweep(&mut self, head: Frame) -> bool {
        self.sweep += 1;
        let own = self.postponed.extract_if(.., |position| *position >= head.position).collect();
        self.outdate(own);
        self.due.range((head.clock, 0)..).next().is_some()
    }

    /// Takes the next member of the component that is due, after the order `last` or before it.
    fn next_due(&mut self, head: Frame, last: Option<u32>, is_forward: bool) -> Option<(u32, u32)> {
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

impl Solver {
    /// Opens an instance. Returns its position, and the frame of its first run unless that is left for the sweeps.
    #[inline]
    pub(super) fn open(&self, instance: Instance) -> (u32, Option<Frame>) {
        let state = &mut *self.0.borrow_mut();
        let (position, reentered) = (state.members.len() as u32, state.context.reentered);
        let is_circular = instance.role == Role::Circular;
        let is_due = is_circular && reentered != NONE && state.member(reentered).instance.group == instance.group;
        state.members.push(Member {
            instance,
            readers: Vec::new(),
            running: 0,
            is_current: is_circular,
            is_due,
            order: NONE,
            changes: 0,
            sweep: 0,
            runs_in_sweep: 0,
        });
        if is_due {
            state.enrol(position);
            state.context.oldest = state.context.oldest.min(reentered);
            state.first_work += 1;
        }
        (position, (!is_due).then(|| state.enter(position)))
    }

    /// Ends a first run that read nothing open, and closes its instance. Returns whether it was such a run.
    #[inline]
    pub(super) fn leave_alone(&self, frame: Frame) -> bool {
        let state = &mut *self.0.borrow_mut();
        let is_alone = state.context.oldest == NONE && !state.member(frame.position).is_due;
        if is_alone {
            state.context = frame.outer;
            state.members.pop();
        }
        is_alone
    }

    /// Ends any other first run. If its instance is the oldest of a component, this solves and closes that.
    pub(super) fn leave_first(&self, host: &dyn Host, head: Frame, has_changed: bool) {
        let mut oldest = self.0.borrow_mut().leave(head, has_changed);
        let (mut is_forward, later_work, mut culprit) = (true, self.0.borrow().later_work, head.position);
        // Sweeps go both ways in turn, so that a value crosses a doubly linked list in two.
        while oldest >= head.position && self.0.borrow_mut().begin_sweep(head) {
            let mut last = None;
            let next = |last| self.0.borrow_mut().next_due(head, last, is_forward);
            while let Some((order, position)) = (oldest >= head.position).then(|| next(last)).flatten() {
                let (read, has_changed) = self.run(host, position);
                (oldest, last, culprit) = (oldest.min(read), Some(order), if has_changed { position } else { culprit });
                self.check_limits(host, head, later_work, culprit);
            }
            is_forward = !is_forward;
        }
        let mut state = self.0.borrow_mut();
        if oldest < head.position {
            state.context.oldest = state.context.oldest.min(oldest);
            return;
        }
        let members = state.members.split_off(head.position as usize);
        drop(state);
        for member in members {
            host.act(member.instance, if member.is_current { Act::Close } else { Act::Forget });
        }
    }

    fn check_limits(&self, host: &dyn Host, head: Frame, later_work: u64, culprit: u32) {
        let state = self.0.borrow();
        let Member { instance, changes, .. } = state.members[culprit as usize];
        let fault = if instance.role == Role::Circular && changes > MAX_CHANGES {
            format!("it has changed more often than the limit of {} times", grouped(MAX_CHANGES as usize))
        } else if state.later_work - later_work > SPARE_WORK + REPEATS * (state.first_work - head.first_work) {
            format!("its cycle has taken more than the limit of {REPEATS} times the work of its first round")
        } else {
            return;
        };
        let message = format!("`{}` does not settle: {fault}", host.name(instance.ring));
        let help = "the equations on a cycle have to move its values one way, and only finitely far";
        stop(Diagnostic::error(host.places().at(instance.at).span, message).with_help(help))
    }

    /// Runs an open instance. Returns the oldest that it read, and whether it changed.
    fn run(&self, host: &dyn Host, position: u32) -> (u32, bool) {
        let frame = self.0.borrow_mut().enter(position);
        let instance = self.0.borrow().members[position as usize].instance;
        let has_changed = host.act(instance, Act::Run);
        (self.0.borrow_mut().leave(frame, has_changed), has_changed)
    }

    /// Sees to it that an open instance has a value, and notes who reads it.
    pub(super) fn read(&self, host: &dyn Host, position: u32) {
        let is_current = self.0.borrow().members[position as usize].is_current;
        let oldest = if is_current { position } else { self.run(host, position).0.min(position) };
        let state = &mut *self.0.borrow_mut();
        state.work();
        state.context.oldest = state.context.oldest.min(oldest);
        let reader = state.context.reader;
        let member = state.member(position);
        if !member.is_current {
            state.outdate(vec![reader]);
        } else if member.instance.role != Role::Sender && member.readers.last() != Some(&reader) {
            member.readers.push(reader);
        }
    }

    pub(super) fn outdate(&self, position: u32) {
        self.0.borrow_mut().outdate(vec![position]);
    }
}
