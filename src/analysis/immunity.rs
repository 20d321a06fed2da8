//! Algebraic immunity and annihilators.
//!
//! A function g of degree at most d is fixed by its values on the *ball* of points of weight at most
//! d: elsewhere, g(x) is the sum of C(|x| - |y| - 1, d - |y|) g(y) over the points y of the ball
//! below x. An annihilator of f is 0 wherever f is 1. So the unknowns are only the points of the ball
//! where f is 0, and the equations are only the points outside it where f is 1. For a balanced f that
//! halves both sides of the usual matrix of monomials by points.
//!
//! There are often far more equations than unknowns. A sample of them is solved first, and then each
//! solution is tried against f, which either confirms it or yields equations that it breaks.
//!
//! Complementing some variables does not change whether f has an annihilator, but it moves the ball. If f leans towards 1
//! around some point, as a threshold function does, a ball around that point has far fewer unknowns.

use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::dense::{DenseAnf, TruthTable};
use crate::kernel::flat;
use crate::linear::{Basis, Form, Matrix};

/// Equations beyond the number of unknowns in a sample, which make a chance solution unlikely.
const SPARE_EQUATIONS: usize = 96;
/// The most solutions that one round tries against f.
const TRIALS: usize = 8;
/// A system with fewer unknowns is solved sooner than a better centre for its ball is found.
const RECENTRED_FROM: usize = 256;

/// A function's algebraic immunity, with the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Immunity {
    /// The lowest degree of a non-zero g with f·g = 0 or (f + 1)·g = 0.
    pub degree: u32,
    /// Such a g.
    pub annihilator: DenseAnf,
    /// Whether it annihilates f + 1 and not f.
    pub of_complement: bool,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The degree being tried.
    pub degree: u32,
    /// Whether it is being tried on f + 1.
    pub of_complement: bool,
    /// The share of the current elimination that is done, from 0 to 1.
    pub done: f64,
}

/// The points of word `i` that lie in the ball.
fn ball(i: usize, degree: u32, vars: u32) -> u64 {
    let weights = (degree + 1).saturating_sub(i.count_ones()).min(7);
    bits::OF_WEIGHT[..weights as usize].iter().fold(0, |all, mask| all | mask) & bits::used(vars)
}

/// Equations that are yet to be eliminated, and room for more.
struct Sample {
    matrix: Matrix,
    len: usize,
}

impl Sample {
    fn room(&self) -> usize {
        self.matrix.rows() - self.len
    }
}

/// The linear system for the annihilators of one function up to one degree.
struct System<'a> {
    f: &'a TruthTable,
    degree: u32,
    context: &'a Context,
    /// The unknown points, in ascending order.
    unknowns: Vec<u64>,
    /// For each word of the table, how many unknowns come before it.
    before: Vec<u32>,
    /// The points of the ball in a word, by the weight of the word's place.
    balls: Vec<u64>,
    /// The equations not yet used.
    unused: TruthTable,
}

impl<'a> System<'a> {
    /// With `enough`, only as many unknowns are kept as make sure of a solution.
    fn new(f: &'a TruthTable, degree: u32, enough: bool, context: &'a Context) -> Result<Self> {
        let mut unused = f.try_clone()?;
        unused
            .0
            .words
            .iter_mut()
            .enumerate()
            .for_each(|(i, word)| *word &= !ball(i, degree, f.vars()));
        let most = if enough { unused.weight().saturating_add(1) } else { u64::MAX };
        let (mut unknowns, mut before) = (Vec::new(), memory::with_capacity(f.words().len())?);
        for (i, word) in f.words().iter().enumerate() {
            before.push(
                u32::try_from(unknowns.len())
                    .map_err(|_| Error::OutOfMemory { bytes: usize::MAX })?,
            );
            for at in bits::ones_of(!word & ball(i, degree, f.vars()))
                .take((most - unknowns.len() as u64).min(64) as usize)
            {
                memory::push(&mut unknowns, (i as u64) << 6 | u64::from(at))?;
            }
        }
        let balls = (0..=degree).map(|high| ball((1 << high) - 1, degree, f.vars())).collect();
        Ok(Self { f, degree, context, unknowns, before, balls, unused })
    }

