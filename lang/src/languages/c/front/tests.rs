//! The front end, from files to marked text or errors.

use std::fs;

use ag_core::{Source, Sources, Span};

use super::prepare;
use crate::options::{Macro, Options};

fn plain() -> Options {
    Options { is_pedantic: true, ..Options::default() }
}

/// The prepared text, or each error as `text at fault: message`.
fn run_with(source: Source, options: &Options) -> String {
    let mut sources = Sources::from(source);
    prepare(&mut sources, 0, options).map(|(prepared, _)| prepared.text).unwrap_or_else(|errors| {
        let lines =
            errors.sorted().into_iter().map(|error| format!("{}: {}", excerpt(&sources, error.span), error.message));
        lines.collect::<Vec<_>>().join("\n")
    })
}

fn excerpt(sources: &Sources, span: Span) -> &str {
    let (source, start) = sources.find(span.start());
    &source.text()[start..start + span.range().len()]
}

fn run(text: &str) -> String {
    run_with(Source::new("t.c", text), &plain())
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(run(text), *expected, "{text}");
    }
}

#[test]
fn tokens_are_spaced_only_where_they_would_fuse() {
    check(&[
        ("unsigned /**/ int x = a + +b - -c & &d / *p; // c", "unsigned int#x=#a+ +#b- -#c& &#d/ *#p;"),
        (". 5, 1 ., 1e +, 1e+2, << =, L \"s\", L\"s\" \"t\"", ". 5,1 .,1e +,1e+2,<< =,#L \"s\",L\"s\"\"t\""),
        ("in\\\nt a<:2:> = <%1%>; /*/ */", "int#a[2]={1};"),
        ("__extension__ __inline int f() __attribute__((cold, format(printf, 1, 2)));", "inline int#f();"),
    ]);
}

