//! Grammars as books and the lectures write them, each beside the same in quotes.

use crate::command::{json, run};

#[track_caller]
fn reads_as(written: &str, plain: &str, notation: &str) {
    let (found, expected) = (json(written, &[]), json(&plain.replace("; ", "\n"), &["--notation", "ebnf"]));
    assert_eq!(expected["diagnostics"].as_array().map(Vec::len), Some(0), "{plain}: {}", expected["diagnostics"]);
    assert_eq!(
        (&found["grammar"], &found["diagnostics"]),
        (&expected["grammar"], &expected["diagnostics"]),
        "{written}"
    );
    assert_eq!(found["notation"], notation, "{written}");
}

#[test]
fn what_has_no_rule_is_a_terminal() {
    let expressions = "E -> E '+' T | T; T -> T '*' F | F; F -> '(' E ')' | 'id'";
    for (written, plain) in [
        ("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id", expressions),
        ("(1) E → E+T\n(2) E → T\n3. T → T∗F\n4) T → F\n5: F → (E)\n(3.6) F → id", expressions),
        ("E → E+T⁰ | T¹\nT → T*F^0 | F^1\nF → (E) ∣ id", expressions),
        ("G: E → E + T|T (1, 2)\nT → T * F|F (3, 4)\nF → (E)|id (5,6)", expressions),
        ("E → E₁ + T | T\nT → T_1 * F | F\nF → (E) | id", expressions),
        ("E → TE’\nE’ → +TE′|ϵ\nT → a", "E -> T E'; E' -> '+' T E' | ε; T -> 'a'"),
        ("S -> aSb | ab | λ", "S -> 'a' S 'b' | 'a' 'b' | ε"),
        ("S ⟶ 0S1 | eps", "S -> '0' S '1' | ε"),
        ("S → bSS | a | aac", "S -> 'b' S S | 'a' | 'a' 'a' 'c'"),
        ("S → iSeS | iS | a", "S -> 'i' S 'e' S | 'i' S | 'a'"),
        ("S → Aa|b\nA → Ac|Sd|ε", "S -> A 'a' | 'b'; A -> A 'c' | S 'd' | ε"),
        ("S → AB   A → a, B → b", "S -> A B; A -> 'a'; B -> 'b'"),
        (
            "S → if(E)S else S | while (E) S | E;\nE → id",
            "S -> 'if' '(' E ')' S 'else' S | 'while' '(' E ')' S | E ';'; E -> 'id'",
        ),
        ("S -> x1 S | xy", "S -> 'x1' S | 'x' 'y'"),
        ("S -> { S } | [ S ] S | ε", "S -> '{' S '}' | '[' S ']' S | ε"),
        ("R -> (R)* | R+R | a", "R -> '(' R ')' '*' | R '+' R | 'a'"),
        (
            "S -> E #\nE -> E-T | E<T | E || T | T\nT -> a # the end",
            "S -> E '#'; E -> E '-' T | E '<' T | E '||' T | T; T -> 'a'",
        ),
        ("T -> int | T -> T | id<T>", "T -> 'int' | T '->' T | 'id' '<' T '>'"),
        ("stmt → IF E THEN stmtseq ELSE stmt", "stmt -> 'IF' 'E' 'THEN' 'stmtseq' 'ELSE' stmt"),
        ("digit → 0 | 1 | … | 3\n  | x..z", "digit -> '0' | '1' | '2' | '3' | 'x' | 'y' | 'z'"),
        (
            "expr-list ::= expr |\nexpr , expr-list\nexpr ::= (expr)",
            "expr-list -> expr | expr ',' expr-list; expr -> '(' expr ')'",
        ),
        (
            "<e> ::= <t> | <e> + <t>\n<t> ::= \"0\" | ( <e> ) | <empty>",
            "<e> -> <t> | <e> '+' <t>; <t> -> '0' | '(' <e> ')' | ε",
        ),
        ("S => aS | V := V\nV => x", "S -> 'a' S | V ':=' V; V -> 'x'"),
        ("e : e + t | t ;\nt\n  : x\n  ;", "e -> e '+' t | t; t -> 'x'"),
    ] {
        reads_as(written, plain, "book");
    }
}

#[test]
fn repetition_is_seen_without_quotes() {
    reads_as(
        "expr ::= term { + term }\nterm ::= number | (expr)",
        "expr -> term { '+' term }; term -> 'number' | '(' expr ')'",
        "book-ebnf",
    );
    reads_as(
        "E → T (+T)*\nT → F (*F)*\nF → (E) | int",
        "E -> T ('+' T)*; T -> F ('*' F)*; F -> '(' E ')' | 'int'",
        "book-ebnf",
    );
    reads_as(
        "decl → (decl-part)+ name ;\ndecl-part → a",
        "decl -> (decl-part)+ 'name' ';'\ndecl-part -> 'a'",
        "book-ebnf",
    );
    reads_as("S → (b a)* b", "S -> ('b' 'a')* 'b'", "book-ebnf");
}

#[test]
fn other_ebnf_is_read() {
    for (written, plain) in [
        ("expr = term {\"+\" term}.\nterm = “x”\n| ‘y’.", "expr -> term { '+' term }; term -> 'x' | 'y'"),
        ("(* ISO *) a = b , \"c\" ; b = \"d\" ;", "a -> b 'c'; b -> 'd'"),
        ("N ::= 'a' | #x41 | [0-2] | 'x' [a-b]+ /* W3C */", "N -> 'a' | 'A' | '0' | '1' | '2' | 'x' ('a' | 'b')+"),
        ("I ::= \"a\" | \"b\" | ... | \"d\" | \"A\" | ... | \"C\".", "I -> 'a' | 'b' | 'c' | 'd' | 'A' | 'B' | 'C'"),
        ("S ::= \"a\" |\n  \"b\" |\nT ::= epsilon", "S -> 'a' | 'b' | ε; T -> ε"),
        ("decl ::= var name { \",\" name } \";\"\n      decl", "decl -> 'var' 'name' { ',' 'name' } ';' decl"),
        ("E → \"(\"TE'\")\"\nE' → ε\nT → 'x'", "E -> '(' T E' ')'; E' -> ε; T -> 'x'"),
    ] {
        reads_as(written, plain, "ebnf");
    }
}

#[test]
fn what_may_be_misread_is_pointed_out() {
    for (written, status, message) in [
        ("E -> E + T | T\nT -> 'id'", 0, "`+` is read as EBNF"),
        ("F -> ( F ) | 'id'", 0, "`(` is read as EBNF"),
        ("S -> E # E\nE -> 'a'", 0, "cuts this rule short"),
        ("U ::= a [b]", 0, "`[` is read as a terminal"),
        ("relation ::= expr '<' Expr\nexpr ::= 'x'", 0, "did you mean `expr`?"),
        ("S -> A B\nA -> a", 0, "`B` has no rule"),
        ("S -> aB | b", 0, "`aB` has no rule"),
        ("V → a | b | …", 0, "this is left out"),
        ("S -> a\na B -> c", 1, "one nonterminal"),
        ("S -> 'a", 1, "never closed"),
        ("S -> a\nb", 1, "expected a rule"),
    ] {
        let (found, _, errors) = run(written, &[]);
        assert!(found == status && errors.contains(message), "{written}: {errors}");
    }
    let (status, output, errors) = run("E -> E + T | T\nT -> ( E ) | 'id'", &["--notation", "book"]);
    assert!(
        status == 0 && errors.is_empty() && output.contains("notation: book, with the terminals + ( )"),
        "{output}{errors}"
    );
}
