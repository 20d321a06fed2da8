//! Polynomials as solvers store them and as people type them. In an input, ` / ` separates lines.

mod common;

use common::{data, saved};
use multanf::text::{self, Entry, Note, Options, Variables};
use multanf::{Context, Error, SparseAnf};

fn read(input: &[u8], from: &str) -> Result<(Variables, Vec<Entry>, Vec<Note>), Error> {
    let (mut options, mut notes) = (Options::default(), Vec::new());
    (options.dialect, options.anf_file) = (from.parse().ok(), from == ".anf");
    let (variables, entries) =
        text::parse_with_notes(input, &options, &Context::new()?, &mut notes)?;
    Ok((variables, entries, notes))
}

/// The polynomials, and the notes.
fn expand(input: &[u8], from: &str) -> Result<(String, Vec<String>), Error> {
    let (variables, entries, notes) = read(input, from)?;
    let printed = Vec::from_iter(
        entries.iter().map(|entry| variables.display(&entry.polynomial).to_string()),
    );
    Ok((printed.join("; "), notes.iter().map(Note::to_string).collect()))
}

const MQ: &str = "Galois Field : GF(2) / Number of variables (n) : 3 / Number of polynomials (m) : 2 / Seed : 0 / Order : graded reverse lex order / ***** / ";

