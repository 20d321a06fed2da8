//! The cost model that chooses a method. Costs are nanoseconds on one core with AVX2.
//!
//! They are constants and not measurements, so that every machine makes the same choice. That choice decides the shards of
//! a search and whether a journal resumes, so a change to any number here needs a new version.
//!
//! Each is a rounded time for one unit of the work that it names, on random dense systems. To fit one again, time that
//! work alone, divide by its units, and check the choices with `cargo bench --bench solve`.

/// Nanoseconds for one point of an exhaustive search, at degrees 2, 3, 4, and 5 or more. A search of n variables has 2^n points.
const PER_POINT: [f64; 4] = [0.033, 0.06, 0.15, 0.9];

/// Operations on single bits that an elimination does in a nanosecond. [`elimination`] counts them.
const ELIMINATED_BITS_PER_NANOSECOND: f64 = 3000.0;

/// Nanoseconds for a round of linearisation, however small its matrix is.
const LINEARISATION_FIXED: f64 = 5e4;
/// Nanoseconds to find the column of one term of that matrix.
const LINEARISATION_PER_TERM: f64 = 10.0;
/// Entries of that matrix that are cleared, copied and read back in a nanosecond.
const LINEARISATION_ENTRIES_PER_NANOSECOND: f64 = 10.0;

/// Nanoseconds for one Macaulay matrix of Crossbred, however small it is.
const CROSSBRED_MATRIX_FIXED: f64 = 2e5;
/// Nanoseconds to number the product of one multiplier and one monomial, in all the passes that build that matrix.
const CROSSBRED_PER_PRODUCT: f64 = 40.0;
/// Further nanoseconds for each equation that shares that product.
const CROSSBRED_PER_COEFFICIENT: f64 = 0.4;

/// The points whose linear systems one AVX2 vector holds.
const SIFTED_AT_ONCE: f64 = 256.0;
/// Nanoseconds for one update of an entry while a vector of linear systems is eliminated.
const SIFT_PER_UPDATE: f64 = 0.4;
/// Nanoseconds to step one entry of those systems to the next points.
const SIFT_PER_ENTRY: f64 = 1.5;
/// Nanoseconds for a vector of systems, however small they are.
const SIFT_FIXED: f64 = 100.0;

/// Nanoseconds to solve one candidate's linear system in scalar code, at Macaulay degrees 3 and 4.
pub(super) const PER_SYSTEM: [f64; 2] = [350.0, 1200.0];
/// Nanoseconds to try one solution of such a system on the equations.
pub(super) const PER_SOLUTION: f64 = 120.0;

/// The points that are searched in the time that a substitution takes to make one term.
pub(super) const POINTS_PER_TERM: f64 = 256.0;

/// 2^`exponent`, exactly. Costs use no function whose last digit may differ between systems.
pub(super) fn power(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent.clamp(-1022, 1023)) as u64) << 52)
}

/// The cost of searching all the points of `vars` variables, for equations of this degree.
pub(super) fn exhaustive(vars: usize, degree: u32) -> f64 {
    let each = PER_POINT[degree.clamp(2, 5) as usize - 2];
    if vars > 64 { f64::INFINITY } else { each * power(vars as i32) }
}

/// The cost of eliminating a matrix of this rank.
pub(super) fn elimination(rank: f64, columns: f64) -> f64 {
    rank * rank * (columns - rank * 2.0 / 3.0) / ELIMINATED_BITS_PER_NANOSECOND
}

/// The cost of building and eliminating a matrix in which `ones` entries are 1.
pub(super) fn linearisation(rows: f64, columns: f64, ones: f64) -> f64 {
    let entries = rows * columns / LINEARISATION_ENTRIES_PER_NANOSECOND;
    LINEARISATION_FIXED
        + LINEARISATION_PER_TERM * ones
        + entries
        + elimination(rows.min(columns), columns)
}

/// The cost of building Crossbred's matrix from this many products of a multiplier and a monomial.
pub(super) fn crossbred_matrix(products: f64, equations: f64) -> f64 {
    CROSSBRED_MATRIX_FIXED
        + products * (CROSSBRED_PER_PRODUCT + CROSSBRED_PER_COEFFICIENT * equations)
}

/// The cost, for each point, of ruling out a linear system of this shape.
pub(super) fn sifting(rows: f64, columns: f64) -> f64 {
    let updates = columns * columns * (rows / 2.0 - columns / 6.0);
    (SIFT_PER_UPDATE * updates + SIFT_PER_ENTRY * columns * rows + SIFT_FIXED) / SIFTED_AT_ONCE
}
