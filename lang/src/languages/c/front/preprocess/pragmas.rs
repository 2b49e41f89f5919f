//! The pragmas that change what a program means. All others are ignored.

use ag_core::Diagnostic;

use super::state::Preprocessor;
use crate::c::front::token::{Kind, Token};

impl Preprocessor<'_> {
    pub fn pragma(&mut self, tokens: &[Token]) {
        let words: Vec<&str> = tokens.iter().map(|&token| self.spellings.of(token)).collect();
        let is_sound = match words[..] {
            ["once"] => {
                self.input.file.once.set(true);
                true
            }
            ["agc", word @ ("yield" | "insist")] => {
                self.input.yields = word == "yield";
                true
            }
            ["pack", "(", .., ")"] => self.pack(&tokens[2..tokens.len() - 1]).is_some(),
            [word @ ("push_macro" | "pop_macro"), "(", name, ")"] if tokens[2].kind == Kind::String => {
                let (pushes, name) = (word == "push_macro", name.trim_matches('"').to_owned());
                let name = self.spellings.intern(&name);
                if pushes {
                    self.pushed.push((name, self.meaning(name).cloned()));
                } else if let Some(latest) = self.pushed.iter().rposition(|(pushed, _)| *pushed == name) {
                    self.slot(name).meaning = self.pushed.remove(latest).1;
                }
                true
            }
            ["pack" | "push_macro" | "pop_macro", ..] => false,
            _ => true,
        };
        if !is_sound {
            let message = format!("this `#pragma {}` is malformed, and is ignored", self.spellings.of(tokens[0]));
            self.errors.push(Diagnostic::warning(tokens[0].span, message));
        }
    }

    /// Takes `push` or `pop`, a name and a number, each optional.
    fn pack(&mut self, operands: &[Token]) -> Option<()> {
        let bytes = match operands.iter().find(|token| token.kind == Kind::Number) {
            Some(&number) => Some(
                self.spellings.of(number).parse().ok().filter(|bytes: &u8| *bytes <= 16 && bytes.count_ones() <= 1)?,
            ),
            None => None,
        };
        let mut words = operands.iter().filter(|token| token.kind == Kind::Word);
        let (action, name) =
            (words.next().map(|&word| self.spellings.of(word)), words.next().map(|name| name.spelling));
        match action {
            None => self.pack = 0,
            Some("push") => self.packs.push((name, self.pack)),
            Some("pop") => {
                let latest = self.packs.iter().rposition(|(pushed, _)| name.is_none() || *pushed == name)?;
                self.pack = self.packs.drain(latest..).next()?.1;
            }
            Some(_) => return None,
        }
        self.pack = bytes.unwrap_or(self.pack);
        Some(())
    }
}
