//! Magma scripts are run, and what is not understood is never passed over if it matters.

mod common;

use multanf::Context;
use multanf::text::{self, Options};

const RING: &str = "R<a,b> := BooleanPolynomialRing(2);\n";

/// The system and the notes, or the error.
fn system(script: &[u8]) -> Result<(String, Vec<String>), String> {
    let (context, mut notes) = (Context::new().unwrap(), Vec::new());
    let (variables, entries) =
        text::parse_with_notes(script, &Options::default(), &context, &mut notes)
            .map_err(|error| error.to_string())?;
    let printed = Vec::from_iter(
        entries.iter().map(|entry| variables.display(&entry.polynomial).to_string()),
    );
    Ok((printed.join(", "), notes.iter().map(ToString::to_string).collect()))
}

#[test]
fn statements_run_in_turn() {
    for (script, expected) in [
        ("f := a + b; f +:= 1;", "a + b + 1"),
        ("f := a + b; f *:= a; f -:= b;", "a*b + a + b"),
        ("f := a; f := f + b; f := f*a;", "a*b + a"),
        ("f := 0; f +:= a; n := 3; m := n*2; g := m*a + b^n;", "a, b"),
        ("B := [a + b]; B := [a + 1];", "a + 1"),
        ("B := [a + b]; B[1] := a + 1;", "a + 1"),
        ("B := [a, b]; B[1] +:= 1; B[3] := B[1]*B[2];", "a + 1, b, a*b + b"),
        ("B := [a + b]; Append(~B, 1);", "a + b, 1"),
        ("B := [R|]; B cat:= [a, b]; B := Append(B, a*b); B := B cat [1];", "a, b, a*b, 1"),
        ("B := [a]; C := B; Append(~C, b); Variety(Ideal(B));", "a"),
        ("B := [a]; I := Ideal(B); B := [b]; Variety(I);", "a"),
        ("f := a; B := [f]; f := b; I := Ideal(B);", "a"),
        ("X := [a, b]; B := [a*b]; Variety(Ideal(B));", "a*b"),
        ("t := a*b; I := ideal<R | a + 1, b + 1>;", "a + 1, b + 1"),
        ("B := [a]; I := ideal<R | B, b>; J := I + ideal<R | a*b + 1>;", "a, b, a*b + 1"),
        (
            "B := [a + b]; time G := GroebnerBasis(B : Faugere := true); print #Variety(Ideal(G));",
            "a + b",
        ),
        ("B := [R.1 + R.2, a + 1];", "a + b, a + 1"),
        ("B := [R | R!1 + a, R!(a + b)^0, -b];", "a + 1, 1, b"),
        ("f := a*b; g := f + a; h := b;", "a*b + a, b"),
        ("a := a + 1; B := [a*b];", "a*b + b"),
        (
            "B := {a, b}; d := Degree(B[1]); n := #B; V := [1, 0]; printf \"%o; \\\" B := [1];\", B;",
            "a, b",
        ),
        (
            "I := Ideal([a]); for v in Variety(I) do if v[1] eq 0 then n := v; else print v; end if; end for;",
            "a",
        ),
        (
            "B := [a]; P := procedure(~B) B := [b]; end procedure; F := func<x | x + 1>; Groebner(Ideal(B));",
            "a",
        ),
        (
            "B := [a]; C := [f^2 : f in B]; GroebnerBasis(B); quit; B := [b]; Variety(Ideal(B));",
            "a",
        ),
    ] {
        for bytes in common::saved(&format!("{RING}{}", script.replace("; ", ";\n"))) {
            assert_eq!(system(&bytes), Ok((expected.into(), Vec::new())), "{script}");
        }
    }
    for (script, expected) in [
        ("n := 3; q := 2; R<[x]> := PolynomialRing(GF(q), n); B := [x[n]*x[1]];", "x[1]*x[3]"),
        ("F := GF(4); F := GF(2); R := PolynomialRing(F, 2); B := [R.2];", "x2"),
    ] {
        assert_eq!(system(script.as_bytes()), Ok((expected.into(), Vec::new())), "{script}");
    }
}

