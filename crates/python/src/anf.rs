//! The class `Anf`.

use crate::arrays::{Words, reading};
use crate::convert::{self, constant, polynomial};
use crate::monomials::{self, Terms};
use crate::numbers::{Count, is_other_integer, parity};
use crate::ring::{Ring, Vars};
use crate::tables::Function;
use crate::{LONG, Result, compute, invalid, pickle, values};
use multanf::{Context, DenseAnf, Error, Limit, Polynomial, SparseAnf};
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyZeroDivisionError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyString, PyTuple};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, OnceLock};

/// A Boolean function in algebraic normal form: a polynomial over GF(2) with x*x == x.
///
/// `value` is a text, an integer, or a polynomial of Sage's or sympy's. `vars` puts it in a `Ring`,
/// and one of Sage's keeps its own. `dialect` is "sage", "bosphorus", "libfes", "paper", "sympy", "mq", "magma",
/// "wdsat", "msolve" or "indices", for a text that is ambiguous. A doubtful text gives a UserWarning.
/// An Anf is immutable, and picks dense, sparse or bounded storage itself.
///
/// >>> Anf("x0 + 1") * Anf("x0 + x1")
/// x0*x1 + x1
#[pyclass(frozen, module = "multanf")]
pub(crate) struct Anf {
    pub(crate) inner: Arc<Polynomial>,
    /// The n of the `variables(n)` that it was made from, or 0.
    pub(crate) family: u32,
    hash: OnceLock<isize>,
}

impl<P: Into<Arc<Polynomial>>> From<P> for Anf {
    fn from(p: P) -> Self {
        Self { inner: p.into(), family: 0, hash: OnceLock::new() }
    }
}

type Operation = fn(&Polynomial, &Polynomial, &Context) -> multanf::Result<Polynomial>;

impl Anf {
    pub(crate) fn from_dense(p: DenseAnf, vars: Option<Vars>) -> Result<Self> {
        let ring = vars.unwrap_or(Vars::Count(p.vars())).ring();
        if ring.vars() != p.vars() {
            return Err(invalid(format!(
                "vars has {} variables, and the table has {}",
                ring.vars(),
                p.vars()
            )));
        }
        Ok(ring.polynomial(p)?.into())
    }

    pub(crate) fn of_family(self, family: u32) -> Self {
        Self { family: family.max(self.family), ..self }
    }

    /// A result that was made from this one.
    pub(crate) fn relative(&self, p: impl Into<Self>) -> Self {
        p.into().of_family(self.family)
    }

    /// The other operand of an operator: an `Anf`, an integer, or an item of `variables` or `monomials`.
    fn operand(other: &Bound<PyAny>) -> Result<Option<Self>> {
        if let Ok(other) = other.cast::<Self>() {
            return Ok(Some(other.get().__neg__()));
        }
        let item = monomials::from_item(other)?;
        Ok(if item.is_some() { item } else { parity(other)?.map(constant) }.map(Self::from))
    }

    fn binary(&self, other: &Bound<PyAny>, operation: Operation) -> Result<Py<PyAny>> {
        let py = other.py();
        let Some(other) = Self::operand(other)? else { return Ok(py.NotImplemented()) };
        Ok(self.with(py, &other.inner, operation)?.of_family(other.family).into_py_any(py)?)
    }

    /// As [`Self::binary`], for the operators under which a number is a truth value.
    fn logical(&self, other: &Bound<PyAny>, operation: Operation) -> Result<Py<PyAny>> {
        if !other.is_instance_of::<Self>() && is_other_integer(other)? {
            return Err(invalid(format!(
                "^, & and | take 0, 1 or a polynomial, not {other}; a power is written **"
            )));
        }
        self.binary(other, operation)
    }

    fn with(
        &self,
        py: Python,
        other: &Polynomial,
        operation: impl FnOnce(&Polynomial, &Polynomial, &Context) -> multanf::Result<Polynomial> + Send,
    ) -> Result<Self> {
        let [p, q] = [&self.inner, other].map(words_in);
        let long = p.saturating_mul(q.max(1)).max(q) >= LONG * 16;
        compute(py, long, |context| operation(&self.inner, other, context))
            .map(|p| self.relative(p))
    }

