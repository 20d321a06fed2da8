//! Gröbner bases.

use super::solve::{equations, exact_number};
use crate::arguments::convert::{polynomial, system};
use crate::arguments::tables::warn_if_cut_short;
use crate::arguments::vars::Vars;
use crate::calls::large;
use crate::calls::progress::with_progress;
use crate::classes::{Anf, Ring, core};
use crate::numbers::{Count, bit};
use crate::poly::Poly;
use crate::{Failure, Result, compute, invalid};
use multanf::groebner::{self, Options};
use multanf::internal::{collect, is_groebner, listed, placed_in_ring, restore_basis};
use multanf::{Error, SparseAnf};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PySlice};

/// The version of the pickled form: a call of `GroebnerBasis._restore` with the ring, the order, the polynomials, and whether they
/// are complete.
const PICKLE_FORMAT: u32 = 1;

/// The reduced Gröbner basis of a system, as a read-only sequence of polynomials that descend by their leading terms.
///
/// `system` and `vars` are as for `solve`. `order` is "degrevlex", "deglex", "degneglex", "lex", or blocks such as
/// "degrevlex(8),lex". With `max_degree`, critical pairs above that degree are left out. `algorithm` is "auto", "f4" or
/// "zeros". A step that needs more than `memory` bytes, by default most of what is free, raises MemoryError. `progress` is
/// called with a line of text as each step starts.
///
/// >>> basis = GroebnerBasis(["a*b + c", "a + 1"])
/// >>> list(basis), basis.reduce("a*b"), basis.count_zeros()
/// ([a + 1, b + c], c, 2)
#[pyclass(frozen, eq, sequence, module = "multanf")]
#[derive(PartialEq)]
pub(crate) struct GroebnerBasis(groebner::GroebnerBasis);

fn options(
    order: &str,
    max_degree: Option<Count>,
    algorithm: &str,
    memory: Option<Count>,
) -> Result<Options> {
    let mut options = Options::from(order.parse::<groebner::TermOrder>()?);
    (options.max_degree, options.algorithm) = (max_degree.map(Count::small), algorithm.parse()?);
    options.memory = memory.map(|bytes| bytes.0);
    Ok(options)
}

impl GroebnerBasis {
    /// Returns the basis of a system, without the variables that `eliminated` names if it is given.
    fn of(
        system: &Bound<PyAny>,
        vars: Option<Vars>,
        eliminated: Option<&[&str]>,
        options: Options,
        progress: Option<Py<PyAny>>,
    ) -> Result<Self> {
        let is_declared = vars.is_some();
        let (equations, ring) =
            (equations(system, vars.as_ref())?, vars.map(|vars| vars.declared()).transpose()?);
        let work = |tell: Option<&(dyn Fn(String) + Sync)>, context: &multanf::Context| {
            let given = Poly::all(&equations)?;
            let placed =
                ring.as_ref().map(|ring| placed_in_ring(&given, ring, context)).transpose()?;
            let all = placed.as_ref().map(listed).transpose()?.unwrap_or(given);
            let report =
                &mut |step: groebner::Progress| tell.map_or((), |tell| tell(step.to_string()));
            match eliminated {
                Some(names) => {
                    groebner::GroebnerBasis::eliminating(&all, names, &options, context, report)
                }
                None => groebner::GroebnerBasis::with_progress(&all, &options, context, report),
            }
        };
        let basis = match progress {
            Some(progress) => {
                with_progress(system.py(), &progress, |tell, context| work(Some(tell), context))
            }
            None => compute(system.py(), true, |context| work(None, context)),
        }?;
        if !is_declared && eliminated.is_none() && !equations.iter().any(|p| p.has_ring()) {
            warn_if_cut_short(system.py(), basis.ring().vars(), Poly::family_of(&equations))?;
        }
        Ok(Self(basis))
    }

    fn list<'py>(
        &self,
        py: Python<'py>,
        places: impl Iterator<Item = usize>,
    ) -> Result<Bound<'py, PyList>> {
        large::list(py, places.map(|place| Ok(Anf::from(self.0.polynomials()[place].try_clone()?))))
    }

    fn all<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        self.list(py, 0..self.__len__())
    }
}

fn monomial(ring: &multanf::Ring, variables: &[u32]) -> Result<Anf> {
    Ok(ring.polynomial(SparseAnf::from_monomials([variables.iter().copied()])?)?.into())
}