#[test]
fn macros_are_replaced_and_rescanned() {
    check(&[
        ("#define a a b\n#define b a\na", "@a#a"),
        ("#define f(x) x*g\n#define g(x) f(x)\nf(2)(9)", "2*9*#g"),
        ("#define f(x) x\n#define g f(g\ng) f + f(f)(1)", "@g#f+#f(1)"),
        ("#define c(a,b,d) a##b##d\nc(1,,3),c(,,),c(<,<,=)", "13,,<<="),
        ("#define s(x) #x\n#define t(x) s(x)\n#define N 4\ns( N  \"\\n\" ) t(-N N)", r#""N \"\\n\"""-4 4""#),
        ("#define s(x) #x\n#define t(x) s(1 x+)\nt()", "\"1 +\""),
        ("#define p(f, ...) q(f, ## __VA_ARGS__)\np(1) p(1,2,3)", "#q(1)#q(1,2,3)"),
        ("#define E\n#define p(...) 0 __VA_OPT__(,) __VA_ARGS__;\np() p(E) p(1)", "0;0;0,1;"),
        ("#define f(x) x\nf(\n#ifdef f\n1\n#else\n2\n#endif\n)\n#undef f\nf(1)", "1#f(1)"),
        ("__LINE__\n#line 40 \"x.c\"\n__LINE__ __FILE__ __COUNTER__ __COUNTER__ _Pragma(\"x\")", "1 40\"x.c\"0 1"),
    ]);
}

#[test]
fn conditions_use_the_widest_integers() {
    let truths = [
        "-1 > 0u && -1 < 0 && -1 >> 70 == -1 && 1 << 62 > 0",
        "1 + 2 * 3 == 7 && -7 / 2 == -3 && 0x10 + 010 == 24ull",
        "(1 || 1 / 0) && (0 ? 1 / 0 : 2) == 2 && (1 ? -1 : 0u) > 0",
        r"'a' == 97 && '\n' == 10 && '\377' < 0 && L'\xff' == 255",
        "defined __agc__ && !defined(__GNUC__) && !unknown && __STDC_VERSION__ == 201710",
    ];
    for truth in truths {
        assert_eq!(run(&format!("#if !({truth})\n0\n#elif {truth}\n1\n#elif 1/0\n#else\n2\n#endif")), "1", "{truth}");
    }
    check(&[("#if 0\ndon't @\n#junk\n#if (\n#else\n1\n#endif\n#endif\n2", "2")]);
}

#[test]
fn typedef_names_follow_scopes() {
    let cases = [
        ("T *x; const T; {unsigned T; T;} T y;", "@T*#x;const@T;{unsigned#T;#T;}@T#y;"),
        ("T T = sizeof(T);", "@T#T=sizeof(#T);"),
        ("int T[sizeof(T)]; T;", "int#T[sizeof(@T)];#T;"),
        ("typedef int U, *P; P p;", "typedef int#U,*#P;@P#p;"),
        ("for (int T;;) if (T) T; else T; T x;", "for(int#T;;)if(#T)#T;else#T;@T#x;"),
        ("{enum {A = sizeof(T), T, B = T};} T x;", "{enum{#A=sizeof(@T),#T,#B=#T};}@T#x;"),
        ("if (sizeof(enum {T})) T; T x;", "if(sizeof(enum{#T}))#T;@T#x;"),
        ("struct T {T T; T u;} s = {.T = p->T};", "struct#T{@T#T;@T#u;}#s={.#T=#p->#T};"),
        ("goto T; T: case 1 ? (T)1 : 2: T: ;", "goto#T;#T:case 1?(@T)1:2:#T:;"),
        ("int g(int (T), T T, int a[T]); T x;", "int#g(int(@T),@T#T,int#a[#T]);@T#x;"),
        ("x = (T){1} + (T)-x; if (x) {}", "#x=@(@T){1}+(@T)-#x;if(#x){}"),
        ("} int (*g(int a))(int T) { T x; } int h(int T) { T;", "}int(*#g(int#a))(int#T){@T#x;}int#h(int#T){#T;"),
    ];
    for (body, expected) in cases {
        assert_eq!(
            run(&format!("typedef int T; void f() {{ {body} }}")),
            format!("typedef int#T;void#f(){{{expected}}}")
        );
    }
}

#[test]
fn what_decides_a_layout_is_written_in_one_form() {
    check(&[
        (
            "struct __attribute__((cold, __packed__)) s {} x __attribute__((aligned(2 * N), aligned));",
            "struct __packed(1)#s{}#x __aligned(2*#N)__aligned(16);",
        ),
        (
            "#pragma pack(push, a, 2)\n_Pragma(\"pack(push, 4)\") union u\n#pragma pack(pop, a)\n; struct s",
            "union __pack(4)#u;struct#s",
        ),
    ]);
}

#[test]
fn old_style_declarations_follow_their_list() {
    check(&[("int (*f(a, b))() char *a; int b; {}", "int(*#f(#a,#b)char*#a;int#b;)(){}")]);
}

#[test]
fn errors_point_at_their_cause() {
    check(&[
        (
            "a @ \"b\n'c\n/* d",
            "@: stray `@` in the program\n\": unterminated string\n': unterminated character constant\n/*: unterminated comment",
        ),
        ("a − b", "−: stray Unicode minus sign (U+2212) in the program"),
        (
            "#if 1/0\n#else\n#else",
            "if: this `#if` has no `#endif`\n/: division by zero in the condition\nelse: `#else` after `#else`",
        ),
        (
            "#define f(a) a##+\nf(1,2) f(x)",
            "f(1,2): the macro `f` takes 1 argument, but is given 2\nf(x): pasting `x` and `+` does not give a token",
        ),
        ("#define A 1\n#define A  1\n#define A 2", "A: the macro `A` is redefined differently"),
        ("#include <no.h>\n#error it's bad", "<no.h>: cannot find the header `no.h`\nerror: #error it's bad"),
        ("_Atomic int x;", "_Atomic: `_Atomic` is not supported"),
        ("int x __attribute__((__weak__));", "__weak__: the attribute `weak` is not supported"),
        ("int typeof(int), x = typeof(1);", "int#typeof(int),#x=#typeof(1);"),
    ]);
}

#[test]
fn headers_are_found_beside_the_includer_then_in_folders_then_built_in() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::create_dir(path("more")).unwrap();
    let main =
        "#include \"a.h\"\n#include \"more/../a.h\"\n#define H <a.h>\n#include H\n#include <stdbool.h>\ntrue N M";
    for (name, text) in [("m.c", main), ("a.h", "#pragma once\n5"), ("more/a.h", "6"), ("self.c", "#include __FILE__")]
    {
        fs::write(path(name), text).unwrap();
    }
    let options = Options {
        include_folders: vec![path("more")],
        macros: ["N", "M=8"].map(|it| Macro::Defined(it.into())).into(),
        ..plain()
    };
    assert_eq!(run_with(Source::read(path("m.c")).unwrap(), &options), "5 6 1 1 8");
    assert!(run_with(Source::read(path("self.c")).unwrap(), &options).ends_with("limit of 200 files"));
}

