//! The known polynomials up to one degree, as a reduced matrix.

use super::columns::Columns;
use crate::base::error::{Error, Result};
use crate::base::ranks::count_up_to;
use crate::base::{bits, memory};
use crate::groebner::run::Run;
use crate::groebner::span::BITS_PER_NANOSECOND;
use crate::linear::{Form, Matrix};

/// The span of the level below, of its reducers, and of the generators of this degree.
///
/// The product of a row and a variable is a *reducer* if the variable comes after all those of the row's leading term. No two
/// reducers have the same leading term. A row of the top degree whose leading term is no reducer's is a *generator*.
pub(super) struct Level {
    pub(super) columns: Columns,
    /// The columns of the next degree.
    pub(super) above: Columns,
    /// The coefficients of the known polynomials, in reduced echelon form.
    pub(super) rows: Matrix,
    pub(super) leads: Vec<usize>,
    /// The rows that are generators, and the variables of each one's leading term.
    pub(super) generators: Vec<(usize, Vec<u32>)>,
    /// For each variable and then for 1: where multiplying by it takes each column, among the columns above.
    products: Vec<u32>,
}

impl Level {
    /// `generators` are over the columns of `degree`, and `below` is the level of the degree before, if it has any rows.
    pub(super) fn new(
        vars: u32,
        degree: u32,
        below: Option<&Self>,
        generators: &Matrix,
        run: &mut Run,
    ) -> Result<Self> {
        let reducers =
            below.map_or(0, |below| (0..=vars).map(|variable| below.reducers(variable)).sum());
        let (count, width) = (reducers + generators.rows(), count_up_to(vars, degree));
        // A step keeps the rows three times: as they are, transposed, and packed.
        let bytes = 3.25 * count as f64 * width / 8.0 + 4.0 * f64::from(vars + 1) * width;
        run.check_memory(bytes + 64.0 * count_up_to(vars, degree + 1))?;
        run.spend(
            (count * count) as f64 * width / BITS_PER_NANOSECOND + 10.0 * f64::from(vars) * width,
        )?;
        let (columns, above) = (Columns::new(vars, degree)?, Columns::new(vars, degree + 1)?);
        if u32::try_from(above.count()).is_err() {
            return Err(Error::TooManyMonomials { vars, degree: degree + 1, bytes: None });
        }
        let (mut rows, mut next) = (Matrix::zero(count, columns.count())?, 0);
        for (below, variable) in
            below.into_iter().flat_map(|below| (0..=vars).map(move |variable| (below, variable)))
        {
            let products = below.products(variable);
            for row in 0..below.reducers(variable) {
                run.context.check_cancelled()?;
                let product = rows.row_mut(next);
                bits::ones(below.rows.row(row)?)
                    .for_each(|column| bits::flip(product, products[column as usize].into()));
                next += 1;
            }
        }
        (0..generators.rows())
            .for_each(|row| rows.row_mut(next + row).copy_from_slice(generators.view().row(row)));
        let (rows, leads) = rows.into_echelon(Form::Reduced, run.context)?;

        let (mut products, mut generators) =
            (memory::filled(0, (vars as usize + 1) * columns.count())?, Vec::new());
        let mut top_leads =
            leads.iter().enumerate().take_while(|lead| *lead.1 < columns.top()).peekable();
        columns.each(|column, variables| {
            for variable in 0..vars {
                products[variable as usize * columns.count() + column] =
                    above.of_product(variables, variable) as u32;
            }
            products[vars as usize * columns.count() + column] = (above.top() + column) as u32;
            if let Some((row, _)) = top_leads.next_if(|lead| *lead.1 == column)
                && !below.is_some_and(|below| below.has_lead(&variables[..variables.len() - 1]))
            {
                memory::push(&mut generators, (row, variables.to_vec())).and(memory::count(64))?;
            }
            if column % 4096 == 0 { run.context.check_cancelled() } else { Ok(()) }
        })?;
        Ok(Self { columns, above, rows, leads, generators, products })
    }

    /// How many of the first rows make reducers with a variable. The variable after the last stands for 1, and takes them all.
    pub(super) fn reducers(&self, variable: u32) -> usize {
        if variable == self.columns.vars {
            return self.leads.len();
        }
        self.leads.partition_point(|&lead| lead < self.columns.top_before(variable))
    }

    /// Where multiplying by a variable takes each column. The variable after the last stands for 1.
    pub(super) fn products(&self, variable: u32) -> &[u32] {
        &self.products[variable as usize * self.columns.count()..][..self.columns.count()]
    }

    /// Whether a row leads with the monomial of these variables.
    pub(super) fn has_lead(&self, variables: &[u32]) -> bool {
        self.leads.binary_search(&self.columns.column(variables)).is_ok()
    }

    /// Whether a row leads with this monomial less one of its variables.
    pub(super) fn has_lead_dividing(&self, variables: &[u32]) -> bool {
        (0..variables.len())
            .any(|i| self.has_lead(&[&variables[..i], &variables[i + 1..]].concat()))
    }

    /// The rows below the top degree whose leading terms the level below lacks.
    pub(super) fn fallen(&self, below: Option<&Self>) -> Result<Matrix> {
        let is_new = |&row: &usize| {
            let lead = self.leads[row].checked_sub(self.columns.top());
            lead.is_some_and(|lead| {
                below.is_none_or(|below| below.leads.binary_search(&lead).is_err())
            })
        };
        self.rows.chosen_rows(memory::listed((0..self.leads.len()).filter(is_new))?.into_iter())
    }
}
