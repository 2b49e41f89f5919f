//! Random pest grammars, with every modifier, trivia, lookahead and the stack, and texts that mostly fit them.

use fastrand::Rng;
use itertools::Itertools;

/// The rules `r0` to `r5`.
const RULES: usize = 6;
const LITERALS: [&str; 8] = ["a", "b", "c", "ab", "é", "(", "#", " "];

#[derive(Clone)]
enum Expr {
    /// Its notation, and a text that it may match.
    Terminal(String, &'static str),
    Call(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    /// What stands before and after the operand, and how often the operand comes at least and at most.
    Around(&'static str, Box<Expr>, &'static str, (usize, usize)),
}

/// A grammar whose start is the rule `r0`.
pub struct Grammar {
    rules: Vec<(&'static str, Expr)>,
    /// The modifier of `WHITESPACE`, if there is one.
    white_space: Option<&'static str>,
    /// The modifier and the body of `COMMENT`, if there is one.
    comment: Option<(&'static str, Expr)>,
}

fn literal(text: &'static str) -> Expr {
    Expr::Terminal(format!("{text:?}"), text)
}

fn around(before: &'static str, operand: Expr, after: &'static str, times: (usize, usize)) -> Expr {
    Expr::Around(before, Box::new(operand), after, times)
}

struct Generator {
    random: Rng,
    rule: usize,
    /// Whether recursion and loops are guarded by something that consumes.
    is_careful: bool,
}

impl Generator {
    fn solid(&mut self) -> Expr {
        let terminal = |notation: &str, text| Expr::Terminal(notation.to_owned(), text);
        match self.random.u8(..12) {
            0 => terminal("^\"aB\"", "Ab"),
            1 => terminal("'a'..'c'", "b"),
            2 => terminal("ASCII_DIGIT", "7"),
            3 => terminal("LETTER", "é"),
            _ => literal(LITERALS[self.random.usize(..LITERALS.len())]),
        }
    }

    fn stack(&mut self) -> Expr {
        let terminal = |notation: &str| Expr::Terminal(notation.to_owned(), "a");
        let usage = match self.random.u8(..7) {
            0 => terminal("PEEK"),
            1 => terminal("PEEK[..]"),
            2 => terminal("PEEK[-1..]"),
            3 => Expr::Terminal("DROP".to_owned(), ""),
            4 => terminal("PEEK_ALL"),
            // pest forgets to undo a `POP_ALL` that fails outside of a sequence.
            5 => terminal("POP_ALL"),
            _ => terminal("POP"),
        };
        let push = match self.random.u8(..5) {
            0 if self.is_careful => Expr::Terminal("PUSH_LITERAL(\"a\")".to_owned(), ""),
            1 => around("PUSH(", Expr::Choice(vec![literal("b"), literal("a")]), ")", (1, 1)),
            _ => around("PUSH(", literal("a"), ")", (1, 1)),
        };
        Expr::Sequence(if self.random.u8(..4) == 0 {
            vec![self.solid(), usage]
        } else {
            vec![push, self.solid(), usage]
        })
    }

    /// Something that can fail, and that consumes if it does not.
    fn guarded(&mut self, depth: u8) -> Expr {
        if !self.is_careful {
            return self.expr(depth, true);
        }
        let first = self.solid();
        if self.random.u8(..4) == 0 { first } else { Expr::Sequence(vec![first, self.expr(depth, true)]) }
    }

    fn expr(&mut self, depth: u8, has_consumed: bool) -> Expr {
        let first = if has_consumed || !self.is_careful { 0 } else { self.rule + 1 };
        let Some(depth) = depth.checked_sub(1) else {
            // Only later rules are called for sure, so that texts are finite.
            return match self.random.u8(..10) {
                0..4 if self.rule + 1 < RULES => Expr::Call(self.random.usize(self.rule + 1..RULES)),
                4..6 if first < RULES => around("", Expr::Call(self.random.usize(first..RULES)), "?", (0, 1)),
                _ => self.solid(),
            };
        };
        match self.random.u8(..20) {
            0..5 => Expr::Sequence((0..self.random.usize(2..4)).map(|_| self.expr(depth, has_consumed)).collect()),
            5 | 6 => Expr::Choice(vec![self.guarded(depth), self.expr(depth, has_consumed)]),
            7 | 8 => {
                let shared = self.guarded(depth);
                let longer = Expr::Sequence(vec![shared.clone(), self.solid()]);
                let mut alternatives = vec![longer, self.guarded(0), shared];
                alternatives.swap(1, self.random.usize(1..3));
                Expr::Choice(alternatives)
            }
            9 => around("", self.expr(depth, has_consumed), "?", (0, 1)),
            10 | 11 => around("", self.guarded(depth), "*", (0, 2)),
            12 => around("", self.guarded(depth), "+", (1, 2)),
            13 => {
                let (count, times) =
                    [("{2}", (2, 2)), ("{1,}", (1, 2)), ("{,2}", (0, 2)), ("{1,2}", (1, 2))][self.random.usize(..4)];
                around("", self.guarded(0), count, times)
            }
            14 => {
                let wanted = self.expr(depth, has_consumed);
                Expr::Sequence(vec![around("&", wanted.clone(), "", (0, 0)), wanted])
            }
            15 => Expr::Sequence(vec![around("!", self.guarded(depth), "", (0, 0)), self.expr(depth, has_consumed)]),
            16 => {
                let element = self.solid();
                let round = Expr::Sequence(vec![element.clone(), self.expr(0, true)]);
                Expr::Sequence(vec![around("", round, "*", (0, 2)), element])
            }
            17 => Expr::Terminal("((!(\"c\" | \"(\") ~ ANY)* ~ \"c\")".to_owned(), "b c"),
            _ => self.stack(),
        }
    }
}

impl Expr {
    fn notation(&self) -> String {
        match self {
            Self::Terminal(notation, _) => notation.clone(),
            Self::Call(rule) => format!("r{rule}"),
            Self::Sequence(parts) => format!("({})", parts.iter().map(Self::notation).join(" ~ ")),
            Self::Choice(parts) => format!("({})", parts.iter().map(Self::notation).join(" | ")),
            Self::Around(before, operand, after, _) => format!("({before}{}{after})", operand.notation()),
        }
    }
}

impl Grammar {
    /// A grammar that pest accepts, if `is_careful`. Otherwise it may have endless loops and left recursion.
    pub fn random(seed: u64, is_careful: bool) -> Self {
        let mut generator = Generator { random: Rng::with_seed(seed), rule: 0, is_careful };
        let mut random = generator.random.fork();
        let mut rule = |rule| {
            generator.rule = rule;
            let modifier =
                ["", "", "", "_", "_", "@", "$", "!"][generator.random.usize(..if rule == 0 { 4 } else { 8 })];
            (modifier, generator.expr(if is_careful { 2 } else { 1 }, false))
        };
        let rules = (0..RULES).map(&mut rule).collect();
        let inside = match random.u8(..3) {
            0 => around("", Expr::Call(random.usize(..RULES)), "?", (0, 1)),
            _ => around("", literal("b"), "*", (0, 2)),
        };
        let modifier = |random: &mut Rng| ["_", "_", "_", "", "@", "$", "!"][random.usize(..7)];
        let comment = (random.u8(..4) > 0).then(|| (modifier(&mut random), Expr::Sequence(vec![literal("#"), inside])));
        Self { rules, white_space: (random.u8(..6) > 0).then(|| modifier(&mut random)), comment }
    }

    /// The name and the modifier of each rule.
    pub fn modifiers(&self) -> impl Iterator<Item = (String, &'static str)> {
        let trivia = [("WHITESPACE", self.white_space), ("COMMENT", self.comment.as_ref().map(|comment| comment.0))];
        (self.rules.iter().enumerate().map(|(number, rule)| (format!("r{number}"), rule.0)))
            .chain(trivia.into_iter().filter_map(|(name, modifier)| Some((name.to_owned(), modifier?))))
    }

    /// The text of the grammar. With `shows_trivia`, white space and comments are not silent.
    pub fn notation(&self, shows_trivia: bool) -> String {
        let bodies = (self.rules.iter().map(|rule| rule.1.notation()))
            .chain(self.white_space.map(|_| "\" \"".to_owned()))
            .chain(self.comment.iter().map(|comment| comment.1.notation()));
        let rule = |((name, modifier), body): ((String, &str), String)| {
            let is_shown = shows_trivia && modifier == "_" && !name.starts_with('r');
            format!("{name} = {}{{ {body} }}\n", if is_shown { "" } else { modifier })
        };
        self.modifiers().zip(bodies).map(rule).collect()
    }

    /// A text derived from `r0`, with trivia strewn in, and now and then a slip.
    pub fn text(&self, random: &mut Rng) -> String {
        let (mut text, mut pending, mut calls) = (String::new(), vec![&self.rules[0].1], 0);
        let strewing = random.u8(..4);
        while let Some(expr) = pending.pop() {
            match expr {
                Expr::Terminal(_, sample) => {
                    text += if random.u8(..40) == 0 { LITERALS[random.usize(..LITERALS.len())] } else { sample };
                    if random.u8(..8) < strewing {
                        text += [" ", "  ", "#", "#b ", " #"][random.usize(..5)];
                    }
                }
                Expr::Call(rule) => {
                    calls += 1;
                    pending.extend((calls < 30).then_some(&self.rules[*rule].1));
                }
                Expr::Sequence(parts) => pending.extend(parts.iter().rev()),
                Expr::Choice(parts) => pending.push(&parts[random.usize(..parts.len())]),
                Expr::Around(_, operand, _, (least, most)) => {
                    pending.extend(std::iter::repeat_n(&**operand, random.usize(least..=most)));
                }
            }
        }
        text
    }
}
