//! Proof that a circuit multiplies.
//!
//! The proof compares each output's ANF with the product's. Where the wiring alone shows that every
//! output is a sum of products of an a_i and a b_j, the coefficient of a_i·b_j is the output's value
//! on those two unit vectors, so the ANFs are read off by bit-sliced evaluation. That needs no
//! polynomial for the inner wires, which is what makes 1024 terms practical.

use crate::circuit::split_name;
use crate::{Circuit, Gate, Modulus, Wire};
use multanf::{Context, Error, Lanes, Result, SparseAnf};

/// The outcome of [`Circuit::verify`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It multiplies.
    #[non_exhaustive]
    Proved {
        /// The number of terms in each operand.
        terms: usize,
        /// Whether index 0 is the highest coefficient, not the lowest. This occurs only in a field.
        high_first: bool,
    },
    /// It does not.
    #[non_exhaustive]
    Wrong {
        /// The first wrong output. In a large circuit, it is the first that a random test shows.
        output: String,
        /// The inputs that are 1 in a case that shows it. All others are 0.
        ones: Vec<String>,
        /// What the output should be in that case.
        expected: bool,
        /// A way of reading its wires in which it passes a random test, such as with the outputs reversed.
        hint: Option<&'static str>,
    },
}

/// Which input or output is which coefficient.
#[derive(Clone)]
struct Roles {
    a: Vec<usize>,
    b: Vec<usize>,
    c: Vec<usize>,
    /// For each coefficient, the powers of x in the plain product that add to it.
    powers: Vec<Vec<usize>>,
}

/// A circuit of more gates is tested at random first, since a wrong one's polynomials can be huge.
const TESTED_FIRST_FROM: usize = 400;

/// Other ways to read the wires: whether A, B and C are reversed.
const MISREADINGS: [([bool; 3], &str); 4] = [
    ([false, false, true], "with the outputs in reverse order"),
    ([true, true, false], "with both operands' bits in reverse order"),
    ([true, false, false], "with the first operand's bits in reverse order"),
    ([false, true, false], "with the second operand's bits in reverse order"),
];

/// 64 random cases, and a circuit's outputs on them.
struct Sample {
    inputs: Vec<u64>,
    found: Vec<u64>,
}

/// A wrong coefficient, and the inputs that are 1 in a case that shows it.
type Fault = (usize, Vec<usize>);

/// The positions of the names, grouped by stem and ordered by index, if they all have an index.
fn by_stem<'a>(names: impl Iterator<Item = &'a String>) -> Option<Vec<Vec<usize>>> {
    let mut groups = Vec::<(&str, Vec<(usize, usize)>)>::new();
    for (at, name) in names.enumerate() {
        let (stem, index) = split_name(name);
        match groups.iter().position(|group| group.0 == stem) {
            Some(group) => groups[group].1.push((index?, at)),
            None if groups.len() < 2 => groups.push((stem, vec![(index?, at)])),
            None => return None,
        }
    }
    let ordered = |(_, mut group): (&str, Vec<(usize, usize)>)| {
        group.sort_unstable();
        group.into_iter().map(|(_, at)| at).collect()
    };
    Some(groups.into_iter().map(ordered).collect())
}

impl Roles {
    fn new(circuit: &Circuit, modulus: Option<&Modulus>) -> Result<Self> {
        let (inputs, outputs) = (circuit.inputs.len(), circuit.outputs.len());
        let terms = modulus.map_or(outputs.div_ceil(2), Modulus::degree);
        let refuse = |why: String| {
            Err(Error::Invalid(format!(
                "a circuit with {inputs} inputs and {outputs} outputs cannot multiply {why}"
            )))
        };
        let mut operands = by_stem(circuit.inputs.iter()).unwrap_or_default();
        if operands.len() != 2 {
            let mut first = operands.pop().unwrap_or_else(|| (0..inputs).collect());
            let second = first.split_off(inputs / 2);
            operands = vec![first, second];
        }
        let live = circuit.live();
        let fits = operands.iter().all(|operand| {
            operand.len() >= terms && operand[terms..].iter().all(|&spare| !live[spare])
        });
        match modulus {
            Some(_) if !fits || outputs != terms => return refuse(format!("in GF(2^{terms})")),
            None if !fits || outputs % 2 == 0 => {
                return refuse(
                    "polynomials: n terms need 2n and 2n - 1. For a field, give --modulus".into(),
                );
            }
            _ => {}
        }
        let c = by_stem(circuit.outputs.iter().map(|(name, _)| name))
            .filter(|groups| groups.len() == 1)
            .map_or_else(|| (0..outputs).collect(), |mut groups| groups.remove(0));
        let mut powers = vec![Vec::new(); outputs];
        for (power, reduced) in
            modulus.into_iter().flat_map(Modulus::powers).take(2 * terms - 1).enumerate()
        {
            (0..outputs).filter(|&k| reduced[k]).for_each(|k| powers[k].push(power));
        }
        if modulus.is_none() {
            powers.iter_mut().enumerate().for_each(|(k, powers)| powers.push(k));
        }
        Ok(Self { a: operands[0][..terms].to_vec(), b: operands[1][..terms].to_vec(), c, powers })
    }

