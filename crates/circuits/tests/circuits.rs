//! Proving, reading and writing circuits, and the searches.

#[path = "../../../tests/common/mod.rs"]
mod common;

use common::data;
use multanf::{Context, Error, analysis, text};
use multanf_circuits::{
    BuildOptions, Circuit, Format, Gate, Matrix, Modulus, Multipliers, Objective, Scheme, Verdict,
    XorProgram,
};

fn context() -> Context {
    Context::new().unwrap()
}

fn read(text: impl AsRef<[u8]>) -> Result<Circuit, Error> {
    Circuit::read(text.as_ref(), &context())
}

fn multipliers(objective: Objective, no_interpolation: bool) -> Multipliers {
    let mut options = BuildOptions::default();
    (options.objective, options.no_interpolation) = (objective, no_interpolation);
    Multipliers::new(options)
}

fn polynomials(circuit: &Circuit) -> Vec<String> {
    circuit.anf(&context()).unwrap().iter().map(ToString::to_string).collect()
}

/// Changes each `stride`-th gate in turn. The proof must fail, on a case that really differs.
fn check_mutations(circuit: &Circuit, modulus: Option<&Modulus>, stride: usize) {
    for (i, kind) in
        (0..circuit.steps().len()).step_by(stride).flat_map(|i| [(i, 0), (i, 1), (i, 2)])
    {
        let mut steps = circuit.steps().to_vec();
        steps[i] = match (steps[i], kind) {
            (Gate::And(a, b), 0) => Gate::Xor(a, b),
            (Gate::Xor(a, b), 0) => Gate::And(a, b),
            (Gate::And(a, b) | Gate::Xor(a, b), 1) => Gate::Xnor(a, b),
            (Gate::And(a, b), _) => Gate::And(a, if b == 0 { 1 } else { b - 1 }),
            (Gate::Xor(a, _), _) => Gate::Xor(a, a),
            (gate, _) => panic!("{gate:?} in a multiplier"),
        };
        let mutant =
            Circuit::new(circuit.inputs().to_vec(), steps, circuit.outputs().to_vec()).unwrap();
        let Verdict::Wrong { output, ones, expected, .. } =
            mutant.verify(modulus, &context()).unwrap()
        else {
            panic!("gate {i} passes when changed")
        };
        let case = Vec::from_iter(circuit.inputs().iter().map(|name| ones.contains(name)));
        let at = circuit.outputs().iter().position(|(name, _)| *name == output).unwrap();
        assert_eq!(
            (circuit.evaluate(&case).unwrap()[at], mutant.evaluate(&case).unwrap()[at]),
            (expected, !expected)
        );
    }
}

#[test]
fn every_mutation_fails_the_proof() {
    check_mutations(&multipliers(Objective::Gates, false).build(8).unwrap(), None, 1);
    check_mutations(&multipliers(Objective::Depth, false).build(3).unwrap(), None, 1);
}

#[test]
fn the_first_wrong_output_is_named() {
    let verdict = |middle: &str| {
        read(format!("C0 = A0 x B0\nT1 = A0 x B1\nT2 = A1 x B0\n{middle}\nC2 = A1 x B0"))
            .unwrap()
            .verify(None, &context())
            .unwrap()
    };
    assert!(matches!(verdict("C1 = T1 + T2"), Verdict::Wrong { output, .. } if output == "C2"));
    assert!(
        matches!(verdict("C1 = T1 # T2"), Verdict::Wrong { output, ones, .. } if output == "C1" && ones.is_empty())
    );
    // Not bilinear by its wiring, but right.
    let indirect = read("T1 = A0 + ONE\nT2 = T1 x B0\nC0 = T2 + B0").unwrap();
    assert!(matches!(indirect.verify(None, &context()), Ok(Verdict::Proved { terms: 1, .. })));
    assert!(read("C0 = A0 x B0\nC1 = A0").unwrap().verify(None, &context()).is_err());
}

#[test]
fn fields() {
    let gf4 = "T1 = A0 x B0; T2 = A1 x B1; T3 = A0 + A1; T4 = B0 + B1; T5 = T3 x T4\nC0 = T1 + T2\nC1 = T5 + T1";
    let modulus: Modulus = "x^2 + x + 1".parse().unwrap();
    assert!(matches!(
        read(gf4).unwrap().verify(Some(&modulus), &context()),
        Ok(Verdict::Proved { terms: 2, high_first: false, .. })
    ));
    let flipped = gf4
        .replace("T1 = A0 x B0; T2 = A1 x B1", "T1 = A1 x B1; T2 = A0 x B0")
        .replace("C0", "C")
        .replace("C1", "C0")
        .replace("C =", "C1 =");
    assert!(matches!(
        read(flipped).unwrap().verify(Some(&modulus), &context()),
        Ok(Verdict::Proved { high_first: true, .. })
    ));
    assert_eq!(
        ["0x11b", "8,4,3,1,0", "0b100011011"]
            .map(|text| text.parse::<Modulus>().unwrap().to_string()),
        ["x^8 + x^4 + x^3 + x + 1"; 3]
    );
    assert_eq!(
        (0x100..0x200).filter(|bits| format!("{bits:#x}").parse::<Modulus>().is_ok()).count(),
        30
    );
    assert!(
        ["1", "x^2+x+x+1", "y^2", "x^99999999999"]
            .iter()
            .all(|text| text.parse::<Modulus>().is_err())
    );
}