#[test]
fn ordinary_input_is_read_with_no_note() {
    let mq = format!("{MQ}1 1 0 0 1 0 1 0 1 1 ; / 0 0 0 0 0 0 / 0 0 0 0;");
    for (input, from, expected) in [
        (&*mq, "", "x1*x2 + x2*x3 + x3 + 1; 0"),
        (&mq, "mq", "x1*x2 + x2*x3 + x3 + 1; 0"),
        ("ideal(x*y + z, y + 1)", "", "x*y + z; y + 1"),
        ("ideal (x*y + z)", "", "x*y + z"),
        ("ideal(3) + ideal(4)", "", "ideal(3) + ideal(4)"),
        ("Ideal (x*y + z, y + 1) of Boolean PolynomialRing in z, y, x", "", "z + y*x; y + 1"),
        (
            "Ideal (x^2 + y) of Multivariate Polynomial Ring in x, y over Finite Field of size 2",
            "",
            "x + y",
        ),
        ("[1*y^1+1, 1*x^1]:", "", "y + 1; x"),
        (
            "#field characteristic: 2 / #variable order: y, x / [1*y^1+1*x^1, / 1*x^2]:",
            "",
            "y + x; x",
        ),
        ("c var 1 a / c var 2 b / p cnf 3 1 / c ind 1 2 0 / x1 2 3 0", "", "x1 + x2 + x3 + 1"),
        (
            "R<b,a> := BooleanPolynomialRing(2, \"grevlex\"); / B := [ a*b + 1 / , a^2 + b ]; / I := Ideal(B); Variety(I);",
            "",
            "b*a + 1; b + a",
        ),
        (
            "// x; y / K := GF(2); / P<x,y> := PolynomialRing(K, 2); /* [x] */ / f := 1 + x / + y; n := 7; / I := ideal<P | x*y, y>;",
            "",
            "x*y; y",
        ),
        ("R<[x]> := BooleanPolynomialRing(3); / I := Ideal([x[3]*x[1]]);", "magma", "x[1]*x[3]"),
        ("c + 1 / p cnf 4 2 / x T 3 .2 1 4 0 / c note / x 2 0", "", "x1*x4 + x3; x2 + 1"),
        ("p cnf 3 3 / x1 -2 0 / 1 -3 0 -2 / 0", "wdsat", "x1 + x2; x1*x3 + x3; x2"),
        ("x,y / 2 / x*y+1, / x+y", "", "x*y + 1; x + y"),
        ("y,x / 2 / x*y / +1, / x^2 / -y", "msolve", "y*x + 1; y + x"),
        ("x1*x2 + x3, x4 / c note / x2, a remark!", "bosphorus", "x1*x2 + x3; x2"),
        (r"x_{1}x_{2} \oplus x_{10}", "", "x_1*x_2 + x_10"),
        (r"$x_1 \cdot x_2 + 1$", "", "x_1*x_2 + 1"),
        (r"\[ f(x_1, \ldots, x_3) = \bar{x}_1 x_3^{2} \pmod{2}. \]", "", "x_1*x_3 + x_3"),
        (
            r"\begin{align*} / y_0 &= x_1 \left( x_2 \oplus 1 \right) \\ / &\quad \oplus x_3, \tag{4} \\ / y_1 &= x_{1,2} % why / \end{align*}",
            "",
            "x_1*x_2 + x_1 + x_3; x_1_2",
        ),
        (r"$\alpha_1$ $\overline{x_1 x_2}$", "", "α_1; x_1*x_2 + 1"),
        ("f(x3,x2,x1) = x1*x2 + x3", "", "x3 + x2*x1"),
        ("f(a, b, c) = ab + c / g(a, b, c) = bc", "", "a*b + c; b*c"),
        ("f(x) = x1x2 + x3.", "", "x1*x2 + x3"),
        ("f(X) = 2 - 1", "", "1"),
        ("x1² + x2¹⁰", "", "x1 + x2"),
        ("x,y / 2 / x + y + 1 / x*y", "", "x + y + 1; x*y"),
        ("x,y / 2 / -x*y / - y + / -1 / x", "", "x*y + y + 1; x"),
        ("p cnf 2 1 / 1 2 0 / % / 0", "", "x1*x2 + x1 + x2 + 1"),
        ("p cnf 3 0", "", "0"),
        ("c ind 2 0 / c p show 1 2 0 / c show me / p cnf 2 1 / -1 0", "", "x1"),
        ("(x*y + z, y + 1)", "", "x*y + z; y + 1"),
        ("((x + 1)*y, / (z), / x,) / (x)*y", "", "x*y + y; z; x; x*y"),
        ("// why / x*y // remark, z = 1 / // / + z", "", "x*y + z"),
        (r"x_1^{(2)} x_1^{(3)} + x^{(2)}_{1}x_{2}^{(10)}", "", "x_1(2)*x_1(3) + x_1(2)*x_2(10)"),
        ("y0 = x0 + / x1 / y1 = x1 / + x2", "", "x0 + x1; x1 + x2"),
        ("iv0 + iv2 + k3", "", "iv0 + iv2 + k3"),
        (
            "x1*x2 + 1 = 0 / x1(x2 + 1) = x3 / x1 + x2 == 1",
            "",
            "x1*x2 + 1; x1*x2 + x1 + x3; x1 + x2 + 1",
        ),
        ("f := x1*x2 + 1: / x0 := x1;", "", "x1*x2 + 1; x1"),
        ("a & b | ~c", "", "a*b*c + c + 1"),
        ("(a | b | d) & a / a ^ b || b = 1", "", "a; a*b + a + b + 1"),
        ("x1*x2 + x3 / + x4*x5 / x6 / # why / * x7", "", "x1*x2 + x3 + x4*x5; x6*x7"),
        (
            "x1*x2 + x3, x4 / key*iv + nonce / 2*x1 + 3 / 1 / 0",
            "",
            "x1*x2 + x3; x4; iv*key + nonce; 1; 1; 0",
        ),
    ] {
        for bytes in saved(&input.replace(" / ", "\n")) {
            assert_eq!(
                expand(&bytes, from),
                Ok((expected.into(), Vec::new())),
                "{input} as {bytes:?}"
            );
        }
    }
    assert_eq!(expand(b"1,2,\n3 12\n()", "indices"), Ok(("x1*x2 + x3*x12 + 1".into(), Vec::new())));
    let (variables, entries, _) = read(b"g(x0, x1, x2) = x1", "").unwrap();
    assert_eq!((variables.count(), entries[0].label.as_deref()), (Some(3), Some("g")));
}