    /// Whether each output is bilinear by its wiring.
    fn is_bilinear(&self, circuit: &Circuit) -> bool {
        // A wire's kind: the operands that each of its monomials has one variable from. 0 is any other.
        let mut kinds = vec![0u8; circuit.inputs.len()];
        self.a.iter().zip(&self.b).for_each(|(&a, &b)| (kinds[a], kinds[b]) = (1, 2));
        for gate in &circuit.steps {
            let kind = |wire: Wire| kinds[wire as usize];
            kinds.push(match *gate {
                Gate::And(a, b) if kind(a) * kind(b) == 2 => 3,
                Gate::Xor(a, b) if kind(a) == kind(b) => kind(a),
                _ => 0,
            });
        }
        circuit.outputs.iter().all(|&(_, wire)| kinds[wire as usize] == 3)
    }

    fn check_unit_vectors(&self, circuit: &Circuit) -> Result<Option<Fault>> {
        const LANES: usize = 8 * size_of::<Lanes>();
        let (terms, mut first) = (self.a.len(), None::<Fault>);
        let mut adds_to = vec![Vec::new(); 2 * terms - 1];
        for (k, powers) in self.powers.iter().enumerate() {
            powers.iter().for_each(|&power| adds_to[power].push(k));
        }
        for start in (0..terms * terms).step_by(LANES) {
            let (mut inputs, mut expected) = (
                vec![Lanes::default(); circuit.inputs.len()],
                vec![Lanes::default(); self.c.len()],
            );
            for case in start..(start + LANES).min(terms * terms) {
                let (i, j, set) = (case / terms, case % terms, |lanes: &mut Lanes| {
                    lanes.0[case % LANES / 64] |= 1 << (case % 64)
                });
                [self.a[i], self.b[j]].into_iter().for_each(|input| set(&mut inputs[input]));
                adds_to[i + j].iter().for_each(|&k| set(&mut expected[k]));
            }
            let found = circuit.evaluate(&inputs)?;
            for k in 0..first.as_ref().map_or(self.c.len(), |fault| fault.0) {
                let wrong = (found[self.c[k]] ^ expected[k]).0;
                if let Some(word) = wrong.iter().position(|&word| word != 0) {
                    let case = start + 64 * word + wrong[word].trailing_zeros() as usize;
                    first = Some((k, vec![self.a[case / terms], self.b[case % terms]]));
                    break;
                }
            }
        }
        Ok(first)
    }

    /// The pairs of inputs whose products sum to one power of x in the plain product.
    fn pairs_of_power(&self, power: usize) -> impl Iterator<Item = [usize; 2]> {
        let from = power.saturating_sub(self.b.len() - 1);
        (from..self.a.len().min(power + 1)).map(move |i| [self.a[i], self.b[power - i]])
    }

    /// The pairs of inputs whose products sum to coefficient `k`.
    fn pairs(&self, k: usize) -> impl Iterator<Item = [usize; 2]> {
        self.powers[k].iter().flat_map(|&power| self.pairs_of_power(power))
    }

    fn check_polynomials(&self, found: &[SparseAnf]) -> Result<Option<Fault>> {
        for (k, &output) in self.c.iter().enumerate() {
            let error = found[output].try_add(&SparseAnf::from_monomials(
                self.pairs(k).map(|pair| pair.map(|input| input as u32)),
            )?)?;
            // No other term divides one of the lowest degree, so the error is 1 at that term.
            if let Some(lowest) = error.monomials().min_by_key(|monomial| monomial.clone().count())
            {
                return Ok(Some((k, lowest.map(|input| input as usize).collect())));
            }
        }
        Ok(None)
    }

