//! The end of the program, jumps out of functions, and signals.

use super::call::{Call, Function, int};
use super::files::unistd::PROCESS;
use super::state::{Action, SIGNALS};
use super::stop::{EINVAL, ESRCH, Stop, misuse};
use crate::outcome::Cause;

/// `invoke Ri __goto` goes to the label that its argument points to. The machine does that itself.
pub(crate) const GOTO: &str = "__goto";
/// C promises 32.
const MAX_EXIT_HANDLERS: usize = 1 << 16;
const ABORT: usize = 6;
/// `SIGKILL` and `SIGSTOP`.
const UNCATCHABLE: [usize; 2] = [9, 19];
const SET_BYTES: u64 = 128;
const WITH_INFORMATION: i32 = 4;
const ONCE: i32 = i32::MIN;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("exit", 1, exit),
    Function::new("quick_exit", 1, |call| finish(call, 1)),
    Function::new("_Exit", 1, |call| Err(Stop::Exit(call.arguments[0] as u8))),
    Function::new("_exit", 1, |call| Err(Stop::Exit(call.arguments[0] as u8))),
    Function::new("atexit", 1, |call| register(call, 0)),
    Function::new("at_quick_exit", 1, |call| register(call, 1)),
    Function::new("abort", 0, |call| abort(call, Cause::Aborted.into())),
    Function::new("__assertion_failed", 3, assertion_failed),
    Function::new("__builtin_trap", 0, |_| Err(misuse("the program has reached `__builtin_trap`"))),
    Function::new("__builtin_unreachable", 0, |_| Err(misuse("the program has reached `__builtin_unreachable`"))),
    Function::new(GOTO, 1, |_| Err(misuse("`__goto` can only be invoked by its name"))),
    Function::new("setjmp", 1, setjmp),
    Function::new("_setjmp", 1, setjmp),
    Function::new("sigsetjmp", 2, sigsetjmp),
    Function::new("longjmp", 2, longjmp),
    Function::new("_longjmp", 2, longjmp),
    Function::new("siglongjmp", 2, siglongjmp),
    Function::new(
        "signal",
        2,
        |call| Ok(replace(call, Some(Action { handler: call.arguments[1], flags: 0 }))?.handler),
    ),
    Function::new("sigaction", 3, sigaction),
    Function::new("raise", 1, |call| raise(call, call.int(0))),
    Function::new("kill", 2, |call| if call.arguments[0] == PROCESS { raise(call, call.int(1)) } else { Err(ESRCH) }),
    Function::new("sigprocmask", 3, sigprocmask),
    Function::new("sigemptyset", 1, |call| {
        Ok(call.process.memory.write(call.arguments[0], &[0; SET_BYTES as usize]).map(|()| 0)?)
    }),
    Function::new("sigfillset", 1, |call| {
        Ok(call.process.memory.write(call.arguments[0], &[!0; SET_BYTES as usize]).map(|()| 0)?)
    }),
    Function::new("sigaddset", 2, |call| change_set(call, |set, bit| set | bit)),
    Function::new("sigdelset", 2, |call| change_set(call, |set, bit| set & !bit)),
    Function::new("sigismember", 2, |call| {
        Ok((call.process.memory.word(call.arguments[0])? & bit(signal(call.int(1))?) != 0).into())
    }),
    Function::new("strsignal", 1, |call| Ok(call.process.string(describe(call.arguments[0] as i32))?)),
];

/// Also what `halt` does.
pub(crate) fn exit(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    finish(call, 0)
}

fn finish(call: &mut Call<'_, '_>, list: usize) -> Result<u64, Stop> {
    while let Some(handler) = call.process.state.exit_handlers[list].pop() {
        call.call_back(handler, &[])?;
    }
    Err(Stop::Exit(call.arguments[0] as u8))
}

fn register(call: &mut Call<'_, '_>, list: usize) -> Result<u64, Stop> {
    let handlers = &mut call.process.state.exit_handlers[list];
    if handlers.len() == MAX_EXIT_HANDLERS {
        return Ok(int(-1));
    }
    handlers.push(call.arguments[0]);
    Ok(0)
}

fn abort(call: &mut Call<'_, '_>, fault: Stop) -> Result<u64, Stop> {
    if call.process.state.actions[ABORT].handler > 1 {
        deliver(call, ABORT)?;
    }
    Err(fault)
}

fn assertion_failed(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let [condition, file, line] = call.named();
    let text = |address| call.process.memory.string(address).map(String::from_utf8_lossy);
    let fault = misuse(format!("assertion `{}` failed at {}:{line}", text(condition)?, text(file)?));
    abort(call, fault)
}

fn setjmp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    call.caller.set_jump(call.process, call.arguments[0]).map(|()| 0)
}

fn longjmp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let value = if call.int(1) == 0 { 1 } else { int(call.int(1)) };
    Err(call.caller.long_jump(call.process, call.arguments[0], value))
}

/// Where a `sigjmp_buf` says whether it has the blocked signals, which follow.
const SAVED_MASK: u64 = 128;

