//! No text is misread, and no wrong one proved. In an input, ` / ` separates lines.

#[path = "../../../tests/common/mod.rs"]
mod common;

use common::{data, size};
use multanf::text::Variables;
use multanf::{Context, Error, SparseAnf};
use multanf_circuits::{BuildOptions, Circuit, Format, Matrix, Multipliers, Verdict};
use std::collections::HashMap;

fn context() -> Context {
    Context::new().unwrap()
}

fn read(text: &str) -> Result<(Circuit, Vec<String>), Error> {
    let mut notes = Vec::new();
    let circuit =
        Circuit::read_with_notes(text.replace(" / ", "\n").as_bytes(), &context(), &mut notes)?;
    Ok((circuit, notes.iter().map(ToString::to_string).collect()))
}

fn verify(text: &str) -> Result<Verdict, Error> {
    read(text)?.0.verify(None, &context())
}

fn built(terms: usize, format: Format) -> String {
    Multipliers::new(BuildOptions::default()).build(terms).unwrap().display(format).to_string()
}

const NIST: &str = "Inputs: a b / Outputs: y / begin SLP / AND y a b / end SLP";

#[test]
fn every_token_is_read_or_noted() {
    let current = "%NCFF-0.1-2026 (title) / ## Index /   % name 1 2 / begin circuit S--rs=-1 / Inputs: a b % two / Outputs: y / Internal: t1:t1 / GateSyntax: GateName Output Inputs / begin SLP / XOR t1 a b % t1 = a + b / NOT y t1 / end SLP / end circuit S--rs=-1";
    for (text, expected, note) in [
        ("y = a # b", "y = a + b + 1", ""),
        ("y = a # 0 # not a", "y = a + 1", ""),
        ("y = a + b # the sum", "y = a + b", ""),
        ("y = a # carry", "y = a", "may be XNOR"),
        ("y = a + b # c", "y = a + b", "may be XNOR"),
        ("y = a # b + c", "y = a", "may be XNOR"),
        (
            "T1 = a + b / T2 = T1 x c / Y1 = a + c",
            "T2 = a*c + b*c; Y1 = a + c",
            "guessed: 2 (T2 Y1), and left out are 1 (T1)",
        ),
        (
            "y0 = a + b / y1 = y0 + c / y2 = b + c",
            "y0 = a + b; y1 = a + b + c; y2 = b + c",
            "left out are none",
        ),
        ("y0 = a + b / y1 = b + c", "y0 = a + b; y1 = b + c", ""),
        ("outputs y1 / y0 = a + b / y1 = y0 + c", "y1 = a + b + c", ""),
        ("t1 = a + b / u1 = a x b / t2 = t1 + u1", "t2 = a*b + a + b", "2 (t1 u1)"),
        ("begin / y = a / end / 0 1", "y = a", "test vectors"),
        ("begin / y = a / end / XOR y a a", "y = a", "line 4, column 1: this is passed over"),
        (current, "y = a + b + 1", ""),
        ("2 5 / 2 1 2 /  / 2 1 0 2 3 AND / 1 1 1 4 INV", "C0 = A0*B0; C1 = A1 + 1", ""),
    ] {
        let (circuit, notes) = read(text).unwrap();
        let (variables, found) =
            (Variables::new(circuit.inputs()).unwrap(), circuit.anf(&context()).unwrap());
        let shown = circuit
            .outputs()
            .iter()
            .zip(&found)
            .map(|((name, _), p)| format!("{name} = {}", variables.display(p)));
        assert_eq!(Vec::from_iter(shown).join("; "), expected, "{text}");
        assert!(
            notes.len() == usize::from(!note.is_empty())
                && notes.iter().all(|found| found.contains(note)),
            "{text}: {notes:?}"
        );
    }
    for (text, cause) in [
        (format!("{NIST} / XOR z a b"), "after the end"),
        (format!("{NIST} / end circuit / begin circuit second"), "a file holds one"),
        (format!("GateSyntax: GateName Inputs Output / {NIST}"), "only the syntax"),
    ] {
        assert!(read(&text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn outputs_that_feed_others_are_found() {
    for terms in 2..=8 {
        let text = built(terms, Format::Infix);
        let statements = Vec::from_iter(text.lines().filter(|line| line.contains('='))).join("\n");
        assert!(
            matches!(verify(&statements), Ok(Verdict::Proved { terms: found, .. }) if found == terms)
        );
    }
}

#[test]
fn only_a_text_without_doubt_is_proved() {
    let with = |last: &str| {
        verify(&format!(
            "C0 = A0 x B0 / T1 = A0 x B1 / T2 = A1 x B0 / T3 = T1 + T2 / C2 = A1 x B1 / {last}"
        ))
    };
    for right in ["C1 = T3", "C1 = T3 # 1", "C1 = T3 // T1", "C1 = T3 # the middle term"] {
        assert!(matches!(with(right), Ok(Verdict::Proved { .. })), "{right}");
    }
    assert!(matches!(with("C1 = T3 # 0"), Ok(Verdict::Wrong { output, .. }) if output == "C1"));
    for doubtful in [
        "C1 = T3 # T1 + T2",
        "C1 = T3 + 0 # T1",
        "C1 = T3 # 1 # T1",
        "C1 = T3 # ~T1",
        "C1 = T3 # False",
        "C1 = T3 / end / NOT C1",
    ] {
        assert!(
            with(doubtful).unwrap_err().to_string().contains("nothing is proved"),
            "{doubtful}"
        );
    }
    assert!(
        verify(&NIST.replace("begin SLP", "begin SLP NOT a a")).is_err() && verify(NIST).is_ok()
    );
}

#[test]
fn reversed_bits_get_a_hint() {
    let reversed = "C2 = A0 x B0 / T1 = A0 x B1 / T2 = A1 x B0 / C1 = T1 + T2 / C0 = A1 x B1";
    assert!(
        matches!(verify(reversed), Ok(Verdict::Wrong { hint: Some(hint), .. }) if hint.contains("outputs in reverse"))
    );
    assert!(matches!(verify(&reversed.replace('+', "x")), Ok(Verdict::Wrong { hint: None, .. })));
}

/// Runs the words of a three-term multiplier's text on all 64 inputs, sharing nothing with the readers.
/// `None` if a wire is used before it is defined.
fn multiplies(lines: &[Vec<String>], bristol: bool) -> Option<bool> {
    let column = |bit: usize| (0..64).map(|case: u64| (case >> bit & 1) << case).sum::<u64>();
    let name = |bit: usize| {
        if bristol { bit.to_string() } else { format!("{}{}", ["A", "B"][bit / 3], bit % 3) }
    };
    let mut wires = HashMap::<String, u64>::from_iter((0..6).map(|bit| (name(bit), column(bit))));
    if !bristol {
        wires.extend(
            [("0", 0), ("ZERO", 0), ("1", !0), ("ONE", !0)]
                .map(|(name, value)| (name.into(), value)),
        );
    }
    for line in lines {
        let (target, gate, a, b) = match Vec::from_iter(line.iter().map(String::as_str))[..] {
            [target, "=", a, gate, b]
            | [gate @ ("AND" | "XOR" | "XNOR"), target, a, b]
            | ["2", "1", a, b, target, gate] => (target, gate, a, b),
            _ => continue,
        };
        let (a, b) = (*wires.get(a)?, *wires.get(b)?);
        let value = match gate {
            "x" | "AND" => a & b,
            "+" | "XOR" => a ^ b,
            _ => !(a ^ b),
        };
        wires.insert(target.into(), value);
    }
    let output =
        |k: usize| if bristol { (wires.len() - 5 + k).to_string() } else { format!("C{k}") };
    let product = |k: usize| {
        (0..3)
            .filter(|&i| i <= k && k - i < 3)
            .fold(0, |sum, i| sum ^ column(i) & column(3 + k - i))
    };
    Some((0..5).all(|k| wires[&output(k)] == product(k)))
}

#[test]
fn the_verdict_on_a_changed_text_agrees_with_a_simulation() {
    let (mut rng, bristol, infix) =
        (fastrand::Rng::with_seed(1), built(3, Format::Bristol), built(3, Format::Infix));
    let bare = Vec::from_iter(infix.lines().filter(|line| line.contains('='))).join("\n");
    let forms = [
        (infix, [2, 4, 3], &["x", "+", "#"][..]),
        (bare, [2, 4, 3], &["x", "+", "#"]),
        (built(3, Format::Nist), [2, 3, 0], &["AND", "XOR", "XNOR"]),
        (bristol.replace("2 3 3\n1 5", "3 3 5"), [2, 3, 5], &["AND", "XOR"]),
        (bristol, [2, 3, 5], &["AND", "XOR"]),
    ];
    for (text, [first, second, gate], gates) in forms {
        let right = Vec::from_iter(
            text.lines().map(|line| Vec::from_iter(line.split(' ').map(String::from))),
        );
        let (is_bristol, mut verdicts) = (gate == 5, [0; 2]);
        let rows = Vec::from_iter(
            (0..right.len())
                .filter(|&i| right[i].get(gate).is_some_and(|word| gates.contains(&&**word))),
        );
        let constants = ["0", "1", "ONE", "ZERO"].into_iter().take(if is_bristol { 2 } else { 4 });
        let operands = Vec::from_iter(
            rows.iter()
                .flat_map(|&i| [&*right[i][first], &*right[i][second]])
                .chain(constants.cycle().take(8)),
        );
        for _ in 0..size(150, 3000) {
            let (mut lines, column) = (right.clone(), [first, second, gate][rng.usize(..3)]);
            let choices = if column == gate { gates } else { &operands[..] };
            lines[rows[rng.usize(..rows.len())]][column] =
                choices[rng.usize(..choices.len())].into();
            let Some(expected) = multiplies(&lines, is_bristol) else { continue };
            let text = Vec::from_iter(lines.iter().map(|line| line.join(" "))).join("\n");
            match verify(&text) {
                Ok(verdict) => {
                    assert_eq!(matches!(verdict, Verdict::Proved { .. }), expected, "{text}")
                }
                // Without lists, a wire that falls out of use changes the number of inputs or outputs.
                Err(error) => assert!(
                    !expected && error.to_string().contains("cannot multiply"),
                    "{text}: {error}"
                ),
            }
            verdicts[usize::from(expected)] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 5));
    }
}

#[test]
fn a_large_wrong_circuit_gets_a_case_that_shows_it() {
    let mut options = BuildOptions::default();
    options.objective = multanf_circuits::Objective::Depth;
    let right = Multipliers::new(options).build(16).unwrap();
    let text = right.display(Format::Infix).to_string();
    for (at, _) in text.match_indices(" + ").step_by(size(40, 3)) {
        let wrong = read(&format!("{} x {}", &text[..at], &text[at + 3..])).unwrap().0;
        let Ok(Verdict::Wrong { output, ones, expected, .. }) = wrong.verify(None, &context())
        else {
            panic!("{at}")
        };
        let case = Vec::from_iter(right.inputs().iter().map(|name| ones.contains(name)));
        let k = right.outputs().iter().position(|(name, _)| *name == output).unwrap();
        assert_eq!(
            [&right, &wrong].map(|circuit| circuit.evaluate(&case).unwrap()[k]),
            [expected, !expected]
        );
        assert!(ones.len() <= 6);
    }
}

#[test]
fn chains_of_gates() {
    let count = size(700, 50_000);
    let chain = |sign: &str| {
        let text =
            String::from_iter((1..count).map(|i| format!("t{i} = t{} {sign} a{i}\n", i - 1)))
                + "t0 = a0";
        read(&text).unwrap().0.anf(&context()).unwrap().remove(0)
    };
    assert_eq!(Ok(chain("+")), SparseAnf::from_monomials((0..count).map(|i| [i])));
    assert_eq!(Ok(chain("x")), SparseAnf::from_monomials(std::iter::once(0..count)));
}

#[test]
fn sized_matrices() {
    let matrix = |text: &str| {
        Matrix::read(text.replace(" / ", "\n").as_bytes()).map(|matrix| matrix.to_string())
    };
    for text in ["1 / 2 3 / 1 1 0 / 0 1 1", "2,3 / 110 / 011", "110 / 011"] {
        assert_eq!(matrix(text).as_deref(), Ok("110\n011\n"));
    }
    assert_eq!(matrix("10 / 1 1").as_deref(), Ok("10\n11\n"));
    assert!(
        matrix("2 / 2 2 / 10 / 01 / 2 2 / 11 / 01").unwrap_err().to_string().contains("2 matrices")
    );
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_files() {
    let circuit = |path: &str| Circuit::read(&data(path)[..], &context()).unwrap();
    let (adder, mut rng) = (circuit("bristol/adder_32bit.txt"), fastrand::Rng::with_seed(1));
    for both in (0..100).map(|_| rng.u64(..)) {
        let sum = adder.evaluate(&Vec::from_iter((0..64).map(|i| both >> i & 1 == 1))).unwrap();
        assert_eq!(
            sum.iter().rev().fold(0, |sum, &bit| sum << 1 | u64::from(bit)),
            (both >> 32) + (both & 0xffff_ffff)
        );
    }
    let skinny = circuit("nist-slp/Skinny.circ.txt");
    assert_eq!((skinny.gates(), skinny.outputs().len()), (12, 16));
    let aes = Matrix::read(&data("matrix/AES.txt")[..]).unwrap();
    assert_eq!((aes.rows(), aes.columns(), aes.get(0, 7)), (32, 32, true));
}