    /// For each coefficient in turn, the cases among 64 where the outputs `found` are wrong.
    fn errors<'a>(&'a self, inputs: &'a [u64], found: &'a [u64]) -> impl Iterator<Item = u64> {
        let mut plain = vec![None; 2 * self.a.len() - 1];
        self.c.iter().zip(&self.powers).map(move |(&output, powers)| {
            let product = |power| {
                self.pairs_of_power(power).fold(0, |sum, [a, b]| sum ^ inputs[a] & inputs[b])
            };
            powers.iter().fold(found[output], |sum, &power| {
                sum ^ *plain[power].get_or_insert_with(|| product(power))
            })
        })
    }

    /// Returns the circuit with the coefficients of some of the operands and the product in reverse order.
    fn reversed(&self, which: [bool; 3]) -> Self {
        let mut roles = self.clone();
        for (order, _) in [&mut roles.a, &mut roles.b, &mut roles.c]
            .into_iter()
            .zip(which)
            .filter(|(_, reverse)| *reverse)
        {
            order.reverse();
        }
        roles
    }

    /// Looks for a fault on random inputs, which can refute but never prove. The case is then thinned
    /// out, by trying random parts of it, for as long as it stays wrong.
    fn check_at_random(&self, circuit: &Circuit, sample: &Sample) -> Result<Option<Fault>> {
        const PATIENCE: usize = 3;
        let Some((k, mut wrong)) =
            self.errors(&sample.inputs, &sample.found).enumerate().find(|&(_, wrong)| wrong != 0)
        else {
            return Ok(None);
        };
        let (mut inputs, mut rng) = (sample.inputs.clone(), fastrand::Rng::with_seed(2));
        let mut ones = Vec::from_iter(0..inputs.len());
        let mut idle = 0;
        while idle < PATIENCE {
            let case = |lane: u32| {
                Vec::from_iter(ones.iter().copied().filter(|&i| inputs[i] >> lane & 1 == 1))
            };
            let fewest =
                (0..64).filter(|lane| wrong >> lane & 1 == 1).map(case).min_by_key(Vec::len);
            match fewest.filter(|fewest| fewest.len() < ones.len()) {
                Some(fewest) => (ones, idle) = (fewest, 0),
                None => idle += 1,
            }
            inputs.fill(0);
            ones.iter().for_each(|&i| inputs[i] = rng.u64(..));
            let found = circuit.evaluate(&inputs)?[self.c[k]];
            wrong = self.pairs(k).fold(found, |sum, [a, b]| sum ^ inputs[a] & inputs[b]);
        }
        Ok(Some((k, ones)))
    }

    fn check(
        &self,
        circuit: &Circuit,
        sample: &Sample,
        context: &Context,
    ) -> Result<Option<Fault>> {
        if circuit.steps.len() > TESTED_FIRST_FROM
            && let Some(fault) = self.check_at_random(circuit, sample)?
        {
            return Ok(Some(fault));
        }
        // With an AND for every pair, the inner polynomials are short and quicker to make.
        let bilinear = self.is_bilinear(circuit);
        if bilinear && circuit.ands() < self.a.len().pow(2) {
            return self.check_unit_vectors(circuit);
        }
        match circuit.anf(context) {
            Ok(found) => self.check_polynomials(&found),
            Err(_) if bilinear => self.check_unit_vectors(circuit),
            Err(too_large) => self.check_at_random(circuit, sample)?.map(Some).ok_or(too_large),
        }
    }
}

impl Circuit {
    /// Proves that this multiplies two polynomials of n terms or, with a modulus, two elements of
    /// GF(2^n); or finds the first wrong output.
    ///
    /// Names such as `A0`, `B0` and `C0` say which wire is which coefficient. Failing that, the order
    /// does: one operand, then the other. Spare inputs are allowed if nothing uses them.
    ///
    /// # Errors
    /// If the numbers of inputs and outputs do not fit, or the circuit's polynomials pass the
    /// context's limit and random inputs show no fault. Also if it would be proved, but
    /// [its reader](Circuit::read_with_notes) passed over what could be part of it.
    pub fn verify(&self, modulus: Option<&Modulus>, context: &Context) -> Result<Verdict> {
        let (mut roles, mut high_first) = (Roles::new(self, modulus)?, false);
        let mut rng = fastrand::Rng::with_seed(1);
        let inputs = Vec::from_iter(self.inputs.iter().map(|_| rng.u64(..)));
        let sample = Sample { found: self.evaluate(&inputs)?, inputs };
        let mismatches = |roles: &Roles| {
            roles.errors(&sample.inputs, &sample.found).map(u64::count_ones).sum::<u32>()
        };
        if modulus.is_some() {
            // The circuit is held to the order of coefficients that it comes closer to.
            let flipped = roles.reversed([true; 3]);
            if mismatches(&flipped) < mismatches(&roles) {
                (roles, high_first) = (flipped, true);
            }
        }
        let Some((k, ones)) = roles.check(self, &sample, context)? else {
            return match &self.unread {
                None => Ok(Verdict::Proved { terms: roles.a.len(), high_first }),
                Some(note) => Err(Error::Syntax {
                    line: note.line,
                    column: note.column,
                    message: format!(
                        "nothing is proved while part of the text is in doubt: {}",
                        note.message
                    ),
                }),
            };
        };
        let mut is_one = vec![false; self.inputs.len()];
        ones.iter().for_each(|&input| is_one[input] = true);
        let expected = roles.pairs(k).fold(false, |sum, [a, b]| sum ^ is_one[a] & is_one[b]);
        let passes =
            |roles: &Roles| roles.errors(&sample.inputs, &sample.found).all(|wrong| wrong == 0);
        let hint = MISREADINGS
            .iter()
            .find(|(which, _)| roles.a.len() > 1 && passes(&roles.reversed(*which)));
        Ok(Verdict::Wrong {
            output: self.outputs[roles.c[k]].0.clone(),
            ones: ones.iter().map(|&i| self.inputs[i].clone()).collect(),
            expected,
            hint: hint.map(|&(_, hint)| hint),
        })
    }
}