    pub(crate) fn compute<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&Polynomial, &Context) -> multanf::Result<T> + Send,
    ) -> Result<T> {
        compute(py, words_in(&self.inner) >= LONG, |context| work(&self.inner, context))
    }

    /// The constant 1, in the same ring.
    fn one(&self) -> Result<Self> {
        Ok(self.relative(match self.inner.has_ring() {
            true => self.inner.ring().polynomial(SparseAnf::one())?,
            false => Polynomial::new(SparseAnf::one(), self.inner.variables())?,
        }))
    }

    fn find_hash(&self, py: Python) -> Result<isize> {
        Ok(match (self.inner.degree(), self.terms()) {
            // A constant equals an integer and a variable equals an item of `variables`, so they hash alike.
            (None | Some(0), terms) => terms as isize,
            (Some(1), 1) => {
                let name = self.inner.to_string();
                let index = name.strip_prefix("x(").and_then(|rest| rest.strip_suffix(')'));
                PyString::new(py, &index.map_or_else(|| name.clone(), |index| format!("x{index}")))
                    .hash()?
            }
            _ => self.compute(py, |p, _| {
                Ok(BuildHasherDefault::<DefaultHasher>::default().hash_one(p))
            })? as isize,
        })
    }
}

/// About how many words it takes, which tells a long call from a short one.
fn words_in(p: &Polynomial) -> usize {
    p.stored_bytes() / 8
}

#[pymethods]
impl Anf {
    #[new]
    #[pyo3(signature = (value=None, vars=None, *, dialect=None))]
    fn new(
        value: Option<&Bound<PyAny>>,
        vars: Option<Vars>,
        dialect: Option<&str>,
    ) -> Result<Self> {
        match (value, vars) {
            (Some(value), vars) => {
                let family = value.cast::<Self>().map_or(0, |p| p.get().family);
                Ok(Self::from(polynomial(value, vars, dialect)?).of_family(family))
            }
            (None, Some(vars)) => {
                Ok(crate::ring::declared(&vars)?.polynomial(constant(false))?.into())
            }
            (None, None) => Ok(constant(false).into()),
        }
    }

    /// The sum of monomials. Each is a sequence of variables, given as such, by name or by number; or it
    /// is a polynomial. Repeats cancel.
    ///
    /// >>> Anf.from_monomials([(0, 2), ("x1",), ()])
    /// x0*x2 + x1 + 1
    #[staticmethod]
    #[pyo3(signature = (monomials, vars=None))]
    fn from_monomials(monomials: &Bound<PyAny>, vars: Option<Vars>) -> Result<Self> {
        monomials::sum(monomials, vars).map(Self::from)
    }

    /// The function with this truth table: a sequence whose entry i is f(i), or hex or binary as
    /// Sage writes it. `base` is "hex" or "bin", for a text of only 0 and 1. `vars` names the variables.
    #[staticmethod]
    #[pyo3(signature = (table, vars=None, *, base=None))]
    fn from_truth_table(
        table: &Bound<PyAny>,
        vars: Option<Vars>,
        base: Option<&str>,
    ) -> Result<Self> {
        let (values, own) = convert::truth_table(table, base)?;
        let vars = vars.or(own.map(Vars::listed).transpose()?);
        Self::from_dense(
            compute(table.py(), values.words().len() >= LONG, |context| values.into_anf(context))?,
            vars,
        )
    }

    /// The polynomial whose coefficients are the bits of a uint64 array. `vars` is needed below 6 variables.
    #[staticmethod]
    #[pyo3(signature = (words, vars=None))]
    fn from_words(words: &Bound<PyAny>, vars: Option<Vars>) -> Result<Self> {
        let words = reading(words)?;
        let words = words.words()?;
        let count = match &vars {
            Some(vars) => vars.ring().vars(),
            None => crate::arrays::vars_of(words, None)?,
        };
        Self::from_dense(DenseAnf::from_words(count, words)?, vars)
    }

