//! `<fenv.h>`. The machine always rounds to the nearest and keeps no flags, so the header names no exceptions and only
//! that direction, as C allows. What asks for any other fails.

use super::call::{Call, Function};
use super::stop::Stop;

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("fegetround", 0, |_| Ok(0)),
    Function::new("fesetround", 1, |call| unless_zero(call, 0)),
    Function::new("feclearexcept", 1, |call| unless_zero(call, 0)),
    Function::new("feraiseexcept", 1, |call| unless_zero(call, 0)),
    Function::new("fetestexcept", 1, |_| Ok(0)),
    Function::new("fegetexceptflag", 2, |call| unless_zero(call, 1)),
    Function::new("fesetexceptflag", 2, |call| unless_zero(call, 1)),
    Function::new("fegetenv", 1, store),
    Function::new("feholdexcept", 1, store),
    Function::new("fesetenv", 1, |_| Ok(0)),
    Function::new("feupdateenv", 1, |_| Ok(0)),
];

fn unless_zero(call: &Call<'_, '_>, position: usize) -> Result<u64, Stop> {
    Ok((call.int(position) != 0).into())
}

fn store(call: &mut Call<'_, '_>) -> Result<u64, Stop> {
    Ok(call.process.memory.set_int(call.arguments[0], 0).map(|()| 0)?)
}