#[test]
fn the_three_forms() {
    let infix = "# a note\n9 gates\n1 inputs\nx0 x1\nx2\n4 outputs\ny3 y0 y1 y2\nbegin\ny0 = t x x2 # product\nt = x0 # x1; y1 = x0 # copy\ny2 = x0 × x1 × x2;\ny3 = ~t\nend\n0 1\n";
    assert_eq!(
        polynomials(&read(infix).unwrap()),
        ["x0 + x1", "x0*x2 + x1*x2 + x2", "x0", "x0*x1*x2"]
    );
    let nist = "begin circuit c\nInputs: u1:u0 w\nOutputs: s0:s1\nbegin SLP\nXNOR t u0 w # x\nNOT s0 t\nEQUAL s1 u1\nend SLP\nend circuit";
    assert_eq!(polynomials(&read(nist).unwrap()), ["x1 + x2", "x0"]);
    let bristol = "4 9\n2 2 2\n1 3\n\n4 2 0 1 2 3 4 5 MAND\n1 1 1 6 EQ\n1 1 4 7 INV\n1 1 5 8 EQW";
    assert_eq!(polynomials(&read(bristol).unwrap()), ["1", "x0*x2 + 1", "x1*x3"]);
    for text in [infix, nist, bristol] {
        let (circuit, windows) = (
            read(text).unwrap(),
            format!("\u{feff}{}", text.replace('\n', "\r\n").replace(' ', "\t")),
        );
        assert_eq!(
            read(Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes))).as_ref(),
            Ok(&circuit)
        );
        for format in [Format::Infix, Format::Nist, Format::Bristol] {
            assert_eq!(
                polynomials(&read(circuit.display(format).to_string()).unwrap()),
                polynomials(&circuit),
                "{format:?}"
            );
        }
    }
}

#[test]
fn bad_circuits_are_errors_with_their_line() {
    for (text, line, cause) in [
        ("inputs a\noutputs c\nc = a + b", 3, "undefined"),
        ("T1 = A0 + A1\nC0 = T1 + T2", 2, "undefined"),
        ("inputs a\noutputs c d\nc = a", 2, "undefined"),
        ("c = a + b\n\nc = a x b", 3, "defined twice"),
        ("inputs a\noutputs c\na = c", 3, "defined twice"),
        ("inputs a\noutputs c\nc = a + t\nt = c x a", 4, "cycle"),
        ("My circuit\nc = a + b", 1, "expected"),
        ("c = a + b x d", 1, "one kind"),
        ("inputs Inputs a\noutputs c\nc = ~a", 1, "expected"),
        ("c = a +", 1, "operand"),
        ("begin\nc = a\nend\nd = a", 4, "after `end`"),
        ("Inputs: a b\nOutputs: c\nOR c a b", 3, "expected AND"),
        ("1 3\n2 1 1\n1 1\n2 1 0 7 2 AND", 4, "beyond"),
        ("2 4\n2 1 1\n1 1\n2 1 0 1 2 AND", 1, "2 gates are declared"),
        ("1 4\n2 1 1\n1 1\n2 1 0 2 3 AND", 4, "undefined"),
    ] {
        match read(text) {
            Err(Error::Syntax { line: found, message, .. })
                if found == line && message.contains(cause) => {}
            other => panic!("{text:?} gave {other:?}"),
        }
    }
    assert!(matches!(read("Inputs: a0:a99999999999\nOutputs: a0"), Err(Error::Limit { .. })));
    let backwards =
        String::from_iter((1..200_000).rev().map(|i| format!("t{i} = t{} + a\n", i - 1)));
    assert_eq!(
        read(format!("inputs a t0\noutputs t199999\n{backwards}")).unwrap().depth(),
        199_999
    );
}

