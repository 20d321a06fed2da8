//! The readers and the printers.

mod common;

use common::saved;
use multanf::text::{self, Base, Dialect, Options, SboxOptions};
use multanf::{Context, DenseAnf, Error, Limit, SparseAnf, TruthTable};

fn expand_with(input: impl AsRef<[u8]>, options: &Options) -> Result<String, Error> {
    let (variables, entries) = text::parse(input, options, &Context::new()?)?;
    Ok(Vec::from_iter(entries.iter().map(|entry| variables.display(&entry.polynomial).to_string()))
        .join("; "))
}

fn expand(input: impl AsRef<[u8]>) -> Result<String, Error> {
    expand_with(input, &Options::default())
}

fn from(dialect: Dialect) -> Options {
    let mut options = Options::default();
    options.dialect = Some(dialect);
    options
}

#[test]
fn every_form_of_polynomial() {
    for (input, expected) in [
        ("1 + x3 + x1*x2 + x0 + x3*x1*x0", "x0*x1*x3 + x0 + x1*x2 + x3 + 1"),
        ("x0^2 + x0\n2*x0 + 3*x1\nx0**3 - x1 + x2^0\n-x0 + -1", "0; x1; x0 + x1 + 1; x0 + 1"),
        ("(x0 + x1)^0 + 0^0 + 12345678901234567890123*x1 + 2x0 + 3x2", "x1 + x2"),
        ("y(1)*x(0) + x(10) + x(2)", "x(0)*y(1) + x(2) + x(10)"),
        ("[a*b + 1,\n b +\n c,\n]", "a*b + 1; b + c"),
        ("x0 + x1;\nx2,,\n,,\n(x0 +\n 1\n)*x1", "x0 + x1; x2; x0*x1 + x1"),
        ("c a note\nc\nc -----\nX3*x(1) + x3\nc x1 + x2\n", "x1*x3 + x3"),
        ("c + 1\nc\nc*a", "c + 1; c; a*c"),
        ("X3 + x3 + y", "X3 + x3 + y"),
        (
            "# names\nc, s[1,1], b\nb + c + 1 # why\ns[1, 1]*c + c b\nbc",
            "c + b + 1; c*s[1,1] + c*b; c*b",
        ),
        ("x1x2+x3\nx10x2(x1 + 1)", "x1*x2 + x3; x1*x2*x10 + x2*x10"),
        ("b0 = a0 + a0 a2\nb1 = a1", "a0*a2 + a0; a1"),
        ("x_1 x_2 ⊕ 1", "x_1*x_2 + 1"),
        ("x₁·x₂ + x₁x₁₀", "x1*x2 + x1*x10"),
        ("a0b1 + a0", "a0*b1 + a0"),
        ("r1k2*y + 1", "r1k2*y + 1"),
        ("b ^ (a & b) ^ True\n~a & ~(b ^ False)\na ^ 1", "a*b + b + 1; a*b + a + b + 1; a + 1"),
        ("α*β + key_2 + key_10", "key_2 + key_10 + α*β"),
        ("x01 + x1", "x1 + x01"),
    ] {
        for bytes in saved(input) {
            assert_eq!(expand(&bytes).as_deref(), Ok(expected), "{input:?} as {bytes:?}");
        }
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (input, place, cause) in [
        ("x0 + * x1", (1, 6), "unexpected `*`"),
        ("x0\nx₁ + $", (2, 6), "unexpected `$`"),
        ("x0 +\n\n", (1, 5), "ends where an operand"),
        ("x1*(x0 + 1\n", (1, 4), "never closed"),
        ("[x0, x1", (1, 1), "never closed"),
        ("[x0\nx1]", (2, 1), "expected an operator"),
        ("(x1))", (1, 5), "unexpected `)`"),
        ("()", (1, 2), "unexpected `)`"),
        ("x0^2^0", (1, 5), "unexpected `^`"),
        ("", (1, 1), "no polynomial"),
        ("a, b", (1, 1), "no polynomial follows"),
        ("a, b\na + d", (2, 5), "not among the declared"),
        ("a, a\na", (1, 1), "listed twice"),
        ("a, b, ab, ba\naba", (2, 1), "more than one way"),
        ("My equations\nx0", (1, 1), "title"),
        ("Equations\nx0 + 1", (1, 1), "title"),
        ("Trivium-80\nx0 + 1", (1, 1), "title"),
        ("x0\na b", (2, 3), "expected an operator"),
        ("1 x0 + x1", (1, 3), "expected an operator"),
        ("x0 ^ 1", (1, 4), "--from sympy"),
        ("X3 + x3", (1, 1), "--from bosphorus"),
        ("c note\nc + 1", (2, 1), "--from bosphorus"),
        ("c d\na + c", (2, 1), "--from bosphorus"),
        ("a0b0 + a1b1", (1, 1), "--from paper"),
        ("x0 = x1 + 1", (1, 1), "equation"),
        ("0xe295", (1, 1), "truth table"),
    ] {
        match expand(input) {
            Err(Error::Syntax { line, column, message })
                if (line, column) == place && message.contains(cause) => {}
            other => panic!("{input:?} gave {other:?}"),
        }
    }
    assert_eq!(expand(b"# caf\xe9\nx0").as_deref(), Ok("x0"));
    assert!(expand(b"A[\xc25]").is_err() && expand(b"A[\xa05]").is_err());
    assert!(expand(b"x0\xa0+ 1").unwrap_err().to_string().contains("UTF-8"));
}

#[test]
fn a_dialect_settles_what_is_ambiguous() {
    for (input, dialect, expected) in [
        ("x0 ^ 1", Dialect::Sage, "x0"),
        ("x0 ^ 1", Dialect::Sympy, "x0 + 1"),
        ("X3 + x3", Dialect::Sage, "X3 + x3"),
        ("X3 + x3\nc + 1", Dialect::Bosphorus, "0"),
        ("a0b0 + x1x2", Dialect::Sage, "a0b0 + x1x2"),
        ("a2 = a0b0", Dialect::Paper, "a0*b0"),
        ("a,b\n\na\n\n\nb\n\n", Dialect::Libfes, "a; 0; 0; b"),
    ] {
        assert_eq!(expand_with(input, &from(dialect)).as_deref(), Ok(expected));
    }
    let mut options = Options::default();
    options.variables = Some("z, k0-k2, a".parse().unwrap());
    assert_eq!(expand_with("az + k2k0", &options).as_deref(), Ok("z*a + k0*k2"));
}

#[test]
fn print_then_parse_is_the_identity() {
    let mut rng = fastrand::Rng::with_seed(1);
    for vars in [1, 9, 64, 65, 128, 129, 256, 257, 512, 513, 100_000, u32::MAX] {
        for terms in [0, 1, 7, common::size(900, 20_000)] {
            let monomials = Vec::from_iter(
                (0..terms).map(|_| Vec::from_iter((0..rng.u32(..5)).map(|_| rng.u32(..vars)))),
            );
            let p = SparseAnf::from_monomials(monomials).unwrap();
            assert_eq!(p.to_string().parse(), Ok(p));
        }
    }
    for vars in 0..13 {
        let words = common::random_words(&mut rng, vars);
        let (p, table) = (
            DenseAnf::from_words(vars, &words).unwrap(),
            TruthTable::from_words(vars, &words).unwrap(),
        );
        assert_eq!(p.to_string().parse(), Ok(p));
        for text in [format!("{table:#}"), format!("{table:#b}")] {
            let read: TruthTable = text.parse().unwrap();
            assert_eq!((read.vars(), read.words()), (vars, table.words()));
        }
    }
}

#[test]
fn names_met_again_read_as_they_did_at_first() {
    let mut rng = fastrand::Rng::with_seed(2);
    let names = [
        "a",
        "ab",
        "x1",
        "x10",
        "x01",
        "x1_2",
        "y(3)",
        "y(30)",
        "s[1,2]",
        "seven_7",
        "eight__8",
        "k1234567",
        "é1",
        &"long_".repeat(7),
    ];
    let mut options = from(Dialect::Sage);
    options.variables = Some(text::Variables::new(names).unwrap());
    let (mut input, mut expected) = (String::new(), Vec::new());
    for _ in 0..500 {
        let terms = Vec::from_iter(
            (0..rng.usize(1..5))
                .map(|_| Vec::from_iter((0..rng.usize(1..4)).map(|_| rng.u32(..14)))),
        );
        let (times, plus) = (
            ["*", " * ", "**2*", "* "][rng.usize(..4)],
            ["+", " + ", " +", " +\n"][rng.usize(..4)],
        );
        let product =
            |term: &Vec<u32>| Vec::from_iter(term.iter().map(|&v| names[v as usize])).join(times);
        input += &(Vec::from_iter(terms.iter().map(product)).join(plus) + "\n");
        expected.push(SparseAnf::from_monomials(terms).unwrap());
    }
    let entries = text::parse(input, &options, &Context::new().unwrap()).unwrap().1;
    assert_eq!(Vec::from_iter(entries.into_iter().map(|entry| entry.polynomial)), expected);
}

#[test]
fn limits_are_refusals() {
    let nested = |depth: usize| format!("{}x0{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(expand(nested(10_000)).as_deref(), Ok("x0"));
    assert!(matches!(expand(nested(10_001)), Err(Error::Limit { limit: Limit::Depth, .. })));
    let blow_up = Vec::from_iter((1..=60).map(|i| format!("(x{i}+1)"))).join("*");
    assert!(matches!(expand(blow_up), Err(Error::Limit { limit: Limit::Terms, .. })));
    let mut limits = multanf::Limits::default();
    (limits.max_vars, limits.max_depth) = (2, usize::MAX);
    let context = Context::new().unwrap().with_limits(limits);
    assert!(text::parse(nested(300_000), &Options::default(), &context).is_ok());
    assert!(matches!(
        text::parse("a + b + d", &Options::default(), &context),
        Err(Error::Limit { limit: Limit::Vars, .. })
    ));
}

#[test]
fn truth_tables() {
    let read = |text: &[u8], base| {
        text::read_tables(text, base).map(|tables| {
            Vec::from_iter(tables.iter().map(|table| (table.vars(), table.words()[0])))
        })
    };
    for (input, base, expected) in [
        ("e295", None, vec![(4, 0xe295)]),
        ("# two\n0xE295,\n1000", None, vec![(4, 0xe295), (4, 0x1000)]),
        ("0b10000000", None, vec![(3, 128)]),
        ("0b3f", None, vec![(4, 0x0b3f)]),
        ("1000", Some(Base::Binary), vec![(2, 8)]),
        ("1000", Some(Base::Hex), vec![(4, 0x1000)]),
        ("[0, 1,\n 0, 0,]\n(True, False)", None, vec![(2, 2), (1, 1)]),
        ("0, 1, 1, 1", None, vec![(2, 14)]),
    ] {
        saved(input)
            .iter()
            .for_each(|bytes| assert_eq!(read(bytes, base).as_ref(), Ok(&expected), "{input:?}"));
    }
    for (input, cause) in [
        ("10000000", "--base"),
        ("e29", "power of two"),
        ("e2g5", "column 3"),
        ("01 10", "spaces"),
        ("[0, 2]", "column 5"),
        ("[0,,1]", "column 4"),
        ("[0, 1", "never closed"),
        ("e2\ne295", "line 2"),
        ("", "no truth table"),
    ] {
        let error = read(input.as_bytes(), None).unwrap_err().to_string();
        assert!(error.contains(cause), "{input:?}: {error}");
    }
}

#[test]
fn sboxes() {
    let present = vec![12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
    let decimal = "12, 5, 6, 11, 9, 0, 10, 13,\n3, 14, 15, 8, 4, 7, 1, 2";
    for (input, name) in [
        ("C56B90AD3EF84712".into(), None),
        ("c 5 6 b 9 0 a d\n3 e f 8 4 7 1 2".into(), None),
        (decimal.replace(',', ""), None),
        (format!("[{decimal}]"), None),
        (format!("SBox({decimal})"), None),
        (format!("np.array([{decimal}], dtype=np.uint8)"), None),
        (
            format!(
                "import numpy\nN = 16\nS: list[int] = np.array([{decimal}], dtype=np.uint8) # 4 bits"
            ),
            Some("S"),
        ),
        (
            format!(
                "#include <stdint.h>\n/* 1, 2 */ static const uint8_t sbox[16] =\n{{ // 3\n{decimal},\n}};"
            ),
            Some("sbox"),
        ),
        (format!("const S: [u8; 16] = [{decimal}];"), Some("S")),
        (
            "int s[2][8] = {{0xC,0x5,0x6,0xB,0x9,0,0xa,0xDu},\n{3,0xE,0xF,8,4,7,1,2}};".into(),
            Some("s"),
        ),
        ("PRESENT\t0C05060B09000A0D030E0F0804070102".into(), Some("PRESENT")),
        ("PRESENT,0C05060B09000A0D030E0F0804070102,".into(), Some("PRESENT")),
    ] {
        for bytes in saved(&input) {
            let boxes = text::read_sboxes(&bytes[..], &SboxOptions::default())
                .unwrap_or_else(|error| panic!("{input}: {error}"));
            assert_eq!(
                (boxes.len(), boxes[0].name.as_deref(), &boxes[0].table),
                (1, name, &present),
                "{input}"
            );
        }
    }
    for (input, cause) in [
        ("10 11 12 13", "--base"),
        ("{010, 1, 2, 3}", "--base"),
        ("0001030607040502", "--digits"),
        ("{{0, 1}, {1, 0}}", "--rows"),
        ("int s[8] = {0, 1, 2, 3};", "declared with 8"),
        ("0 1 2", "has 3"),
        ("My box\n0 1 2 3", "line 1"),
        ("[0, -1, 2, 3]", "column 5"),
        ("[0, 1] + [2, 3]", "in full"),
        ("[0,, 1]", "column 4"),
        ("0 1 2 100000000f", "32 bits"),
        ("G\u{fffd},0001030607040502", "UTF-8"),
        ("Title\nA,0001030607040502", "line 1"),
    ] {
        let error =
            text::read_sboxes(input.as_bytes(), &SboxOptions::default()).unwrap_err().to_string();
        assert!(error.contains(cause), "{input:?}: {error}");
    }
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_polynomials() {
    for (path, count) in [
        ("bosphorus/el.anf", 2),
        ("bosphorus/gj.anf", 2),
        ("bosphorus/ternary_factorized.anf", 1),
        ("libfes/linear_zero.in", 26),
        ("libfes/random_32_quad.in", 32),
        ("named-anf/ascon_r2_tmp1ps91rgq.anf", 2048),
        ("nist-anf/n5_classes.txt", 48),
    ] {
        let text = String::from_utf8(common::data(path)).unwrap();
        let expanded = expand(&text).unwrap();
        assert_eq!(expanded.split("; ").count(), count, "{path}");
        saved(&text)
            .iter()
            .for_each(|bytes| assert_eq!(expand(bytes).as_ref(), Ok(&expanded), "{path}"));
    }
    let text = String::from_utf8(common::data("libfes/random_32_quad.in")).unwrap();
    let planted = Vec::from_iter(
        text.lines()
            .find(|line| line.contains("planted"))
            .unwrap()
            .bytes()
            .filter(u8::is_ascii_digit),
    );
    let (_, system) = text::parse(&text, &Options::default(), &Context::new().unwrap()).unwrap();
    assert!(system.iter().all(|entry| entry.polynomial.degree() == Some(2)
        && !entry.polynomial.evaluate(|v| planted[v as usize] == b'1')));
    for (path, cause) in [
        ("bosphorus/parse_bracket1.anf", "line 2, column 5"),
        ("sage/mq-type1-n10-seed0.equations.txt", "line 1, column 1: this looks like a title"),
        ("nist-anf/ANF-GF2_4-inv.txt", "line 1, column 1: this looks like a title"),
    ] {
        let error = expand(common::data(path)).unwrap_err().to_string();
        assert!(error.contains(cause), "{path}: {error}");
    }
}
