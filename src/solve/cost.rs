//! The cost model that chooses a method. Costs are nanoseconds on one core with AVX2.
//!
//! They are constants and not measurements, so that every machine makes the same choice. That choice decides the shards of
//! a search and whether a journal resumes, so a change to any of its numbers needs a new version.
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

/// A search that costs more than this is long, and F4 and the SAT solver take turns before it. Their work is estimated in
/// nanoseconds on a Zen 5. None of these numbers bears on shards.
pub(super) const LONG_SEARCH: f64 = 2e9;
/// Before those turns, linearisation is weighed against a search of this cost and not against the long one.
pub(super) const LINEARISATION_BEFORE_TURNS: f64 = 5e8;
/// F4 may work for this share of the search's cost, and so may the SAT solver.
pub(super) const SHARE_OF_A_TURN_TAKER: f64 = 0.04;

/// The SAT solver's work for each nanosecond of F4's, where the equations are short, and where they are so long that it has little
/// chance. They are long from this many terms on average.
pub(super) const SAT_SHARES: [f64; 2] = [1.0, 0.05];
pub(super) const LONG_EQUATION: usize = 100;
/// Nanoseconds to encode one term and give its clauses to the built-in solver, and for one of that solver's propagations and
/// conflicts. They are rounded from its counters and times on ciphers.
pub(super) const SAT_PER_TERM: f64 = 2000.0;
#[cfg(feature = "sat")]
pub(super) const SAT_PER_PROPAGATION: f64 = 100.0;
#[cfg(feature = "sat")]
pub(super) const SAT_PER_CONFLICT: f64 = 10_000.0;
/// Nanoseconds to keep one of its solutions, and to check it on one term.
pub(super) const SAT_PER_SOLUTION: f64 = 5000.0;
pub(super) const SAT_PER_CHECKED_TERM: f64 = 10.0;

/// The zeros of a Gröbner basis are searched for if that costs no more than this. Otherwise it is split on a variable.
pub(super) const SEARCH_OF_A_BASIS: f64 = 1e7;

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
