//! R-CMa lines, their text and their program agree, and no text can crash the assembler.

use std::cell::Cell;
use std::rc::Rc;

use ag_assembler::rcma::Line::{self, *};
use ag_assembler::rcma::{Address, Constant, Operand, Operator, Prefix, Register, Width, symbol};
use ag_assembler::{Assembly, Name, Unit};
use ag_core::{Rope, Span, Symbol, code};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use proptest::{collection, num, option};

const R1: Register = Register::new(1);

#[test]
fn plain_mnemonics_are_the_int_operations() {
    let r = Register::new;
    let lines = code![
        Loadc(r(4), Constant::Integer(3)),
        Move(r(-1), r(5)),
        Label(Name::label(1)),
        Binary(Operator::Mul, Width::I32, r(5), r(5), Operand::Register(r(6))),
        Binary(Operator::Mul, Width::F64, r(5), r(5), Operand::Float(-0.0)),
        Jumpz(r(2), Name::label(1)),
    ];
    let text = "loadc R4 3\nmove R-1 R5\nlabel_1:\nmul R5 R5 R6\nmul.f64 R5 R5 -0.0\njumpz R2 label_1\n";
    assert_eq!(Unit::new(lines).text(), text);
}

#[test]
fn a_unit_prints_without_linking_and_maps_positions_only_for_messages() {
    let calls = Rc::new(Cell::new(0));
    let unit = |callee| {
        let calls = calls.clone();
        Unit::new(code![At(Span::new(1, 2)), Invoke(R1, Some(symbol(callee))), Function(symbol("f")), Halt])
            .with_position_map(move |span| {
                calls.set(calls.get() + 1);
                Span::new(span.start() + 10, span.end() + 10)
            })
    };
    assert_eq!(unit("R2").text(), "invoke R1 R2$\n\n.function f\nhalt\n");
    let assembly = Assembly::link(unit("f")).unwrap();
    assert_eq!(calls.get(), 0);
    assert_eq!(assembly.position(0), Some(Span::new(11, 12)));

    let errors = Assembly::link(unit("R2")).unwrap_err();
    let errors: Vec<_> = errors.iter().map(|error| (error.span, error.message.as_str())).collect();
    assert_eq!(errors, [(Span::new(11, 12), "undefined reference to `R2`")]);
}

#[test]
fn typed_lines_are_checked_as_text_is() {
    let both = Address { symbol: Some(symbol("f")), base: Some(R1), index: None, offset: 0 };
    let lines = code![Function(symbol("f")), Move(R1, Register::new(i32::MAX)), Lea(R1, both)];
    let errors = Assembly::from_lines(lines).unwrap_err();
    assert_eq!(
        errors.iter().map(|error| error.message.as_str()).collect::<Vec<_>>(),
        [
            "there is no R2147483647: the registers go from R-1048576 to R1048576",
            "an address cannot have both a name and a base register"
        ]
    );
}

/// Every name is awkward in some way.
const CODE: [&str; 5] = ["R", "R1", "FP", "nan", "label_3"];
const DATA: [&str; 3] = ["inf", "e5", "add"];