#[test]
fn simplifying_drops_dead_and_duplicate_gates() {
    let circuit =
        read("inputs a b\noutputs y z\ndead = a x b\ns = a + b\nt = b + a\ny = s x a\nz = a x t")
            .unwrap();
    assert_eq!((circuit.gates(), circuit.simplified().gates()), (5, 2));
    assert_eq!(polynomials(&circuit.simplified()), polynomials(&circuit));
}

#[test]
fn scheme_counts() {
    let count = |parts, products| Scheme::search(parts, products).unwrap().len();
    assert_eq!([count(2, 3), count(3, 5), count(3, 6), count(4, 8), count(4, 9)], [1, 0, 7, 0, 4]);
    assert_eq!(
        Scheme::published(2).unwrap().extended().to_string(),
        "100000\n111100\n001111\n000001\n"
    );
    assert!(Scheme::new(Matrix::from_fn(2, 2, |i, j| i == j)).is_err());
}

#[test]
fn xor_programs_compute_their_matrices() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (rows, columns) in [(1, 1), (3, 1), (1, 9), (8, 8), (5, 30), (30, 5), (32, 32), (70, 25)] {
        let matrix = Matrix::from_fn(rows, columns, |i, j| i != 2 && j != 3 && rng.bool());
        let (program, inputs) = (
            XorProgram::search(&matrix, 7, 4).unwrap(),
            Vec::from_iter((0..columns).map(|_| rng.u64(..))),
        );
        let expected = (0..rows)
            .map(|i| (0..columns).filter(|&j| matrix.get(i, j)).fold(0, |sum, j| sum ^ inputs[j]));
        assert_eq!(program.to_circuit().evaluate(&inputs).unwrap(), Vec::from_iter(expected));
        assert_eq!(XorProgram::search(&matrix, 7, 4), Ok(program));
    }
    // Rows that repeat, are inputs, or are sums of others are peeled off before Paar's heuristic.
    let basis = Matrix::from_fn(4, 40, |i, j| if i == 0 { j == 5 } else { rng.bool() });
    let spanned = Matrix::from_fn(48, 40, |i, j| {
        (0..4).filter(|k| i >> k & 1 == 1 && basis.get(*k, j)).count() % 2 == 1
    });
    assert_eq!(XorProgram::search(&spanned, 1, 4).unwrap().matrix(), spanned);
    // Five gates without cancellation.
    let matrix = Matrix::read(&b"4 4\n1 1 0 0\n[1, 1, 1, 0],\n1111\n0111"[..]).unwrap();
    assert_eq!(XorProgram::search(&matrix, 1, 10).unwrap().gates(), 4);
    assert!(
        ["10\n1", "12", "3 2\n10", ""].iter().all(|text| Matrix::read(text.as_bytes()).is_err())
    );
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_circuits() {
    let aes: Modulus = "0x11b".parse().unwrap();
    for (path, modulus, gates) in [
        ("nist-slp/bin-poly-mult-11.slp", None, 186),
        ("nist-slp/Bin-poly-mult-15.slp", None, 312),
        ("nist-slp/Bin-poly-mult-20.slp", None, 527),
        ("slp-infix/paper-15-terms.slp", None, 312),
        ("nist-slp/gf256-84310-mult.slp", Some(&aes), 117),
    ] {
        let circuit = read(data(path)).unwrap();
        assert!(
            matches!(circuit.verify(modulus, &context()), Ok(Verdict::Proved { .. }))
                && circuit.gates() == gates,
            "{path}"
        );
        check_mutations(&circuit, modulus, 7);
    }
    // In NIST's file, index 0 is the high bit on both sides.
    let found =
        read(data("nist-slp/aes-sbox-fwd-g113-a32-d27-ad6.slp")).unwrap().anf(&context()).unwrap();
    let sbox = text::read_sboxes(&data("sbox/rijndael.txt")[..], &Default::default()).unwrap();
    let found = Vec::from_iter(
        found.iter().rev().map(|p| p.rename(|variable| 7 - variable).unwrap().to_dense(8).unwrap()),
    );
    assert_eq!(found, analysis::sbox_coordinates(&sbox[0].table, None, &context()).unwrap());

    let run = |path: &str, value: u128, bits: usize| {
        let outputs = read(data(path))
            .unwrap()
            .evaluate(&Vec::from_iter((0..bits).map(|i| value >> i & 1 == 1)))
            .unwrap();
        outputs.iter().rev().fold(0, |value, &bit| value << 1 | u64::from(bit))
    };
    assert_eq!(
        run("bristol/adder64.txt", 123_456_789_012 << 64 | 987_654_321, 128),
        124_444_443_333
    );
    assert_eq!([0, 4].map(|value| run("bristol/zero_equal.txt", value, 64)), [1, 0]);
    assert_eq!(read(data("slp-infix/testSlpFile.txt")).unwrap().gates(), 13);
}