#[test]
fn spans_map_back() {
    let mut sources = Sources::from(Source::new("t.c", "#define twice(a) a*2\nint  x\\\ny = twice( z ) ;\n"));
    let (prepared, _) = prepare(&mut sources, 0, &plain()).unwrap();
    assert_eq!(prepared.text, "int#xy=#z*2;");
    let original = |start, end| prepared.map.original(Span::new(start, end));
    for (start, end, text) in [(0, 6, "int  x\\\ny"), (7, 9, "z"), (7, 8, "z"), (10, 11, "twice( z )"), (1, 2, "n")] {
        assert_eq!(excerpt(&sources, original(start, end)), text);
    }
    assert_eq!([original(0, 0), original(3, 3), original(12, 12)], [21, 24, 45].map(|at| Span::new(at, at)));
}

#[test]
fn deep_programs_work_and_absurd_ones_are_refused() {
    let nest = |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    for body in [nest("{", "}", 1000), nest("(", ")", 1000), "if (1); else ".repeat(20_000), nest("m(", ")", 1000)] {
        assert!(run(&format!("#define m(x) x\nint f() {{ {body}; }}")).starts_with("int#f(){"));
    }
    let doubling: String = (0..40).map(|n| format!("#define m{n} m{0} m{0}\n", n + 1)).collect();
    let absurd = [
        doubling + "m0",
        format!("#define c(x) x##x\n#define d(x) c(x)\n{}", nest("d(", ")", 40)),
        format!("#if {}\n#endif", nest("(", ")", 1_000_000)),
        format!("#define m(x) x\n{}", nest("m(", ")", 1_000_000)),
        format!("int x = {};", nest("(", ")", 1_000_000)),
    ];
    for text in absurd {
        assert!(run(&text).contains("than the limit of"), "{}", &text[..40]);
    }
}

#[test]
fn adjacent_uses_of_macros_do_not_share_a_limit() {
    let text = format!("#define drop(x)\n#define big drop({})\n{}1", "0 ".repeat(1000), "big ".repeat(2100));
    assert_eq!(run(&text), "1");
}

#[test]
fn any_sequence_of_fragments_comes_to_an_end() {
    let fragments: Vec<_> =
        "( ) { } [ ] , ; : ? = * . # ## ... T x f 1 ' \" \\ é /* \n int typedef struct enum if else for do \
        case goto static sizeof typeof asm defined __VA_OPT__ __VA_ARGS__ _Pragma __attribute__ _Generic _Alignas aligned __has_include \n#pragma\tpack \n#if \n#else \n#endif \
        \n#line \n#define \n#define\tf( \n#define\tf(x,...)"
            .split(' ')
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..10_000 {
        let text: Vec<_> = (0..random.usize(..24)).map(|_| fragments[random.usize(..fragments.len())]).collect();
        let mut sources = Sources::from(Source::new("t.c", text.join(" ")));
        match prepare(&mut sources, 0, &plain()) {
            Ok((prepared, _)) => assert!(!prepared.text.contains('\n'), "{text:?}"),
            Err(errors) => assert!(errors.has_errors(), "{text:?}"),
        }
    }
}