    /// Writes the equation g(x) = 0 in a row of zeros.
    fn write_equation(&mut self, row: &mut [u64], x: u64) {
        bits::flip(&mut self.unused.0.words, x);
        // By Lucas's theorem, C(a, b) is odd when the bits of b are among those of a.
        let odd = |weight: u32| {
            weight <= self.degree
                && (x.count_ones() - weight - 1) & (self.degree - weight) == self.degree - weight
        };
        let below = (0..6)
            .filter(|i| x >> i & 1 == 0)
            .fold(u64::MAX, |mask, i| mask & !crate::base::bits::VARIABLE[i]);
        let mut counted = [0; 64];
        for (high, counted) in (0..=self.degree).zip(&mut counted) {
            *counted = below
                & (0..7)
                    .filter(|low| odd(high + low))
                    .fold(0, |mask, low| mask | bits::OF_WEIGHT[low as usize]);
        }
        // Walks the subsets of x's high bits that are light enough, each extended by lower bits only.
        let Self { f, degree, ref before, ref balls, .. } = *self;
        let (table, columns) = (f.words(), self.unknowns.len() as u64);
        vectorised!({
            let mut stack = vec![(0usize, (x >> 6) as usize)];
            while let Some((i, rest)) = stack.pop() {
                let (zeros, high) = (!table[i], i.count_ones());
                let unknown = zeros & balls[high as usize];
                for at in bits::ones_of(unknown & counted[high as usize]) {
                    let column = u64::from(before[i] + (unknown & !(u64::MAX << at)).count_ones());
                    if column < columns {
                        bits::flip(row, column);
                    }
                }
                if high < degree {
                    bits::ones_of(rest as u64)
                        .for_each(|bit| stack.push((i | 1 << bit, rest & !(usize::MAX << bit))));
                }
            }
        })
    }