fn sigsetjmp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let saved = [(call.int(1) != 0).into(), call.process.state.blocked].map(u64::to_le_bytes);
    call.process.memory.write(call.arguments[0].wrapping_add(SAVED_MASK), saved.as_flattened())?;
    setjmp(call)
}

fn siglongjmp(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let saved = call.arguments[0].wrapping_add(SAVED_MASK);
    if call.process.memory.word(saved)? != 0 {
        call.process.state.blocked = call.process.memory.word(saved + 8)?;
    }
    longjmp(call)
}

fn signal(number: i32) -> Result<usize, Stop> {
    usize::try_from(number).ok().filter(|number| (1..SIGNALS).contains(number)).ok_or(EINVAL)
}

fn bit(signal: usize) -> u64 {
    1 << (signal - 1)
}

/// Returns the old action for the signal that is the first argument.
fn replace(call: &mut Call<'_, '_>, new: Option<Action>) -> Result<Action, Stop> {
    let signal = signal(call.int(0))?;
    let action = &mut call.process.state.actions[signal];
    match new {
        Some(_) if UNCATCHABLE.contains(&signal) => Err(EINVAL),
        Some(new) => Ok(std::mem::replace(action, new)),
        None => Ok(*action),
    }
}

fn sigaction(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    const FLAGS: u64 = 8 + SET_BYTES;
    let ([_, new, old], memory) = (call.named(), &call.process.memory);
    let new =
        if new == 0 { None } else { Some(Action { handler: memory.word(new)?, flags: memory.int(new + FLAGS)? }) };
    let Action { handler, flags } = replace(call, new)?;
    if old != 0 {
        call.process
            .memory
            .write(old, &[&handler.to_le_bytes()[..], &[0; SET_BYTES as usize], &flags.to_le_bytes()].concat())?;
    }
    Ok(0)
}

fn raise(call: &mut Call<'_, '_>, number: i32) -> Result<u64, Stop> {
    if number != 0 {
        call.process.state.pending |= bit(signal(number)?);
    }
    deliver_pending(call)
}

fn deliver_pending(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    while let due @ 1.. = call.process.state.pending & !call.process.state.blocked {
        let signal = due.trailing_zeros() as usize + 1;
        call.process.state.pending &= !bit(signal);
        deliver(call, signal)?;
    }
    Ok(0)
}

fn deliver(call: &mut Call<'_, '_>, signal: usize) -> Result<(), Stop> {
    let Action { handler, flags } = call.process.state.actions[signal];
    match handler {
        // `SIGCHLD`, `SIGCONT`, `SIGURG` and `SIGWINCH` do nothing by default.
        0 if ![17, 18, 23, 28].contains(&signal) => {
            return Err(misuse(format!("the program has raised signal {signal} ({})", describe(signal as i32))));
        }
        0 | 1 => return Ok(()),
        _ if flags & ONCE != 0 => call.process.state.actions[signal] = Action::default(),
        _ => {}
    }
    let information = if flags & WITH_INFORMATION != 0 { call.process.object("siginfo", 128)? } else { 0 };
    if information != 0 {
        call.process.memory.set_int(information, signal as i32)?;
    }
    let blocked = call.process.state.blocked;
    call.process.state.blocked |= bit(signal);
    call.call_back(handler, &[signal as u64, information, 0])?;
    call.process.state.blocked = blocked;
    Ok(())
}

fn sigprocmask(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let ([_, new, old], blocked) = (call.named(), call.process.state.blocked);
    if new != 0 {
        let set = call.process.memory.word(new)?;
        let changed = *[blocked | set, blocked & !set, set].get(call.int(0) as usize).ok_or(EINVAL)?;
        call.process.state.blocked = UNCATCHABLE.iter().fold(changed, |set, &signal| set & !bit(signal));
    }
    if old != 0 {
        call.process.memory.set_word(old, blocked)?;
    }
    deliver_pending(call)
}

fn change_set(call: &mut Call<'_, '_>, change: fn(u64, u64) -> u64) -> Result<u64, Stop> {
    let changed = change(call.process.memory.word(call.arguments[0])?, bit(signal(call.int(1))?));
    Ok(call.process.memory.set_word(call.arguments[0], changed).map(|()| 0)?)
}

fn describe(signal: i32) -> String {
    const NAMES: &str = "Hangup|Interrupt|Quit|Illegal instruction|Trace/breakpoint trap|Aborted|Bus error|\
        Floating point exception|Killed|User defined signal 1|Segmentation fault|User defined signal 2|Broken pipe|\
        Alarm clock|Terminated|Stack fault|Child exited|Continued|Stopped (signal)|Stopped|Stopped (tty input)|\
        Stopped (tty output)|Urgent I/O condition|CPU time limit exceeded|File size limit exceeded|\
        Virtual timer expired|Profiling timer expired|Window changed|I/O possible|Power failure|Bad system call";
    NAMES
        .split('|')
        .nth((signal as usize).wrapping_sub(1))
        .map_or_else(|| format!("Unknown signal {signal}"), String::from)
}
