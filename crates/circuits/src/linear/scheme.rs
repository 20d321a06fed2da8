//! Symmetric bilinear schemes: ways to multiply k-term polynomials with few products.

use super::Matrix;
use multanf::{Error, Result};

/// The rows of the paper's top matrices for 2 to 7 parts. Bit i stands for a_i.
const PUBLISHED: [&[u32]; 6] = [
    &[1, 3, 2],
    &[1, 2, 3, 4, 5, 6],
    &[1, 2, 3, 4, 5, 8, 10, 12, 15],
    &[1, 2, 3, 4, 5, 8, 13, 16, 20, 22, 24, 27, 31],
    &[1, 2, 3, 6, 7, 12, 16, 18, 24, 27, 32, 37, 41, 45, 48, 54, 56],
    &[1, 2, 3, 4, 5, 8, 10, 16, 17, 32, 40, 54, 59, 64, 68, 80, 91, 96, 99, 109, 110, 127],
];
/// The products a_i·b_j with i ≤ j must fit [`WORDS`].
const MAX_PARTS: usize = 16;
const WORDS: usize = 3;
/// The exhaustive search takes seconds at this size, and years at the next.
const MAX_SEARCH_PARTS: usize = 5;

/// A scheme (T, R): the product's coefficients are R times the products of T·a and T·b, row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scheme {
    top: Matrix,
    main: Matrix,
}

/// A symmetric bilinear form, with one bit for each i ≤ j.
fn form<const N: usize>(parts: usize, has: impl Fn(usize, usize) -> bool) -> [u64; N] {
    let mut form = [0; N];
    for (at, (i, j)) in (0..parts).flat_map(|j| (0..=j).map(move |i| (i, j))).enumerate() {
        form[at / 64] |= u64::from(has(i, j)) << (at % 64);
    }
    form
}

fn square(parts: usize, row: u32) -> [u64; 1] {
    form(parts, |i, j| row >> i & row >> j & 1 == 1)
}

fn coefficients<const N: usize>(parts: usize) -> impl Iterator<Item = [u64; N]> {
    (0..2 * parts - 1).map(move |power| form(parts, |i, j| i + j == power))
}

/// Independent forms, each with the set of given forms that it is the sum of.
#[derive(Default)]
struct Span<const N: usize>(Vec<([u64; N], u64)>);

impl<const N: usize> Span<N> {
    fn reduce(&self, form: [u64; N], made_of: u64) -> ([u64; N], u64) {
        self.0.iter().fold((form, made_of), |(form, made_of), known| {
            let sum = std::array::from_fn(|i| form[i] ^ known.0[i]);
            if sum < form { (sum, made_of ^ known.1) } else { (form, made_of) }
        })
    }

    fn insert(&mut self, form: [u64; N], made_of: u64) -> bool {
        let rest = self.reduce(form, made_of);
        self.0.extend((rest.0 != [0; N]).then_some(rest));
        rest.0 != [0; N]
    }
}

impl Scheme {
    /// Returns the scheme with this top matrix T. Its R is found by solving a linear system.
    ///
    /// # Errors
    /// If no R exists, or T has more than 16 columns or 64 rows.
    pub fn new(top: Matrix) -> Result<Self> {
        let (parts, mut span) = (top.columns(), Span::<WORDS>::default());
        if !(1..=MAX_PARTS).contains(&parts) || top.rows() > 64 {
            return Err(Error::Invalid(format!(
                "a top matrix has 1 to {MAX_PARTS} columns and at most 64 rows"
            )));
        }
        for row in 0..top.rows() {
            span.insert(form(parts, |i, j| top.get(row, i) && top.get(row, j)), 1 << row);
        }
        let solved =
            Vec::from_iter(coefficients(parts).map(|coefficient| span.reduce(coefficient, 0)));
        if let Some(power) = solved.iter().position(|&(rest, _)| rest != [0; WORDS]) {
            return Err(Error::Invalid(format!(
                "no sum of these products is the coefficient of x^{power}"
            )));
        }
        Ok(Self {
            main: Matrix::from_fn(solved.len(), top.rows(), |i, j| solved[i].1 >> j & 1 == 1),
            top,
        })
    }

    fn from_rows(parts: usize, rows: &[u32]) -> Result<Self> {
        Self::new(Matrix::from_fn(rows.len(), parts, |i, j| rows[i] >> j & 1 == 1))
    }

    /// Returns the scheme that Find and Peralta give for a split into `parts`.
    ///
    /// # Errors
    /// Unless `parts` is from 2 to 7.
    pub fn published(parts: usize) -> Result<Self> {
        let rows = PUBLISHED
            .get(parts.wrapping_sub(2))
            .ok_or_else(|| Error::Invalid("the published schemes have 2 to 7 parts".into()))?;
        Self::from_rows(parts, rows)
    }

    /// Returns every scheme with exactly `products` linearly independent products.
    ///
    /// # Errors
    /// Unless `parts` is from 1 to 5, or if there are more than 100,000.
    pub fn search(parts: usize, products: usize) -> Result<Vec<Self>> {
        if !(1..=MAX_SEARCH_PARTS).contains(&parts) {
            return Err(Error::Invalid(format!(
                "the exhaustive search takes 1 to {MAX_SEARCH_PARTS} parts"
            )));
        }
        let mut search = Search {
            parts,
            products,
            rows: Vec::new(),
            own: Span::default(),
            joint: Span::default(),
            found: Vec::new(),
        };
        coefficients(parts).for_each(|coefficient| _ = search.joint.insert(coefficient, 0));
        if products <= parts * (parts + 1) / 2 {
            search.extend(1)?;
        }
        Ok(search.found)
    }

    /// Returns the top matrix T, with a row for each product and a column for each part.
    pub fn top(&self) -> &Matrix {
        &self.top
    }

    /// Returns the main matrix R, with a row for each coefficient and a column for each product.
    pub fn main(&self) -> &Matrix {
        &self.main
    }

    /// Returns the extended matrix E, which acts on the products' low halves and then their high halves. Its row i
    /// is R's row i beside R's row i - 1.
    pub fn extended(&self) -> Matrix {
        let products = self.top.rows();
        let entry = |i: usize, j: usize| {
            if j < products {
                self.main.get(i, j)
            } else {
                self.main.get(i.wrapping_sub(1), j - products)
            }
        };
        Matrix::from_fn(self.main.rows() + 1, 2 * products, entry)
    }
}

struct Search {
    parts: usize,
    products: usize,
    rows: Vec<u32>,
    /// The span of the products chosen, and that of them and the coefficients. In the end they are one.
    own: Span<1>,
    joint: Span<1>,
    found: Vec<Scheme>,
}

impl Search {
    const MOST_FOUND: usize = 100_000;

    fn extend(&mut self, from: u32) -> Result<()> {
        if self.joint.0.len() > self.products {
            return Ok(());
        }
        if self.rows.len() == self.products {
            if self.found.len() == Self::MOST_FOUND {
                return Err(Error::Invalid(format!(
                    "there are more than {} such schemes",
                    Self::MOST_FOUND
                )));
            }
            self.found.push(Scheme::from_rows(self.parts, &self.rows)?);
            return Ok(());
        }
        let last = (1u32 << self.parts).saturating_sub((self.products - self.rows.len()) as u32);
        for row in from..=last {
            let (product, joint) = (square(self.parts, row), self.joint.0.len());
            if self.own.insert(product, 0) {
                self.joint.insert(product, 0);
                self.rows.push(row);
                self.extend(row + 1)?;
                self.rows.pop();
                self.own.0.pop();
                self.joint.0.truncate(joint);
            }
        }
        Ok(())
    }
}
