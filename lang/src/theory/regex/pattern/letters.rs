//! The characters that each leaf reads.

use ag_core::{Diagnostic, Diagnostics};

use crate::regex::characters::{Characters, unescape};

ag_macros::aspect! {
    syn value: Option<char> on Character;
    syn letters: Characters on Atom;
    collect errors: Diagnostics on Pattern, Expression, Atom, Character;

    plain | inner { self.value = self.text.chars().next(); }
    escape {
        self.value = unescape(self.text);
        self.errors += self.value.is_none().then(|| {
            Diagnostic::error(self.span, "this escape names no character")
                .with_help(r"escapes are \n, \r, \t, \f, \v, \x41, \u{3b1}, and a backslash before punctuation")
        }).into();
    }

    any { self.letters = Characters::between('\n', '\n').complement(); }
    shorthand { self.letters = Characters::shorthand(self.text); }
    named {
        let known: Option<Characters> = Characters::named(self.text.trim_matches(['[', ':', ']']));
        self.letters = self.known.clone().unwrap_or_default();
        if self.known.is_none() {
            self.errors.push(Diagnostic::error(self.span, "there is no class of this name")
                .with_help("there are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit"));
        }
    }
    single | member { self.letters = between(character.value, character.value); }
    range {
        self.letters = between(low.value, high.value);
        self.errors += (high.value.is_some() && low.value > high.value)
            .then(|| Diagnostic::error(self.span, "this range runs backwards")).into();
    }
    class {
        let listed: Characters = Characters::union(members.letters);
        self.letters = if negated.is_some() { self.listed.complement() } else { self.listed.clone() };
    }
    reserved {
        self.letters = Characters::default();
        self.errors += Diagnostic::error(self.span, match self.text {
            "{" => "expected a count such as `{2}` or `{2,5}`; only token rules have `{name}`",
            _ => "there are no anchors: a pattern always matches a whole word",
        }).with_help(format!("for the character itself, write `\\{}`", self.text)).into();
    }
}

fn between(low: Option<char>, high: Option<char>) -> Characters {
    low.zip(high).map(|(low, high)| Characters::between(low, high)).unwrap_or_default()
}