#[pymethods]
impl GroebnerBasis {
    #[new]
    #[pyo3(signature = (system, order="degrevlex", *, max_degree=None, algorithm="auto", vars=None, memory=None, progress=None))]
    fn new(
        system: &Bound<PyAny>,
        order: &str,
        max_degree: Option<Count>,
        algorithm: &str,
        vars: Option<Vars>,
        memory: Option<Count>,
        progress: Option<Py<PyAny>>,
    ) -> Result<Self> {
        Self::of(system, vars, None, options(order, max_degree, algorithm, memory)?, progress)
    }

    /// Returns the basis of all the polynomials of `ring` that vanish on some points, such as the graph of an
    /// S-box. Each point is a sequence with a 0 or a 1 for each variable. Any other raises ValueError.
    ///
    /// >>> list(GroebnerBasis.of_points(Ring("x, y"), [(0, 1), (1, 0)]))
    /// [x + y + 1]
    #[staticmethod]
    #[pyo3(signature = (ring, points, order="degrevlex", *, memory=None))]
    fn of_points(
        ring: Vars,
        points: &Bound<PyAny>,
        order: &str,
        memory: Option<Count>,
    ) -> Result<Self> {
        let (ring, options) = (ring.declared()?, options(order, None, "auto", memory)?);
        let point = |point: PyResult<Bound<PyAny>>| {
            let point = point?;
            let values = point
                .try_iter()
                .map_err(|_| invalid(format!("a point is a sequence of 0 and 1, not {point}")))?;
            points.py().check_signals()?;
            collect::<_, Failure>(values.map(|value| bit(&value?)))
        };
        let all = collect(points.try_iter()?.map(point))?;
        compute(points.py(), true, |context| {
            groebner::GroebnerBasis::of_points(&ring, &all, options, context)
        })
        .map(Self)
    }

    /// Returns the ring, which has all the variables of the system.
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    /// Returns the name of the term order.
    fn order(&self) -> String {
        self.0.order().to_string()
    }

    /// Returns False if `max_degree` left critical pairs undone. The polynomials then still generate the ideal.
    fn is_complete(&self) -> bool {
        self.0.is_complete()
    }