#[test]
fn doubtful_input_keeps_its_reading_and_gets_one_note() {
    for (input, from, expected, note) in [
        (
            "p cnf 2 1 / 1 0 / c MUST MULTIPLY BY 8 0",
            "",
            "x1 + 1",
            "line 3, column 1: model counters",
        ),
        ("6996", "", "0", "--table"),
        ("e295", "", "e295", "--table"),
        ("0, 1, 1, 0", "", "0; 1; 1; 0", "--table"),
        ("3 / x1 + x2", "", "1; x1 + x2", "line 1, column 1: this number"),
        ("x1 + x2 / (4)", "", "x1 + x2; 0", "line 2, column 2: this number"),
        ("xy + yz + xz", "", "xy + xz + yz", "--vars"),
        ("ab + a*b", "", "a*b + ab", "--vars"),
        ("x0*x1 + x2 ^ 1", "", "x0*x1 + x2", "column 12: `^` is read as a power; --from sympy"),
        ("x_1 + x1", "", "x1 + x_1", "two variables"),
        ("s[1,2] + s_1_02", "", "s[1,2] + s_1_02", "two variables"),
        (
            "x1*x2 + x3 / - x4*x5",
            "",
            "x1*x2 + x3; x4*x5",
            "line 2, column 1: this line is read as a new",
        ),
        ("x1*x2 + x3, x4", ".anf", "x1*x2 + x3; x4", "--from bosphorus"),
        ("x1 + x2 (ii)", "", "ii*x2 + x1", "tags the line"),
        ("a = 1 / b + d = 0", "", "1; b + d", "equation"),
        ("x1 = 0 / x2 = 1", "", "0; 1", "equation"),
        ("x1 + 1 / Round2 / x2", "", "x1 + 1; Round2; x2", "line 2, column 1: `Round2`"),
        ("k1 = 1 / x1 + x2", "", "1; x1 + x2", "write `k1 +`"),
        ("x1 + x2; / y = x1", "", "x1 + x2; x1", "write `y +`"),
        ("k1 = 1 / k2 = x1", "", "1; x1", "write `k1 +`"),
        ("123 + 145 + 246", "", "0", "x1*x2*x3"),
        ("f = x4 + 12 + 23", "", "x4 + 1", "x1*x2*x3"),
        (r"x_0^{1} x_0^{2} \oplus k_1^{0}", "", "x_0 + 1", "numbers a round"),
        ("x1² + x2⁰", "", "x1 + 1", "numbers a round"),
        ("x0^2*y + x0^1", "", "x0*y + x0", "numbers a round"),
        ("x2y+xy2+z", "", "x2y + xy2 + z", "Singular"),
        ("x*y + z -- remark", "", "remark + x*y + z", "write # instead"),
        ("x*y + z ; remark", "", "x*y + z; remark", "remark"),
        ("x,y / 0 / x*y + 1", "", "0; x*y + 1", "msolve"),
        (
            "c ind 1 0 / p cnf 3 1 / -1 0",
            "",
            "x1",
            "line 1, column 1: the file asks for a count projected",
        ),
        ("p cnf 3 1 / c p show 1 0 / -1 0", "", "x1", "projected"),
        ("p cnf 1 1 / c p weight 1 0.3 0 / -1 0", "", "x1", "weights"),
        (
            "Galois Field : GF(2) / Number of variables (n) : 1 / Known solution: 1 / 0 1 1 ;",
            "",
            "x1 + 1",
            "line 3, column 1: this line is passed over",
        ),
        ("a, b / a /  / b", "", "a; b", "--from libfes"),
        ("p cnf 2 3 / x 1 0", "", "x1 + 1", "3 clauses are declared, and 1"),
        ("1 /  / 2", "indices", "x1 + x2", "constant term"),
    ] {
        let (found, notes) = expand(input.replace(" / ", "\n").as_bytes(), from).unwrap();
        assert!(
            found == expected && notes.len() == 1 && notes[0].contains(note),
            "{input}: {found}: {notes:?}"
        );
    }
}

