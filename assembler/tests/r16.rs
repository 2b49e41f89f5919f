//! Typed lines, their text and their program agree, and no text can crash the assembler or the machine.

use std::io;

use ag_assembler::r16::Line;
use ag_assembler::r16::lines::*;
use ag_assembler::{Assembly, Name, Value};
use ag_core::{Rope, Span, code};
use ag_vm::r16::{Op, Shape};
use ag_vm::{Ending, Host};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn messages(lines: Rope<Line>) -> Vec<String> {
    Assembly::from_lines(lines).unwrap_err().iter().map(|error| error.message.clone()).collect()
}

#[test]
fn positions_reach_the_instructions_but_not_the_text() {
    let (first, second) = (Span::new(3, 5), Span::new(8, 9));
    let assembly = Assembly::from_lines(code![At(first), Nop, Psh(1), At(second), Label(Name::label(0)), Brk]).unwrap();
    assert_eq!([0, 1, 2, 3].map(|address| assembly.position(address)), [Some(first), Some(first), Some(second), None]);
    assert_eq!(assembly.text(), "nop\npsh 1\n.label label_0\nbrk\n");
}

#[test]
fn typed_lines_are_checked_as_text_is() {
    assert_eq!(
        messages(code![Psh(16), Add(1, 16), Jmp(Name::label(4))]),
        [
            "`psh 16` needs a register from 0 to 15",
            "`add 1 16` needs a register from 0 to 15",
            "`label_4` is not defined"
        ]
    );
}

#[test]
fn only_the_printed_spelling_is_a_generated_label() {
    for text in ["label_07", "label_", "label_4294967296", "label_7$", "Label_7"] {
        assert_eq!(Name::new(text).to_string(), text);
        assert_eq!(Name::apart_from(text, &[]), Name::new(text));
    }
}

#[test]
fn a_line_is_small() {
    assert!(size_of::<Line>() <= 16, "{}", size_of::<Line>());
}

const NAMES: [&str; 5] = ["add", "end", "rtn$", "label_3", "größe"];

fn instruction() -> impl Strategy<Value = Line> {
    let name = select(&NAMES[..]).prop_map(|name| Value::from(Name::new(name)));
    let value = prop_oneof![any::<i32>().prop_map(Value::from), (-3..40).prop_map(Value::from), name];
    (select(Op::ALL), 0..16_u8, 0..16, value).prop_map(|(op, r, s, value)| match op.shape() {
        Shape::Bare => Line::instruction(op, 0, 0),
        Shape::Register => Line::instruction(op, r, 0),
        Shape::Registers => Line::instruction(op, r, s),
        Shape::RegisterValue => Line::instruction(op, r, value),
        Shape::Value | Shape::Target => Line::instruction(op, 0, value),
    })
}

fn program() -> impl Strategy<Value = Rope<Line>> {
    (prop::collection::vec(instruction(), 1..40), 1..2000, any::<i32>()).prop_map(|(body, size, offset)| {
        let [f, rest @ ..] = NAMES.map(Name::new);
        code![Global(f, 2, size), Function(f), Local(rest[0], offset), body, End(f), rest.map(Label), Brk]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(16), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_and_assembling_round_trip(lines in program()) {
        let typed = Assembly::from_lines(lines).unwrap();
        let reread = Assembly::from_text::<Line>(&typed.text()).unwrap();
        prop_assert_eq!((reread.text(), reread.listing()), (typed.text(), typed.listing()));
    }

    #[test]
    fn a_random_program_halts_or_faults_at_one_of_its_instructions(lines in program()) {
        let assembly = Assembly::from_lines(lines).unwrap();
        let (mut input, mut output) = ("1 -2 3".as_bytes(), io::sink());
        let mut host = Host::new(&mut input, &mut output);
        (host.max_steps, host.memory) = (Some(2000), Some(1 << 16));
        match assembly.program().run(host).ending {
            Ending::Fault(fault) => prop_assert!(fault.address.and_then(|at| assembly.position(at)).is_some()),
            ending => prop_assert_eq!(ending, Ending::Exit(0)),
        }
    }

    #[test]
    fn errors_in_random_text_lie_within_it(text in "(lodi|jmp|\\.global|\\.end|[a1é ,:;\n\t-]|\\PC){0,30}") {
        for error in Assembly::from_text::<Line>(&text).err().unwrap_or_default().iter() {
            prop_assert!(text.get(error.span.range()).is_some());
        }
    }
}