    /// The coefficients as a uint64 array: bit m is that of the monomial of the variables set in m.
    #[pyo3(signature = (vars=None))]
    fn words<'py>(
        this: &Bound<'py, Self>,
        vars: Option<Vars>,
    ) -> Result<Bound<'py, PyArray1<u64>>> {
        let (py, function) = (this.py(), Function::new(this, vars)?);
        let p = compute(py, true, |_| function.dense())?;
        crate::arrays::new_array(py, p.words().len(), |out| {
            out.copy_from_slice(p.words());
            Ok(())
        })
    }

    /// The truth table: a list whose entry i is f(i), or with `base` "hex" or "bin" a text as Sage
    /// writes it. The first variable is the low bit of i. `vars` is a number of variables or their names.
    #[pyo3(signature = (vars=None, *, base=None))]
    fn truth_table(
        this: &Bound<Self>,
        vars: Option<Vars>,
        base: Option<&str>,
    ) -> Result<Py<PyAny>> {
        let (py, function) = (this.py(), Function::new(this, vars)?);
        // Below two variables the text is binary after `0b`, and Sage takes four such characters for hex.
        if function.vars == 1 && base == Some("hex") {
            return Err(invalid(
                "a hex digit is a table of two variables; give vars=2, or base=\"bin\"",
            ));
        }
        let table = compute(py, true, |context| function.table(context))?;
        let (most, size) = (crate::settings::context()?.limits().max_terms, 1u64 << table.vars());
        if size / if base.is_some() { 16 } else { 1 } > most as u64 {
            return Err(Error::Limit { limit: Limit::Terms, most }.into());
        }
        Ok(match convert::base(base)? {
            None => {
                let list = PyList::empty(py);
                for x in 0..size {
                    if x % 4096 == 0 {
                        py.check_signals()?;
                    }
                    list.append(u8::from(table.evaluate(x)))?;
                }
                list.into_py_any(py)
            }
            Some(multanf::text::Base::Hex) => py.detach(|| table.to_string()).into_py_any(py),
            Some(multanf::text::Base::Binary) => py.detach(|| format!("{table:b}")).into_py_any(py),
            Some(_) => return Err(invalid("a truth table is hex or bin")),
        }?)
    }

    /// The ring that it is in. For one in no fixed ring, those variables that its table is over.
    fn ring(&self) -> Ring {
        Ring(self.inner.ring())
    }

    /// The same as `ring`.
    fn parent(&self) -> Ring {
        self.ring()
    }

    /// The degree, or None for the zero polynomial. The degree in one `variable` is 1 or 0.
    #[pyo3(signature = (variable=None))]
    fn degree(&self, variable: Option<&Bound<PyAny>>) -> Result<Option<u32>> {
        let Some(variable) = variable else { return Ok(self.inner.degree()) };
        Ok(Some(self.inner.degree_in(&values::known_name(&self.inner, variable)?)))
    }

    /// The degree, or -1 for the zero polynomial.
    fn deg(&self) -> i64 {
        self.inner.degree().map_or(-1, i64::from)
    }

    /// The number of monomials, as `len` gives it.
    fn terms(&self) -> u64 {
        self.inner.terms()
    }

    /// The variables that occur. Each is a str, its name, that also compares and multiplies as the variable.
    fn variables<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        Ok(PyTuple::new(py, monomials::variables(py, &self.inner)?)?)
    }

    /// The number of variables that occur.
    fn nvariables(&self) -> usize {
        self.inner.support().len()
    }

    /// The monomials in the order they print in. Each is a tuple of names that also compares and multiplies
    /// as the monomial, and the constant 1 is (). Iterating over an Anf gives them as polynomials.
    fn monomials<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyAny>>> {
        let terms = self.compute(py, |p, context| Ok(p.to_sparse(context)?.into_owned()))?;
        monomials::tuples(py, &self.inner, &terms)
    }

    /// The leading monomial in lexicographic order, which prints first. For zero it is zero.
    fn lm(&self) -> Self {
        self.inner.leading_monomial().map_or_else(|| self.__neg__(), |term| self.relative(term))
    }

    /// The same as `lm`.
    fn lt(&self) -> Self {
        self.lm()
    }

    /// The same as `lm`.
    fn lead(&self) -> Self {
        self.lm()
    }

    /// 1 if it has this monomial, and otherwise 0.
    fn monomial_coefficient(&self, monomial: &Bound<PyAny>) -> Result<u8> {
        self.__contains__(monomial).map(u8::from)
    }

    /// 1 if it has the term 1, and otherwise 0.
    fn constant_coefficient(&self) -> u8 {
        self.inner.constant_term().into()
    }

    /// Whether it is 0 or 1.
    fn is_constant(&self) -> bool {
        self.deg() <= 0
    }

    /// Whether it is 0.
    fn is_zero(&self) -> bool {
        self.inner.is_zero()
    }

    /// Whether it is 1.
    fn is_one(&self) -> bool {
        self.deg() == 0
    }

    /// Its terms of exactly this degree.
    fn graded_part(&self, py: Python, degree: i64) -> Result<Self> {
        let part = self.compute(py, |p, _| p.graded_part(degree.try_into().unwrap_or(u32::MAX)));
        part.map(|part| self.relative(part))
    }

    /// The derivative by each of the variables in turn. That is the sum over the cube of their values, and
    /// `p / m` for their product m: the superpoly.
    ///
    /// >>> Anf("k*u*v + u*v + u").derivative("u", "v")
    /// k + 1
    #[pyo3(signature = (*variables))]
    fn derivative(&self, variables: &Bound<PyTuple>) -> Result<Self> {
        let names = variables.iter().map(|variable| values::known_name(&self.inner, &variable));
        let names = names.collect::<Result<Vec<_>>>()?;
        let names = Vec::from_iter(names.iter().map(String::as_str));
        self.compute(variables.py(), |p, context| p.derivative(&names, context))
            .map(|p| self.relative(p))
    }

    /// The value, 0 or 1, at a point: a mapping from variables to bits, a sequence of bits, or an
    /// integer whose bit i is variable i.
    fn evaluate(&self, point: &Bound<PyAny>) -> Result<u8> {
        values::evaluate(self, point)
    }

    /// The values at many points, as a uint8 array. `points` has a row of bits for each point or an integer
    /// for each, as for `evaluate`; or it maps each variable to its bit at every point.
    ///
    /// >>> Anf("x0*x1 + 1").evaluate_many([[0, 1], [1, 1]]).tolist()
    /// [1, 0]
    fn evaluate_many<'py>(&self, points: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        values::evaluate_many(&self.inner, points)
    }

    /// `p(0, 1, 1)`, `p(a=1, b=0)` and `p(point)` are short for `evaluate`. With polynomials for the ring's
    /// variables it is the composition, and with only some of a declared ring's by name it is `substitute`.
    #[pyo3(signature = (*values, **named))]
    fn __call__(
        &self,
        values: &Bound<PyTuple>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Py<PyAny>> {
        values::call(self, values, named)
    }

    /// With variables replaced, all at the same time, by polynomials, texts or constants.
    /// They come as a mapping, by keyword, or both.
    #[pyo3(signature = (values=None, /, **named))]
    fn substitute(
        &self,
        py: Python,
        values: Option<&Bound<PyAny>>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Self> {
        values::substitute(
            self,
            py,
            &Vec::from_iter(values.into_iter().chain(named.map(Bound::as_any))),
        )
    }

    /// The same as `substitute`.
    #[pyo3(signature = (values=None, /, **named))]
    fn subs(
        &self,
        py: Python,
        values: Option<&Bound<PyAny>>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Self> {
        self.substitute(py, values, named)
    }

    /// The product with a polynomial, a text or a constant. With `max_degree`, only its terms up to
    /// that degree, which costs far less where the others are many.
    ///
    /// >>> Anf("a*b + c + 1").mul("a + c", max_degree=2)
    /// a*b + a*c + a
    #[pyo3(signature = (other, max_degree=None))]
    fn mul(&self, other: &Bound<PyAny>, max_degree: Option<Count>) -> Result<Self> {
        let most = max_degree.map(|most| u32::try_from(most.0).unwrap_or(u32::MAX));
        self.with(other.py(), &*polynomial(other, None, None)?, |p, q, context| match most {
            Some(most) => p.mul_truncated(q, most, context),
            None => p.try_mul(q, context),
        })
    }

    fn __add__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.binary(other, Polynomial::try_add)
    }

    fn __radd__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __sub__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __rsub__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __mul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.binary(other, Polynomial::try_mul)
    }

    fn __rmul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__mul__(other)
    }

    fn __truediv__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        if Self::operand(other)?.is_some_and(|divisor| divisor.is_zero()) {
            return Err(PyZeroDivisionError::new_err("division by zero").into());
        }
        self.binary(other, Polynomial::quotient)
    }

    fn __xor__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.logical(other, Polynomial::try_add)
    }

    fn __rxor__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__xor__(other)
    }

    fn __and__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.logical(other, Polynomial::try_mul)
    }

    fn __rand__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__and__(other)
    }

    fn __or__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.logical(other, Polynomial::try_or)
    }

    fn __ror__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__or__(other)
    }

    fn __invert__(&self, py: Python) -> Result<Self> {
        self.with(py, &constant(true), Polynomial::try_add)
    }

    fn __neg__(&self) -> Self {
        self.relative(self.inner.clone())
    }

    fn __len__(&self) -> usize {
        self.terms() as usize
    }

    fn __iter__(&self, py: Python) -> Result<Terms> {
        let (terms, family) = (self.compute(py, Polynomial::monomials)?, self.family);
        Ok(Terms(Box::new(terms.map(move |term| Self::from(term).of_family(family)))))
    }

    fn __contains__(&self, monomial: &Bound<PyAny>) -> Result<bool> {
        let monomial = match monomial.cast::<PyTuple>() {
            Ok(variables) => {
                monomials::sum(PyTuple::new(monomial.py(), [variables])?.as_any(), None)?.into()
            }
            Err(_) => polynomial(monomial, None, None)?,
        };
        Ok(self.inner.contains(&monomial))
    }

    fn __pow__(&self, exponent: Count, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        match (exponent.0, modulus) {
            (_, Some(_)) => Err(invalid("a power of a polynomial takes no modulus")),
            (0, _) => self.one(),
            _ => Ok(self.__neg__()),
        }
    }

    fn __eq__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let py = other.py();
        let equal = match Self::operand(other).unwrap_or(None) {
            None => return Ok(py.NotImplemented()),
            // Equal values must hash alike, so 2 is not 0 here.
            Some(_) if !other.is_instance_of::<Self>() && is_other_integer(other)? => false,
            Some(other) => self.compute(py, |p, context| p.try_eq(&other.inner, context))?,
        };
        Ok(equal.into_py_any(py)?)
    }

    fn __hash__(&self, py: Python) -> Result<isize> {
        match self.hash.get() {
            Some(&hash) => Ok(hash),
            None => self.find_hash(py).inspect(|&hash| _ = self.hash.set(hash)),
        }
    }

    fn __bool__(&self) -> bool {
        !self.inner.is_zero()
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyInt>> {
        if !self.is_constant() {
            Err(invalid("the polynomial is not a constant"))
        } else {
            Ok(PyInt::new(py, self.terms()))
        }
    }

    fn __str__(&self, py: Python) -> Result<String> {
        self.compute(py, Polynomial::try_to_string)
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        const MOST_SHOWN: u64 = 10_000;
        if self.terms() > MOST_SHOWN {
            Ok(format!("<Anf of {} terms and degree {}>", self.terms(), self.deg()))
        } else {
            self.__str__(py)
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        pickle::reduce(py, &self.inner)
    }
}

/// All the polynomials of a file's contents, given as text or bytes, gzipped or not. The options are those of `Anf`.
#[pyfunction]
#[pyo3(signature = (text, vars=None, *, dialect=None))]
pub(crate) fn parse(
    text: &Bound<PyAny>,
    vars: Option<Vars>,
    dialect: Option<&str>,
) -> Result<Vec<Anf>> {
    let options = convert::options(vars.as_ref(), dialect, false)?;
    let all = match text.cast::<PyString>() {
        Ok(string) => crate::reading::polynomials(text.py(), string.to_cow()?.as_bytes(), &options),
        Err(_) => crate::reading::polynomials(
            text.py(),
            text.extract().map_err(|_| invalid("expected a str or bytes"))?,
            &options,
        ),
    };
    Ok(all?.into_iter().map(Anf::from).collect())
}
