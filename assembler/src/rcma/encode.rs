//! Lines to an image.

use ag_vm::rcma::{Function, Image, Instruction, Place, is_library_function};
use rustc_hash::FxHashMap;

use super::check::checked;
use super::data::Data;
use super::line::{Line, is_reserved};
use crate::name::Name;
use crate::symbols::{Names, Problem, Space};

#[derive(Default)]
pub struct Encoder {
    code: Vec<Instruction>,
    functions: Vec<Function>,
    /// The names that have been resolved, so that each function has one index.
    places: FxHashMap<Name, Place>,
    data: Data,
}

impl Encoder {
    pub(super) fn add(&mut self, line: &Line, names: &Names<'_>) -> Result<(), Problem> {
        match *line {
            Line::Label(name) => definable(name),
            Line::Function(name) => definable(name).and(self.place(name, names).map(drop)),
            Line::Data(name, size) => {
                self.data.open(name, size)?;
                match names.find(Space::Code, name) {
                    Some(_) => Err(Problem::about(name, "names both code and data")),
                    None => definable(name),
                }
            }
            Line::Set(width, offset, constant) => {
                let constant = constant.resolve(|name| self.place(name, names))?;
                self.data.set(width, offset, constant)
            }
            Line::Bytes(offset, text) => match text.as_str().chars().map(u8::try_from).collect::<Result<Vec<_>, _>>() {
                Ok(bytes) => self.data.write(offset, &bytes),
                Err(_) => Err(Problem::new("a character above U+00FF is not a byte".into())),
            },
            Line::Zero(offset, length) => self.data.zero(offset, length),
            Line::Printed(name, _) => Err(Problem::about(name, "has been printed, and cannot be linked")),
            _ => line.instruction().map_or(Ok(()), |instruction| self.instruction(instruction, names)),
        }
    }

    pub(super) fn finish(self) -> Image {
        Image { code: self.code, functions: self.functions, objects: self.data.finish() }
    }

    fn instruction(&mut self, named: Instruction<Name, Name>, names: &Names<'_>) -> Result<(), Problem> {
        let resolved = named.resolve(|name| self.place(name, names), |name| Ok(names.target(name)? as u32))?;
        if let (Instruction::Invoke(_, Some(name)), Instruction::Invoke(_, Some(Place::Object(_)))) = (named, resolved)
        {
            return Err(Problem::about(name, "is data, not a function"));
        }
        self.code.push(checked(resolved)?);
        Ok(())
    }

    /// Any label becomes a function once its address is taken.
    fn place(&mut self, name: Name, names: &Names<'_>) -> Result<Place, Problem> {
        if let Some(&place) = self.places.get(&name) {
            return Ok(place);
        }
        let place = match names.find(Space::Object, name) {
            Some(index) => Place::Object(index as u32),
            None => {
                self.functions.push(function(name, names)?);
                Place::Function(self.functions.len() as u32 - 1)
            }
        };
        self.places.insert(name, place);
        Ok(place)
    }
}

fn function(name: Name, names: &Names<'_>) -> Result<Function, Problem> {
    let text = name.to_string();
    // `symbol` appends a `$` to a C name that is reserved here.
    let identifier = text.strip_suffix('$').unwrap_or(&text);
    match names.find(Space::Code, name) {
        Some(address) => Ok(Function { name: text, entry: Some(address as u32) }),
        None if is_library_function(identifier) => Ok(Function { name: identifier.into(), entry: None }),
        None => Err(Problem { message: format!("undefined reference to `{identifier}`"), name: Some(name) }),
    }
}

fn definable(name: Name) -> Result<(), Problem> {
    match name.written().is_some_and(is_reserved) {
        true => Err(Problem::about(name, "cannot be a name, because it reads as a register or a number")),
        false => Ok(()),
    }
}