fn line() -> impl Strategy<Value = Line> {
    let local = || (1..=Register::LIMIT).prop_map(Register::new);
    let r = || prop_oneof![(-2..3).prop_map(Register::new), local(), Just(Register::FRAME)];
    let label = || select(&CODE[..]).prop_map(symbol);
    let name = || prop_oneof![label(), select(&DATA[..]).prop_map(symbol)];
    let float = || prop_oneof![num::f64::ANY | num::f64::SIGNALING_NAN, select(vec![f64::NAN, -f64::NAN, -0.0, 1e300])];
    let (width, wide) = (|| select(Width::ALL), || select(&Width::ALL[4..8]));
    let x = || prop_oneof![r().prop_map(Operand::Register), (-128..128_i64).prop_map(Operand::Integer)];
    let constant = || {
        prop_oneof![
            any::<i64>().prop_map(Constant::Integer),
            float().prop_map(Constant::Float),
            (name(), prop_oneof![-1..2_i64, any::<i64>()]).prop_map(|(name, offset)| Constant::Address(name, offset)),
        ]
    };
    let address = || {
        (option::of(name()), option::of(r()), option::of((r(), 0..9_u32)), prop_oneof![-1..2, any::<i32>()]).prop_map(
            |(symbol, base, index, offset)| Address { symbol, base: base.filter(|_| symbol.is_none()), index, offset },
        )
    };
    let bytes = collection::vec(any::<u8>().prop_map(char::from), 0..40).prop_map(String::from_iter);
    prop_oneof![
        (r(), constant()).prop_map(|(r, c)| Loadc(r, c)),
        (select(Operator::ALL), wide(), r(), r(), x()).prop_map(|(op, w, r, s, x)| Binary(op, w, r, s, x)),
        (r(), float()).prop_map(|(r, x)| Binary(Operator::Add, Width::F64, r, r, Operand::Float(x))),
        (select(Prefix::ALL), wide(), r(), r()).prop_map(|(op, w, r, s)| Unary(op, w, r, s)),
        (width(), width(), r(), r()).prop_map(|(from, to, r, s)| Convert(from, to, r, s)),
        (width(), r(), x(), address()).prop_flat_map(|(w, r, x, a)| select(vec![
            Load(w, r, a),
            Store(w, x, a),
            Lea(r, a)
        ])),
        (any::<bool>(), select(&Operator::ALL[10..]), select(&Width::ALL[4..]), r(), x(), label())
            .prop_map(|(sense, op, w, r, x, to)| Branch(sense, op, w, r, x, to)),
        (r(), label()).prop_flat_map(|(r, to)| select(vec![Jump(to), Jumpz(r, to), Jumpnz(r, to), Jumpi(r, to)])),
        (r(), r(), any::<u32>()).prop_flat_map(|(r, s, n)| {
            select(vec![Move(r, s), Copy(r, s, n), Clear(r, n), Call(r), Leave(r), Enter(n), Varargs(r, s)])
        }),
        (local(), local(), option::of(label())).prop_flat_map(|(r, s, callee)| {
            select(vec![Saveloc(r, s), Restoreloc(r, s), Invoke(r, callee), Mark, Return, Halt])
        }),
        (0..50_u32, constant()).prop_map(|(at, c)| Set(
            if let Constant::Float(_) = c { Width::F64 } else { Width::U64 },
            at,
            c
        )),
        (0..50_u32, bytes).prop_map(|(at, bytes)| Bytes(at, Symbol::new(&bytes))),
        (0..50_u32, 0..50_u32).prop_map(|(at, length)| Zero(at, length)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printed_lines_assemble_to_the_same_program(body in collection::vec(line(), 0..30)) {
        let names = CODE.map(symbol).map(Label).into_iter().chain(DATA.map(|name| Data(symbol(name), 100)));
        let lines: Rope<Line> = names.chain([Function(symbol("main")), Halt]).chain(body).collect();
        let typed = Assembly::from_lines(lines).unwrap();
        let parsed = Assembly::from_text::<Line>(&typed.text()).unwrap();
        prop_assert_eq!((parsed.text(), parsed.listing()), (typed.text(), typed.listing()));
    }

    /// Equal text means equal lines only if printing loses nothing.
    #[test]
    fn floats_that_differ_in_a_bit_print_differently(value in num::f64::ANY | num::f64::SIGNALING_NAN, bit in 0..64) {
        let text = |value| Loadc(R1, Constant::Float(value)).to_string();
        prop_assert_ne!(text(value), text(f64::from_bits(value.to_bits() ^ (1_u64 << bit))));
    }

    #[test]
    fn errors_in_any_text_lie_within_it(
        text in r#"((load R1|loadc R1|\.bytes 0|\.data x|\.set|x:) (\[|\]|"|\\|R|-|\+|\*|0x|1|9999999999|nan\(|\)|é|x| ){0,8}\n){1,6}"#
    ) {
        for error in Assembly::from_text::<Line>(&text).err().unwrap_or_default().iter() {
            prop_assert!(text.get(error.span.range()).is_some());
        }
    }
}