    /// Writes about `count` unused equations, evenly spread among `points`, in the next of some rows.
    fn add_sample(&mut self, rows: &mut Sample, points: &[u64], count: usize) -> Result<()> {
        let (total, count) = (u128::from(flat::weight(points)), count.min(rows.room()) as u128);
        let (mut seen, mut taken) = (0, 0);
        // One point from each of `count` equal stretches, at a place that follows no pattern.
        let wanted = |k: u128| {
            (k * total
                + u128::from((k as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40)
                    * total.saturating_sub(count)
                    / (1 << 24))
                / count.max(1)
        };
        let mut next = 0;
        for (i, &word) in points.iter().enumerate() {
            let end = seen + u128::from(word.count_ones());
            while taken < count && next < end {
                let at = bits::ones_of(word).nth((next - seen) as usize).unwrap_or(0);
                let x = (i as u64) << 6 | u64::from(at);
                if bits::get(self.unused.words(), x) {
                    self.context.check_cancelled()?;
                    self.write_equation(rows.matrix.row_mut(rows.len), x);
                    rows.len += 1;
                }
                taken += 1;
                next = wanted(taken).max(next + 1);
            }
            seen = end;
        }
        Ok(())
    }

    /// The polynomial with these values at the unknowns, and 0 on the rest of the ball.
    fn polynomial(&self, solution: &[u64]) -> Result<DenseAnf> {
        let mut values = TruthTable::zero(self.f.vars())?;
        bits::ones(solution)
            .for_each(|column| bits::flip(&mut values.0.words, self.unknowns[column as usize]));
        let mut g = values.into_anf(self.context)?;
        g.0.words
            .iter_mut()
            .enumerate()
            .for_each(|(i, word)| *word &= ball(i, self.degree, self.f.vars()));
        Ok(g)
    }

    /// A basis of the annihilators, or with `one` just one of them, if there is any.
    fn solve(mut self, one: bool, progress: &mut dyn FnMut(f64)) -> Result<Vec<DenseAnf>> {
        let columns = self.unknowns.len();
        let most = self.unused.weight().min((columns + columns / 16 + SPARE_EQUATIONS) as u64);
        let (mut basis, mut broken) = (Basis::new(columns)?, Vec::<TruthTable>::new());
        loop {
            let mut sample =
                Sample { matrix: Matrix::zero(most as usize - basis.rank(), columns)?, len: 0 };
            let each = (sample.room() / (2 * broken.len().max(1))).max(1);
            broken
                .drain(..)
                .try_for_each(|points| self.add_sample(&mut sample, points.words(), each))?;
            let unused = self.unused.try_clone()?;
            self.add_sample(&mut sample, unused.words(), usize::MAX)?;
            sample.matrix.truncate(sample.len);
            basis.extend_with_progress(sample.matrix, self.context, progress)?;
            let (solutions, mut found) = (basis.kernel()?, Vec::new());
            if !one {
                memory::ensure(solutions.len().saturating_mul(8 * self.f.words().len()))?;
            }
            for solution in solutions {
                self.context.check_cancelled()?;
                let g = self.polynomial(&solution?)?;
                let mut overlap = g.to_table(self.context)?;
                flat::and(&mut overlap.0.words, self.f.words());
                if overlap.words().iter().all(|&word| word == 0) {
                    if one {
                        return Ok(vec![g]);
                    }
                    found.push(g);
                    continue;
                }
                if overlap
                    .words()
                    .iter()
                    .zip(self.unused.words())
                    .any(|(broken, unused)| broken & !unused != 0)
                {
                    return Err(Error::Internal("a solution breaks an equation that it solves"));
                }
                broken.push(overlap);
                if broken.len() == TRIALS {
                    break;
                }
            }
            if broken.is_empty() {
                return Ok(found);
            }
        }
    }
}

/// Returns f(x + c), where the point c gives each variable the value at which f is more often 1.
fn recentred(f: &TruthTable) -> Result<TruthTable> {
    let (words, weight, mut centre) = (f.words(), f.weight(), 0);
    for variable in 0..f.vars() as usize {
        let where_set = |(i, word): (usize, &u64)| match bits::VARIABLE.get(variable) {
            Some(mask) => (word & mask).count_ones(),
            None => word.count_ones() * (i >> (variable - 6) & 1) as u32,
        };
        let ones: u64 =
            vectorised!({ words.iter().enumerate().map(where_set).map(u64::from).sum() });
        centre |= usize::from(2 * ones > weight) << variable;
    }
    let mut moved = TruthTable::zero(f.vars())?;
    for (i, word) in moved.0.words.iter_mut().enumerate() {
        *word = bits::ones_of(centre as u64 % 64).fold(words[i ^ centre >> 6], |word, variable| {
            let (mask, distance) = (bits::VARIABLE[variable as usize], 1 << variable);
            (word & mask) >> distance | (word & !mask) << distance
        });
    }
    Ok(moved)
}

/// One annihilator of f up to a degree, if there is any.
fn annihilator(
    f: &TruthTable,
    degree: u32,
    context: &Context,
    progress: &mut dyn FnMut(f64),
) -> Result<Option<DenseAnf>> {
    let system = System::new(f, degree, true, context)?;
    // With more unknowns than equations, there is one for certain.
    let unknowns = system.unknowns.len();
    if unknowns >= RECENTRED_FROM.max(f.words().len() / 16)
        && unknowns as u64 <= system.unused.weight()
    {
        let moved = recentred(f)?;
        let smaller = System::new(&moved, degree, true, context)?;
        if 2 * smaller.unknowns.len() <= unknowns && smaller.solve(true, progress)?.is_empty() {
            return Ok(None);
        }
    }
    Ok(system.solve(true, progress)?.pop())
}

/// Returns a basis of the polynomials g of degree at most `degree` with f·g = 0. It is empty if only 0 is one. Its
/// degrees ascend and are the lowest possible, so it starts with a basis for each lower degree.
///
/// # Errors
/// If the matrix or the basis does not fit in memory.
pub fn annihilators(f: &TruthTable, degree: u32, context: &Context) -> Result<Vec<DenseAnf>> {
    let degree = degree.min(f.vars());
    let basis = System::new(f, degree, false, context)?.solve(false, &mut |_| ())?;
    if basis.len() < 2 { Ok(basis) } else { of_lowest_degrees(basis, degree, context) }
}

/// Another basis of the same space: the reduced echelon form, with the monomials by descending degree.
fn of_lowest_degrees(
    mut basis: Vec<DenseAnf>,
    degree: u32,
    context: &Context,
) -> Result<Vec<DenseAnf>> {
    let (vars, mut monomials) = (basis[0].vars(), Vec::new());
    for i in 0..basis[0].words().len() {
        for at in bits::ones_of(ball(i, degree, vars)) {
            memory::push(&mut monomials, (i as u64) << 6 | u64::from(at))?;
        }
    }
    monomials.sort_by_key(|monomial| std::cmp::Reverse(monomial.count_ones()));
    let mut matrix = Matrix::zero(basis.len(), monomials.len())?;
    for (row, g) in basis.iter().enumerate() {
        context.check_cancelled()?;
        for (word, monomials) in matrix.row_mut(row).iter_mut().zip(monomials.chunks(64)) {
            *word = monomials
                .iter()
                .rev()
                .fold(0, |word, &m| word << 1 | u64::from(bits::get(g.words(), m)));
        }
    }
    let (matrix, _) = matrix.into_echelon(Form::Reduced, context)?;
    for (row, g) in basis.iter_mut().rev().enumerate() {
        context.check_cancelled()?;
        g.0.words.fill(0);
        bits::ones(matrix.row(row)?)
            .for_each(|column| bits::flip(&mut g.0.words, monomials[column as usize]));
    }
    Ok(basis)
}

/// Returns the algebraic immunity of f, and a witness that has been checked by multiplying.
///
/// A constant has immunity 0. Where both f and f + 1 have a witness of the lowest degree, f's is
/// given. A random function takes about eight times as long for each further variable.
///
/// # Errors
/// If the matrix does not fit in memory.
pub fn algebraic_immunity(f: &TruthTable, context: &Context) -> Result<Immunity> {
    algebraic_immunity_with_progress(f, context, |_| ())
}

/// Works and fails as [`algebraic_immunity`] does, and calls `progress` as it goes.
pub fn algebraic_immunity_with_progress(
    f: &TruthTable,
    context: &Context,
    mut progress: impl FnMut(Progress),
) -> Result<Immunity> {
    let complement = f.try_add(&TruthTable::from_words(0, &[1])?)?;
    for degree in 0..=f.vars() {
        // In 2d + 1 variables, the functions of degree d are their own dual code. So if their values on half of the points
        // determine them, their values on the other half do too.
        let is_symmetric = 2 * degree + 1 == f.vars() && f.weight() == complement.weight();
        let sides = [(f, false), (&complement, true)];
        for (side, of_complement) in sides.into_iter().take(if is_symmetric { 1 } else { 2 }) {
            let mut report = |done| progress(Progress { degree, of_complement, done });
            if let Some(annihilator) = annihilator(side, degree, context, &mut report)? {
                if annihilator.degree() != Some(degree)
                    || !side.to_anf(context)?.try_mul(&annihilator, context)?.is_zero()
                {
                    return Err(Error::Internal("the witness does not annihilate the function"));
                }
                return Ok(Immunity { degree, annihilator, of_complement });
            }
        }
    }
    Err(Error::Internal("neither f nor f + 1 has an annihilator"))
}
