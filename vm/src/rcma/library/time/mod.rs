//! `<time.h>`: clocks, and the calendar. Local time is UTC.

mod calendar;
mod strftime;

use std::time::Duration;

use self::calendar::{Date, FIELDS};
use super::call::{Call, Function};
use super::state::clock::Clock;
use super::stop::{EINVAL, EOVERFLOW, Stop};
use super::text::multibyte::{narrowed, store_wide};
use crate::outcome::Cause;

const TM_BYTES: u64 = 56;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("clock", 0, |call| Ok(clock(call).busy().as_micros() as u64)),
    Function::new("time", 1, time),
    Function::new("timespec_get", 2, |call| match call.int(1) {
        1 => store_time(call, 0, Clock::now, 1).map(|_| 1),
        _ => Ok(0),
    }),
    Function::new("gettimeofday", 2, |call| {
        if call.arguments[0] == 0 { Ok(0) } else { store_time(call, 0, Clock::now, 1000) }
    }),
    Function::new("clock_gettime", 2, |call| match call.int(0) {
        0 | 5 => store_time(call, 1, Clock::now, 1),
        1 | 4 | 6 | 7 => store_time(call, 1, Clock::elapsed, 1),
        2 | 3 => store_time(call, 1, Clock::busy, 1),
        _ => Err(EINVAL),
    }),
    Function::new("sleep", 1, |call| sleep(call, Duration::from_secs((call.arguments[0] as u32).into()))),
    Function::new("usleep", 1, |call| sleep(call, Duration::from_micros((call.arguments[0] as u32).into()))),
    Function::new("nanosleep", 2, |call| {
        match (call.process.memory.word(call.arguments[0])?, call.process.memory.word(call.arguments[0] + 8)?) {
            (seconds @ ..0x8000_0000_0000_0000, nanoseconds @ ..1_000_000_000) => {
                sleep(call, Duration::new(seconds, nanoseconds as u32))
            }
            _ => Err(EINVAL),
        }
    }),
    Function::new("difftime", 2, |call| {
        Ok(((i128::from(call.arguments[0] as i64) - i128::from(call.arguments[1] as i64)) as f64).to_bits())
    }),
    Function::new("gmtime", 1, |call| break_down(call, None, "GMT")).or_null(),
    Function::new("gmtime_r", 2, |call| break_down(call, Some(call.arguments[1]), "GMT")).or_null(),
    Function::new("localtime", 1, |call| break_down(call, None, "UTC")).or_null(),
    Function::new("localtime_r", 2, |call| break_down(call, Some(call.arguments[1]), "UTC")).or_null(),
    Function::new("mktime", 1, |call| normalise(call, "UTC")),
    Function::new("timegm", 1, |call| normalise(call, "GMT")),
    Function::new("tzset", 0, |_| Ok(0)),
    Function::new("asctime", 1, |call| asctime(call, date(call, 0)?, None)).or_null(),
    Function::new("asctime_r", 2, |call| asctime(call, date(call, 0)?, Some(call.arguments[1]))).or_null(),
    Function::new("ctime", 1, |call| asctime(call, moment(call)?, None)).or_null(),
    Function::new("ctime_r", 2, |call| asctime(call, moment(call)?, Some(call.arguments[1]))).or_null(),
    Function::new("strftime", 4, |call| {
        let ([target, size], text) = (call.named(), formatted(call, &call.text(2)?)?);
        let fits = (text.len() as u64) < size;
        if fits { Ok(call.process.memory.write_string(target, &text).map(|()| text.len() as u64)?) } else { Ok(0) }
    }),
    Function::new("wcsftime", 4, |call| {
        let ([target, size, format], memory) = (call.named(), &call.process.memory);
        let text = formatted(call, narrowed(memory, format)?.as_bytes())?;
        Ok(store_wide(&mut call.process.memory, target, size, &text)?.unwrap_or(0))
    }),
];

fn clock<'c>(call: &'c mut Call<'_, '_>) -> &'c mut Clock {
    let state = &mut call.process.state;
    state.missed.real_time = !state.clock.is_real();
    &mut state.clock
}

fn time(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    let seconds = clock(call).now().as_secs();
    if call.arguments[0] != 0 {
        call.process.memory.set_word(call.arguments[0], seconds)?;
    }
    Ok(seconds)
}

/// Stores seconds, and the rest in units of so many nanoseconds, where an argument points.
fn store_time(
    call: &mut Call<'_, '_>,
    position: usize,
    read: fn(&mut Clock) -> Duration,
    unit: u32,
) -> Result<u64, Stop> {
    let time = read(clock(call));
    let words = [time.as_secs(), (time.subsec_nanos() / unit).into()].map(u64::to_le_bytes);
    Ok(call.process.memory.write(call.arguments[position], words.as_flattened()).map(|()| 0)?)
}

fn sleep(call: &mut Call<'_, '_>, time: Duration) -> Result<u64, Stop> {
    call.process.console.flush()?;
    clock(call).sleep(time);
    Ok(0)
}

/// The `struct tm` that an argument points to.
fn date(call: &Call<'_, '_>, position: usize) -> Result<Date, Cause> {
    let (fields, _) = call.process.memory.bytes(call.arguments[position], 4 * FIELDS as u64)?.as_chunks();
    Ok(Date::from(std::array::from_fn(|index| i32::from_le_bytes(fields[index]))))
}

/// The `time_t` that the first argument points to.
fn moment(call: &Call<'_, '_>) -> Result<Date, Stop> {
    Date::at(call.process.memory.word(call.arguments[0])? as i64).ok_or(EOVERFLOW)
}

fn store(call: &mut Call<'_, '_>, target: u64, date: Date, zone: &str) -> Result<u64, Stop> {
    let zone = call.process.string(zone)?;
    let bytes = [date.fields().map(i32::to_le_bytes).as_flattened(), &[0; 16], &zone.to_le_bytes()].concat();
    Ok(call.process.memory.write(target, &bytes).map(|()| target)?)
}

fn break_down(call: &mut Call<'_, '_>, target: Option<u64>, zone: &str) -> Result<u64, Stop> {
    let (date, target) = (moment(call)?, target.map_or_else(|| call.process.object("tm", TM_BYTES), Ok)?);
    store(call, target, date, zone)
}

fn normalise(call: &mut Call<'_, '_>, zone: &str) -> Result<u64, Stop> {
    let seconds = date(call, 0)?.seconds();
    store(call, call.arguments[0], Date::at(seconds).ok_or(EOVERFLOW)?, zone).map(|_| seconds as u64)
}

fn asctime(call: &mut Call<'_, '_>, date: Date, target: Option<u64>) -> Result<u64, Stop> {
    let target = target.map_or_else(|| call.process.object("asctime", 128), Ok)?;
    Ok(call.process.memory.write_string(target, &strftime::format(b"%c\n", date, b"")).map(|()| target)?)
}

/// The fourth argument in a format.
fn formatted(call: &Call<'_, '_>, format: &[u8]) -> Result<Vec<u8>, Cause> {
    let memory = &call.process.memory;
    // A program that fills the struct itself need not know of the zone.
    let zone = memory.word(call.arguments[3].wrapping_add(TM_BYTES - 8)).and_then(|zone| memory.string(zone));
    Ok(strftime::format(format, date(call, 3)?, zone.ok().filter(|&zone| zone == b"GMT").unwrap_or(b"UTC")))
}