    /// Returns the leading term of each polynomial.
    fn leading_terms<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        large::list(py, self.0.leading_terms().map(|lead| monomial(self.0.ring(), lead)))
    }

    /// Returns the normal form of `p`. A variable that the ring lacks raises ValueError.
    fn reduce(&self, p: &Bound<PyAny>) -> Result<Anf> {
        let (py, p) = (p.py(), polynomial(p, None, None)?);
        compute(py, true, |context| self.0.reduce(&p, context)).map(Anf::from)
    }

    /// Returns the normal forms of many polynomials. They are reduced as one matrix, which is far faster than one
    /// by one.
    fn reduce_all<'py>(&self, polynomials: &Bound<'py, PyAny>) -> Result<Bound<'py, PyList>> {
        let (py, all) = (polynomials.py(), system(polynomials)?);
        let forms = compute(py, true, |context| self.0.reduce_all(&Poly::all(&all)?, context))?;
        large::list(py, forms.into_iter().map(|p| Ok(Anf::from(p))))
    }

    /// Returns whether `p` is in the ideal, where `p in basis` asks only whether it is one of these polynomials. It
    /// raises ValueError if an incomplete basis cannot tell.
    fn contains(&self, p: &Bound<PyAny>) -> Result<bool> {
        let (py, p) = (p.py(), polynomial(p, None, None)?);
        compute(py, true, |context| self.0.contains(&p, context))
    }

    /// Returns the number of zeros among all the points of the ring, without listing them. An incomplete basis
    /// raises ValueError.
    fn count_zeros<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        exact_number(py, &compute(py, true, |context| self.0.count_zeros(context))?)
    }

    /// Returns an iterator over the monomials that no leading term divides, in the order of a dictionary. There are
    /// as many as zeros. An incomplete basis raises ValueError.
    fn standard_monomials(&self) -> Result<StandardMonomials> {
        Ok(StandardMonomials {
            ring: self.0.ring().clone(),
            rest: Box::new(self.0.standard_monomials()?),
        })
    }

    /// Returns the place of a polynomial in the sequence. It raises ValueError if there is none.
    fn index<'py>(&self, value: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        Ok(self.all(value.py())?.call_method1("index", (value,))?)
    }

    /// Returns how often a polynomial occurs in the sequence.
    fn count(&self, value: &Bound<PyAny>) -> Result<usize> {
        Ok(self.all(value.py())?.as_sequence().count(value)?)
    }

    fn __contains__(&self, value: &Bound<PyAny>) -> Result<bool> {
        Ok(self.count(value)? > 0)
    }

    fn __len__(&self) -> usize {
        self.0.polynomials().len()
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (py, len) = (key.py(), self.__len__());
        if let Ok(slice) = key.cast::<PySlice>() {
            let range = slice.indices(len as isize)?;
            return self
                .list(
                    py,
                    (0..range.slicelength as isize)
                        .map(|i| (range.start + i * range.step) as usize),
                )
                .map(Bound::into_any);
        }
        let index: isize = key.extract()?;
        let place = if index < 0 {
            len.checked_add_signed(index)
        } else {
            Some(index as usize).filter(|&place| place < len)
        };
        let place = place.ok_or_else(|| {
            PyIndexError::new_err(format!("there is no polynomial {index} in a basis of {len}"))
        })?;
        Ok(self.list(py, place..place + 1)?.get_item(0)?)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(self.all(py)?.try_iter()?)
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Result<Bound<'py, PyAny>> {
        let (py, own) = (this.py(), this.get());
        let arguments = (PICKLE_FORMAT, own.ring(), own.order(), own.all(py)?, own.is_complete());
        Ok((this.get_type().getattr("_restore")?, arguments).into_bound_py_any(py)?)
    }

    /// Takes polynomials other than 0 as they are, to divide by. They need not be a Gröbner basis.
    #[staticmethod]
    fn _of_divisors(ring: Vars, order: &str, polynomials: &Bound<PyAny>) -> Result<Self> {
        Self::_restore(PICKLE_FORMAT, ring, order, polynomials, true)
    }

    /// Returns whether such divisors are a Gröbner basis, so that each remainder is unique.
    fn _is_groebner(&self, py: Python) -> Result<bool> {
        compute(py, true, |context| is_groebner(&self.0, context))
    }

    #[staticmethod]
    fn _restore(
        version: u32,
        ring: Vars,
        order: &str,
        polynomials: &Bound<PyAny>,
        is_complete: bool,
    ) -> Result<Self> {
        if version != PICKLE_FORMAT {
            return Err(invalid(format!(
                "this basis was pickled in format {version}, by a later version of multanf"
            )));
        }
        let (ring, order, all) = (ring.declared()?, order.parse()?, system(polynomials)?);
        compute(polynomials.py(), true, |context| {
            restore_basis(&ring, order, &Poly::all(&all)?, is_complete, context)
        })
        .map(Self)
    }
}

/// The iterator of `GroebnerBasis.standard_monomials`.
#[pyclass(module = "multanf._multanf", name = "_StandardMonomials")]
struct StandardMonomials {
    ring: multanf::Ring,
    rest: Box<dyn Iterator<Item = Vec<u32>> + Send + Sync>,
}

#[pymethods]
impl StandardMonomials {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> Result<Option<Anf>> {
        py.check_signals()?;
        multanf::internal::count(256)?;
        self.rest.next().map(|variables| monomial(&self.ring, &variables)).transpose()
    }
}

/// Returns the reduced basis of those polynomials of a system's ideal that are free of some `variables`, given as
/// for `Ring`. Its zeros are the system's without those coordinates, and its ring has only the other variables. An
/// unknown variable raises ValueError. The other arguments are those of `GroebnerBasis`.
///
/// >>> list(eliminate(["a + b*c", "a + d"], "a"))
/// [b*c + d, b*d + d, c*d + d]
#[pyfunction]
#[pyo3(signature = (system, variables, order="degrevlex", *, max_degree=None, algorithm="auto", vars=None, memory=None))]
pub(crate) fn eliminate(
    system: &Bound<PyAny>,
    variables: &Bound<PyAny>,
    order: &str,
    max_degree: Option<Count>,
    algorithm: &str,
    vars: Option<Vars>,
    memory: Option<Count>,
) -> Result<GroebnerBasis> {
    let listing =
        if core(variables).is_some() { variables.str()?.into_any() } else { variables.clone() };
    let Vars::Named(ring) = listing.extract()? else {
        return Err(invalid("the variables to eliminate need names"));
    };
    let names = collect::<_, Error>(ring.names().map(Ok))?;
    let names = listed(names.iter().map(|name| &**name))?;
    GroebnerBasis::of(
        system,
        vars,
        Some(&names),
        options(order, max_degree, algorithm, memory)?,
        None,
    )
}
