//! Built circuits against the convolution, and their sizes.

#[path = "../../../tests/common/mod.rs"]
mod common;

use common::{data, size};
use multanf::Context;
use multanf_circuits::{BuildOptions, Circuit, Modulus, Multipliers, Objective};

fn multipliers(objective: Objective, no_interpolation: bool) -> Multipliers {
    let mut options = BuildOptions::default();
    (options.objective, options.no_interpolation) = (objective, no_interpolation);
    Multipliers::new(options)
}

/// Checks 64 random products against the convolution, reduced by a modulus with these exponents if there are any.
fn check_multiplies_modulo(circuit: &Circuit, terms: usize, exponents: &[usize]) {
    let mut rng = fastrand::Rng::with_seed(terms as u64);
    let inputs = Vec::from_iter((0..2 * terms).map(|_| rng.u64(..)));
    let mut expected = vec![0; 2 * terms - 1];
    (0..terms)
        .for_each(|i| (0..terms).for_each(|j| expected[i + j] ^= inputs[i] & inputs[terms + j]));
    while !exponents.is_empty() && expected.len() > terms {
        let top = expected.len() - 1;
        let coefficient = expected[top];
        exponents.iter().for_each(|exponent| expected[top - terms + exponent] ^= coefficient);
        assert_eq!(expected.pop(), Some(0));
    }
    assert_eq!(circuit.evaluate(&inputs).unwrap(), expected);
}

fn check_multiplies(circuit: &Circuit, terms: usize) {
    check_multiplies_modulo(circuit, terms, &[]);
}

fn field(multipliers: &mut Multipliers, exponents: &[usize]) -> Circuit {
    let modulus =
        Vec::from_iter(exponents.iter().map(|exponent| format!("x^{exponent}"))).join("+");
    let circuit = multipliers.build_modulo(&modulus.parse().unwrap()).unwrap();
    check_multiplies_modulo(&circuit, exponents[0], exponents);
    circuit
}

#[test]
fn built_circuits_multiply() {
    let mut smallest = multipliers(Objective::Gates, false);
    for terms in 1..=size(9, 24) {
        check_multiplies(&smallest.build(terms).unwrap(), terms);
    }
    assert_eq!(multipliers(Objective::Gates, false).build(9), smallest.build(9));
    assert!(smallest.build(0).is_err() && smallest.build(1025).is_err());
}

#[test]
#[ignore = "slow unless optimised"]
fn interpolation_saves_gates_and_costs_depth() {
    let mut smallest = multipliers(Objective::Gates, false);
    for terms in [66, 67, 68] {
        check_multiplies(&smallest.build(terms).unwrap(), terms);
    }
    assert!(smallest.build(67).unwrap().gates() <= 4000);
    let plain = multipliers(Objective::Gates, true).build(67).unwrap();
    assert!(plain.gates() <= 4152 && plain.depth() < 25);
}

#[test]
fn other_objectives() {
    let (mut ands, mut depth) =
        (multipliers(Objective::Ands, false), multipliers(Objective::Depth, false));
    for (terms, most) in (1..).zip([1, 3, 6, 9, 13, 17, 22, 26]) {
        let (few, shallow) = (ands.build(terms).unwrap(), depth.build(terms).unwrap());
        check_multiplies(&few, terms);
        check_multiplies(&shallow, terms);
        assert!(few.ands() <= most);
        assert_eq!(shallow.depth(), 1 + terms.next_power_of_two().ilog2() as usize);
    }
}

#[test]
fn among_equal_sizes_the_shallowest_wins() {
    let circuit = multipliers(Objective::Gates, false).build(12).unwrap();
    assert!((circuit.gates(), circuit.depth()) <= (207, 7), "{}", circuit.summary());
}

#[test]
#[ignore = "slow unless optimised"]
fn few_ands_at_each_stored_size_and_above() {
    let mut few = multipliers(Objective::Ands, false);
    let stored = (8..).zip([26, 30, 35, 39, 44, 48, 53, 57, 63]);
    for (terms, ands) in stored.chain([(17, 85), (27, 6 * 30), (32, 3 * 63)]) {
        let circuit = few.build(terms).unwrap();
        check_multiplies(&circuit, terms);
        assert!(circuit.ands() <= ands, "{terms}: {}", circuit.summary());
        assert!(terms > 16 || circuit.gates() < 7 * ands, "{terms}: {}", circuit.summary());
    }
}

#[test]
fn small_fields_under_every_objective() {
    let moduli: [&[usize]; 6] =
        [&[1], &[1, 0], &[2, 1, 0], &[3, 2, 0], &[4, 3, 2, 1, 0], &[5, 2, 0]];
    for exponents in moduli {
        let [gates, ands, depth] = [Objective::Gates, Objective::Ands, Objective::Depth]
            .map(|objective| field(&mut multipliers(objective, false), exponents));
        assert!(gates.gates() <= ands.gates().min(depth.gates()));
        assert!(ands.ands() <= gates.ands() && depth.depth() <= gates.depth());
    }
}

#[test]
fn a_shallow_field_still_shares_its_sums() {
    let circuit = field(&mut multipliers(Objective::Depth, false), &[8, 4, 3, 1, 0]);
    assert!((circuit.depth(), circuit.gates()) <= (6, 120), "{}", circuit.summary());
}

#[test]
#[ignore = "slow unless optimised"]
fn large_fields_cost_no_more_than_a_product_and_its_reduction() {
    let mut smallest = multipliers(Objective::Gates, false);
    let all_ones = Vec::from_iter((0..=18).rev());
    for exponents in [&[17, 3, 0][..], &all_ones, &[66, 3, 0]] {
        let terms = exponents[0];
        let division = (terms - 1) * (exponents.len() - 1);
        assert!(
            field(&mut smallest, exponents).gates()
                <= smallest.build(terms).unwrap().gates() + division
        );
    }
    let too_large: Modulus = "1025,294,0".parse().unwrap();
    assert!(smallest.build_modulo(&too_large).unwrap_err().to_string().contains("1 to 1024"));
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_aes_field_is_no_smaller_and_no_shallower() {
    let nist = Circuit::read(&data("nist-slp/gf256-84310-mult.slp")[..], &Context::new().unwrap())
        .unwrap();
    let ours = |objective| field(&mut multipliers(objective, false), &[8, 4, 3, 1, 0]);
    check_multiplies_modulo(&nist, 8, &[8, 4, 3, 1, 0]);
    assert!(ours(Objective::Gates).gates() + 5 < nist.gates());
    assert!(ours(Objective::Depth).depth() <= nist.depth());
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_table_4_is_no_smaller() {
    let table = String::from_utf8(data("circuit-table4.tsv")).unwrap();
    let [mut ours, mut plain] =
        [false, true].map(|is_plain| multipliers(Objective::Gates, is_plain));
    let mut smaller = 0;
    for line in table.lines().skip(1) {
        let row = Vec::from_iter(line.split('\t').map(|field| field.parse::<usize>().unwrap()));
        let circuit = ours.build(row[0]).unwrap();
        check_multiplies(&circuit, row[0]);
        assert!(circuit.gates() <= row[1], "{} terms take {} gates", row[0], circuit.gates());
        smaller += usize::from(circuit.gates() < row[1]);
        if [51, 75, 79, 80, 95, 96].contains(&row[0]) {
            let plain = plain.build(row[0]).unwrap();
            assert!((circuit.gates(), circuit.depth()) <= (plain.gates(), plain.depth()));
        }
    }
    assert!(smaller >= 99);
}