#[test]
fn what_is_not_read_is_named() {
    for (input, cause) in [
        ("x,y / 7 / x*y+1, / x+y", "line 2, column 1: expected the characteristic 2"),
        ("x,y / 0 / x*y+1, / x+y", "characteristic 2"),
        ("66,67, / 3,12,", "--from indices"),
        ("3,4,13, / 4,13,23,", "numbers; write each polynomial"),
        (
            "Ideal (x) of Multivariate Polynomial Ring in x, y over Rational Field",
            "expected the field GF(2)",
        ),
        ("#field characteristic: 65521 / [1*x^1]:", "line 1, column 24: expected the field GF(2)"),
        ("66 67", "--from indices"),
        ("1,23 / 2,13", "numbers; write each polynomial"),
        ("3 1 4 1 5", "numbers; write each polynomial"),
        ("1 2 0 / 2 3 0", "numbers; if they are DIMACS"),
        ("c remark / 1 -2 0 / -1 0", "numbers; if they are DIMACS"),
        ("0 1 1 0 1 0 ; / 1 0 0 1 1 1 ;", "numbers; rows of an MQ"),
        ("x,y / 2^2 / x*y + 1", "line 2, column 1: expected the characteristic 2"),
        ("x,y / 3**2 / x*y + 1", "characteristic 2"),
        ("x / 0 / x^2 - 2", "characteristic 2"),
        ("x,y / 0 / 3*x + y", "characteristic 2"),
        ("x,y / 340282366920938463463374607431768211507 / x", "characteristic 2"),
        ("galois field: GF(2) / Field : GF(4)", "line 2, column 9: expected the field GF(2)"),
        ("p cnf 2 1 / 1 0 / % / 2 0", "line 4, column 1: expected nothing after"),
        ("(a, b)*c", "unexpected `)`"),
        ("a*(b, c)", "unexpected `,`"),
        ("(a, b", "never closed"),
        (".model m / .inputs a b", "line 2, column 1: this is a BLIF"),
        ("aag 3 2 0 1 1 / 2", "AIGER"),
        ("module m(a, b); / assign b = a;", "Verilog"),
        ("p xnf 3 1 / 1+2 0", "XNF"),
        ("f = Xor[a, And[b, c]]", "Mathematica"),
        ("y = x1x2 + x3 (4)", "column 15: ambiguous"),
        ("x1(x2 + 1) (2a)", "equation's number"),
        ("(2) x1 + x2", "expected an operator"),
        ("f = x1(x2 + 1) = x1x2 + x1", "one `=`"),
        ("f(x1, x2) = x3", "not among the declared"),
        ("x1 + x2 + ...", "unexpected `.`"),
        (r"x_1 \oplus \frac{1}{2}", "column 12: expected LaTeX"),
        (r"x_1 \oplus \cdots \oplus x_n", "column 12"),
        ("+ x1", "unexpected `+`"),
        ("My equations / Author: me / x1", "line 1, column 1: this looks like a title"),
        ("Trivium / Rounds: 3 / x1", "line 1, column 1: this looks like a title"),
        ("ring r = 2,(x,y),dp; / ideal I = x*y;", "Singular"),
        ("R = ZZ/2[x,y] / I = ideal(x*y)", "Macaulay2"),
        ("R.<x,y> = BooleanPolynomialRing()", "Sage script"),
        (".i 2 / .o 1", "multanf anf"),
        ("Galois Field : GF(31)", "GF(2)"),
        (&format!("{MQ}1 1 0 ;"), "line 7, column 7: expected 0 or 1, as one of the 10"),
        (&format!("{MQ}0 0 0 0 0 0 0 0 0 0 1 ;"), "expected `;`"),
        (&format!("{MQ}0 0 0 0 0 0 0 0 0 1 ;"), "2 polynomials are declared, and 1"),
        (&format!("{MQ}0 0 0"), "cut short"),
        ("P<x> := PolynomialRing(GF(3), 1); B := [x];", "GF(2)"),
        ("R<a,b> := BooleanPolynomialRing(3); B := [a];", "each of its variables"),
        ("R<a,b> := BooleanPolynomialRing(2); / B := [a + d];", "line 2, column 11"),
        ("p cnf 2 1 / x 3 0", "line 2, column 3: expected a variable from 1 to 2"),
        ("p cnf 2 1 / x .2 1 0", "whole clause"),
        ("p cnf 2 1 / x 1", "cut short"),
        ("p cnf 99999999999 1", "--max-vars"),
    ] {
        let error = expand(input.replace(" / ", "\n").as_bytes(), "").unwrap_err().to_string();
        assert!(error.contains(cause), "{input}: {error}");
    }
    for (start, name) in [
        (&b"\x1f\x8b\x08"[..], "gzip"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\xfd7zXZ\0", "xz"),
        (b"\x28\xb5\x2f\xfd", "zstd"),
        (b"PK\x03\x04", "zip"),
    ] {
        assert!(expand(start, "").unwrap_err().to_string().contains(name));
    }
}

/// A random expression, and its values at the 64 points of six variables.
fn expression(rng: &mut fastrand::Rng, depth: u32) -> (String, u64) {
    if depth == 0 || rng.u32(..8) == 0 {
        let v = rng.u32(..7);
        let values = (0..64).map(|point: u64| (point >> v & 1) << point).sum();
        return if v == 6 { ("1".into(), !0) } else { (format!("x{v}"), values) };
    }
    let shallow = rng.u32(..depth);
    let ((a, p), (b, q)) = (expression(rng, shallow / 2), expression(rng, depth - 1));
    match rng.u32(..7) {
        0 | 1 => (format!("({a} + {b})"), p ^ q),
        2 | 3 => (format!("({a}*{b})"), p & q),
        4 => (format!("({b} | {a})"), p | q),
        5 => (format!("(~{b} + {a}*{b}**2)"), !q ^ p & q),
        _ => (format!("({a}**0*{b} + x0*{a})"), q ^ p & 0xaaaa_aaaa_aaaa_aaaa),
    }
}

#[test]
fn nested_expressions_have_their_values() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..common::size(200, 5000) {
        let (text, values) = expression(&mut rng, 9);
        let p: SparseAnf = text.parse().unwrap();
        assert!(
            (0..64).all(|point| p.evaluate(|v| point >> v & 1 == 1) == (values >> point & 1 == 1)),
            "{text}"
        );
    }
    let horner = String::from_iter((0..600).map(|i| format!("x{i}*(1+"))) + "0" + &")".repeat(600);
    assert_eq!(horner.parse(), SparseAnf::from_monomials((0..600).map(|i| 0..=i)));
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_systems() {
    let (variables, system, notes) =
        read(&data("mq-challenge/ToyExample-type1-n10-seed0"), "").unwrap();
    let answer = Vec::from_iter(
        data("mq-challenge/ToyExample-type1-n10-seed0-answer")
            .into_iter()
            .filter(u8::is_ascii_digit),
    );
    assert_eq!((variables.count(), system.len(), notes.len()), (Some(10), 20, 0));
    assert!(system.iter().all(|entry| !entry.polynomial.evaluate(|v| answer[v as usize] == b'1')));
    // Another tool's translation of the same file, after its two lines of title.
    let sage = data("sage/mq-type1-n10-seed0.equations.txt");
    let sage = read(sage.splitn(3, |&byte| byte == b'\n').last().unwrap(), "").unwrap().1;
    assert!(
        system.iter().map(|entry| &entry.polynomial).eq(sage.iter().map(|entry| &entry.polynomial))
    );

    // The system is overdetermined, so it has a zero only if the planted one is read right.
    let (_, system, notes) = read(&data("wdsat-anf/15_seed0.anf"), "").unwrap();
    let is_zero = |point: &u32| {
        system.iter().all(|entry| !entry.polynomial.evaluate(|v| point >> v & 1 == 1))
    };
    assert_eq!((system.len(), notes.len(), (0..1 << 15).filter(is_zero).count()), (30, 0, 1));

    let text = data("magma/n15l5-1-S.in");
    let (variables, system, notes) = read(&text, "").unwrap();
    let items = 1 + text.split(|&byte| byte == b'\n').filter(|line| line.starts_with(b",")).count();
    assert_eq!((variables.count(), system.len(), notes.len()), (Some(42), items, 0));
    assert_eq!(
        variables.display(&system[0].polynomial).to_string(),
        "x_1_0 + x_2_0 + x_3_0 + e_1_0"
    );
}
