//! How each instruction and directive is written.

use ag_vm::rcma::{Operator, Prefix, Width};
use itertools::iproduct;

use super::line::Line;
use super::operand::{Kind, Word};
use crate::machine::Form;

/// A keyword, the kind of each operand with a name for its value, and the line that they make.
macro_rules! form {
    ($keyword:expr, $($kind:ident($value:ident))* => $line:expr) => {
        Form::new($keyword, &[$(Kind::$kind),*], move |words: &[Word]| match *words {
            [$(Word::$kind($value)),*] => Some($line),
            _ => None,
        })
    };
}

pub(super) fn forms() -> Vec<Form<Line>> {
    let mut forms = vec![
        form!("loadc", Register(r) Constant(c) => Line::Loadc(r, c)),
        form!("move", Register(r) Register(s) => Line::Move(r, s)),
        form!("lea", Register(r) Address(a) => Line::Lea(r, a)),
        form!("copy", Register(r) Register(s) Size(n) => Line::Copy(r, s, n)),
        form!("clear", Register(r) Size(n) => Line::Clear(r, n)),
        form!("jump", Name(to) => Line::Jump(to)),
        form!("jumpz", Register(r) Name(to) => Line::Jumpz(r, to)),
        form!("jumpnz", Register(r) Name(to) => Line::Jumpnz(r, to)),
        form!("jumpi", Register(r) Name(to) => Line::Jumpi(r, to)),
        form!("saveloc", Register(r) Register(s) => Line::Saveloc(r, s)),
        form!("restoreloc", Register(r) Register(s) => Line::Restoreloc(r, s)),
        form!("mark", => Line::Mark),
        form!("call", Register(r) => Line::Call(r)),
        form!("return", => Line::Return),
        form!("halt", => Line::Halt),
        Form::new("invoke", &[Kind::Register, Kind::Name], invoke).requiring(1),
        form!("leave", Register(r) => Line::Leave(r)),
        form!("enter", Size(n) => Line::Enter(n)),
        form!("varargs", Register(r) Register(s) => Line::Varargs(r, s)),
        form!(".function", Name(name) => Line::Function(name)),
        form!(".local", Name(name) => Line::Local(name)),
        form!(".weak", Name(name) => Line::Weak(name)),
        form!(".data", Name(name) Size(n) => Line::Data(name, n)),
        form!(".bytes", Size(at) Bytes(bytes) => Line::Bytes(at, bytes)),
        form!(".zero", Size(at) Size(n) => Line::Zero(at, n)),
    ];
    for (&from, &to) in iproduct!(Width::ALL, Width::ALL) {
        let keyword = format!("convert.{}.{}", from.spelling(), to.spelling());
        forms.push(form!(keyword, Register(r) Register(s) => Line::Convert(from, to, r, s)));
    }
    forms.extend(at_width(Width::I32, ""));
    forms.extend(Width::ALL.iter().flat_map(|&width| at_width(width, &format!(".{}", width.spelling()))));
    forms
}

/// It has operators that the machine lacks at this width, so that linking can say just that.
fn at_width(width: Width, suffix: &str) -> Vec<Form<Line>> {
    let keyword = |stem: &str| format!("{stem}{suffix}");
    let mut forms = vec![
        form!(keyword("load"), Register(r) Address(a) => Line::Load(width, r, a)),
        form!(keyword("store"), Operand(x) Address(a) => Line::Store(width, x, a)),
        form!(keyword(".set"), Size(at) Constant(c) => Line::Set(width, at, c)),
    ];
    for &op in Prefix::ALL {
        forms.push(form!(keyword(op.spelling()), Register(r) Register(s) => Line::Unary(op, width, r, s)));
    }
    for &op in Operator::ALL {
        let stem = keyword(op.spelling());
        forms.push(form!(&stem, Register(r) Register(s) Operand(x) => Line::Binary(op, width, r, s, x)));
        if op.is_comparison() {
            forms.extend([("if", true), ("unless", false)].map(|(word, sense)| {
                let keyword = format!("{word}.{stem}");
                form!(keyword, Register(r) Operand(x) Name(to) => Line::Branch(sense, op, width, r, x, to))
            }));
        }
    }
    forms
}

fn invoke(words: &[Word]) -> Option<Line> {
    match *words {
        [Word::Register(r)] => Some(Line::Invoke(r, None)),
        [Word::Register(r), Word::Name(callee)] => Some(Line::Invoke(r, Some(callee))),
        _ => None,
    }
}
