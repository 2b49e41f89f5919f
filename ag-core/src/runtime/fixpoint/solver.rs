//! Finds the strongly connected components of instances while they are evaluated, and solves each as one.
//!
//! An instance that has begun is *open*, as in Tarjan's search. One that read nothing open closes at once, so it costs
//! little more than a remembered one. Otherwise the oldest instance of its component iterates, when its own first run
//! has ended, and closes them all. So there are no nested fixpoints, and nothing outside sees an unfinished value.
//!
//! Only `circular` instances are compared. A change outdates the ordinary instances that read it, and those that read
//! them; they run again when they are next read. The circular ones that it reaches become due.

use std::cell::RefCell;

use super::open::{Frame, Instance, Member, NONE, Role, State};
use crate::runtime::demand::{MAX_CHANGES, Places, REPEATS, SPARE_WORK, grouped, stop};
use crate::text::Diagnostic;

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

/// The open instances of one evaluation.
#[derive(Default)]
pub struct Solver(RefCell<State>);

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
        let mut members = state.members.split_off(head.position as usize);
        for member in members.iter_mut().filter(|member| member.readers.capacity() > 0) {
            member.readers.clear();
            state.spare.push(std::mem::take(&mut member.readers));
        }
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
        let member = &mut state.members[position as usize];
        if !member.is_current {
            state.outdate(vec![reader]);
        } else if member.instance.role != Role::Sender && member.readers.last() != Some(&reader) {
            if member.readers.capacity() == 0 {
                member.readers = state.spare.pop().unwrap_or_default();
            }
            member.readers.push(reader);
        }
    }

    pub(super) fn outdate(&self, position: u32) {
        self.0.borrow_mut().outdate(vec![position]);
    }
}