#[test]
fn a_choice_between_systems_gets_a_note() {
    for (script, expected) in [
        ("B := [a + b];\nC := [R.1];", "a"),
        ("f := a;\nB := [b];", "b"),
        ("Variety(Ideal([a]));\nVariety(Ideal([b]));", "b"),
        ("I := Ideal([a]);\nGroebnerBasis([b]);", "b"),
    ] {
        let (found, notes) = system(format!("{RING}{script}").as_bytes()).unwrap();
        assert!(found == expected && notes.len() == 1, "{script}: {found}: {notes:?}");
        assert!(notes[0].starts_with("line 3") && notes[0].contains("of line 2"), "{notes:?}");
    }
    for later in ["Append(~L, b);", "L[1] := b;", "M := [b];", "f := a*b;"] {
        let (found, notes) =
            system(format!("{RING}L := [a]; I := Ideal(L);\n{later}").as_bytes()).unwrap();
        assert!(
            found == "a" && notes.len() == 1 && notes[0].contains("of line 3"),
            "{later}: {notes:?}"
        );
    }
}

#[test]
fn a_terminals_prompts_are_passed_over() {
    let pasted = format!(
        "> {RING}> for i in [1..2] do\nfor> print i;\nfor> end for;\n> I := ideal<R | a*b,\n>   a + 1\n> >;"
    );
    assert_eq!(system(pasted.as_bytes()), Ok(("a*b, a + 1".into(), Vec::new())));
}

#[test]
fn what_could_change_the_system_is_an_error_at_its_line() {
    for statement in [
        "for i in [1..2] do Append(~B, R.i); end for;",
        "while #B lt 3 do B := B cat B; end while;",
        "if n eq 1 then B[1] := b; end if;",
        "if n eq 1 then print n; else f +:= 1; end if;",
        "repeat f := f*b; until true;",
        "for n in [0, 1] do Variety(Ideal([a + n])); end for;",
        "for f in [a, b] do print f; Variety(Ideal([f])); end for;",
        "for n := 0 to 1 do print n; end for; Variety(Ideal([a + n]));",
        "while n lt 3 do Variety(Ideal([a + n])); n +:= 1; end while;",
        "print [Variety(Ideal([a + n])) : m, n in [0, 1]];",
        "Exclude(~B, a);",
        "Mine(3, ~f);",
        "B := [g + 1 : g in B];",
        "C := [g + 1 : g in B];",
        "C := Reverse(B);",
        "B := Mine(B); Variety(Ideal([a]));",
        "g, f := Explode(B);",
        "g := Evaluate(f, a, 1); Variety(Ideal([g]));",
        "k := 0; for i in [1..2] do k +:= R.i; end for; I := Ideal([k]);",
        "Q<a,b> := quo<R | a>;",
        "B := eval \"[b]\";",
        "load \"more.m\";",
        "delete B;",
        "B[5] := a;",
        "B := [R.3];",
        "B := [a + d];",
        "B := [a b];",
        "Variety(Ideal(B), GF(4));",
        "S<c> := BooleanPolynomialRing(1);",
    ] {
        let error = system(format!("{RING}n := 1; f := a; B := [a];\n{statement}\n").as_bytes())
            .unwrap_err();
        assert!(error.starts_with("line 3,"), "{statement}: {error}");
    }
    for field in [
        "F := GF(2); F := GF(4);",
        "F<w> := GF(2, 2);",
        "F := GF(2^8);",
        "F := GF(2); if x then F := GF(3); end if;",
    ] {
        let error = system(format!("{field} R<a> := PolynomialRing(F, 1); B := [a];").as_bytes())
            .unwrap_err();
        assert!(error.contains("a ring over GF(2)"), "{field}: {error}");
    }
}

#[test]
fn long_scripts_keep_every_step() {
    let count = common::size(300, 30_000);
    let mut script = format!("R<[x]> := BooleanPolynomialRing({count}); B := []; f := R!0;");
    (1..=count).for_each(|i| script += &format!("B := Append(B, x[{i}]); f := f + x[{i}];\n"));
    let all = Vec::from_iter((1..=count).map(|i| format!("x[{i}]")));
    let expected = format!("{}, {}", all.join(", "), all.join(" + "));
    assert!(system((script + "I := ideal<R | B, f>;").as_bytes()) == Ok((expected, Vec::new())));
    assert!(system(format!("{RING}B := {}a;", "[".repeat(100_000)).as_bytes()).is_err());
}
