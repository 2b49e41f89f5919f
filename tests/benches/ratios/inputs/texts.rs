//! Texts for the small grammars.

use fastrand::Rng;
use itertools::Itertools;

/// A binary tree of random shape.
pub fn tree(leaves: usize) -> String {
    fn grow(leaves: usize, random: &mut Rng) -> String {
        if leaves == 1 {
            return random.u32(7..100_000).to_string();
        }
        let left = random.usize(1..leaves);
        format!("({} {})", grow(left, random), grow(leaves - left, random))
    }
    grow(leaves, &mut Rng::with_seed(1))
}

/// A JSON array of records.
pub fn json(records: usize) -> String {
    let mut random = Rng::with_seed(2);
    let record = |id| {
        let (price, sizes) = (random.f32() * 100.0, (0..random.u32(..6)).map(|size| size * 12).join(", "));
        format!(
            r#"  {{"id": {id}, "name": "item \"{id}\"", "price": {price}, "sizes": [{sizes}], "stock": {{"open": {}, "note": null}}}}"#,
            random.bool()
        )
    };
    format!("[\n{}\n]", (0..records).map(record).join(",\n"))
}

/// A program for `specs::blocks`. Its last function uses an undeclared name, so that there are errors to compare.
pub fn blocks(functions: usize) -> String {
    let mut writer = Writer { random: Rng::with_seed(3), functions };
    (0..functions).map(|index| format!("fn f{index}(v0) {}\n", writer.block(1, 0))).join("")
        + "fn last(v0) { v1 = v2; }"
}

/// In its methods, the variables below `declared` are in scope.
struct Writer {
    random: Rng,
    functions: usize,
}

impl Writer {
    fn block(&mut self, mut declared: u32, depth: u32) -> String {
        let mut text = "{\n".to_owned();
        for _ in 0..self.random.u32(2..8 - 2 * depth) {
            let value = self.expr(declared, 0);
            text += &match self.random.u32(..if depth < 2 { 9 } else { 7 }) {
                0..3 => {
                    declared += 1;
                    format!("let v{} = {value};\n", declared - 1)
                }
                3..6 => format!("v{} = {value};\n", self.random.u32(..declared)),
                6 => format!("return {value};\n"),
                7 => format!("while {value} {}\n", self.block(declared, depth + 1)),
                _ => {
                    format!("if {value} {} else {}\n", self.block(declared, depth + 1), self.block(declared, depth + 1))
                }
            };
        }
        text + "}"
    }

    fn expr(&mut self, declared: u32, depth: u32) -> String {
        match self.random.u32(..if depth < 3 { 8 } else { 3 }) {
            0 => self.random.u32(..1000).to_string(),
            1 | 2 => format!("v{}", self.random.u32(..declared)),
            3 => format!("@f{}({})", self.random.usize(..self.functions), self.expr(declared, depth + 1)),
            4 => format!("({} < {})", self.expr(declared, depth + 1), self.expr(declared, depth + 1)),
            5 => format!("{} * {}", self.expr(declared, depth + 1), self.expr(declared, depth + 1)),
            _ => format!("{} + {}", self.expr(declared, depth + 1), self.expr(declared, depth + 1)),
        }
    }
}

/// For `specs::shadows`: 500 names, and then so many blocks, in which others nest up to eight deep.
pub fn shadows(blocks: usize) -> String {
    fn name(random: &mut Rng) -> String {
        format!("{}{}", ["n", "sum", "count", "position"][random.usize(..4)], random.u32(..125))
    }
    fn expr(random: &mut Rng, depth: u32) -> String {
        match random.u32(..if depth < 3 { 7 } else { 4 }) {
            0 => "1".to_owned(),
            1..4 => name(random),
            _ => format!("({} + {})", expr(random, depth + 1), expr(random, depth + 1)),
        }
    }
    fn block(random: &mut Rng, depth: u32) -> String {
        let item = |_| match random.u32(..if depth < 8 { 9 } else { 7 }) {
            0..4 => format!("{} = {};", name(random), expr(random, 0)),
            4..7 => format!("! {};", expr(random, 0)),
            _ => block(random, depth + 1),
        };
        format!("{{ {} }}\n", (0..5).map(item).join(" "))
    }
    let mut random = Rng::with_seed(4);
    let all =
        ["n", "sum", "count", "position"].iter().cartesian_product(0..125).map(|(stem, n)| format!("{stem}{n} = 1;\n"));
    all.chain((0..blocks).map(|_| block(&mut random, 1))).collect()
}
