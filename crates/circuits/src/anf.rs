//! The polynomials that a circuit computes.

use crate::{Circuit, Gate, Wire};
use multanf::{Context, Error, Limit, Result, SparseAnf};

/// A wire's polynomial, as parts that are not yet joined.
///
/// Along a chain of gates, joining each small operand to the long value so far would take quadratic
/// time. So parts are joined only to others of about their size, until the whole is needed.
#[derive(Clone, Default)]
struct Value {
    /// Each part and its size, from the largest.
    parts: Vec<(SparseAnf, usize)>,
    /// Whether the parts are single terms to be multiplied, not summed.
    is_product: bool,
}

impl Value {
    fn new(p: SparseAnf) -> Self {
        let size = p.terms();
        Self { parts: vec![(p, size)], is_product: false }
    }

    fn terms(&self) -> usize {
        if self.is_product { 1 } else { self.parts.iter().map(|(p, _)| p.terms()).sum() }
    }

    fn is_one_term(&self) -> bool {
        self.is_product || self.parts.len() == 1 && self.terms() == 1
    }

    /// Joins the last two parts while `due` says so of their sizes.
    fn join(&mut self, due: fn(usize, usize) -> bool, context: &Context) -> Result<()> {
        while let [.., (p, larger), (q, smaller)] = &self.parts[..]
            && due(*larger, *smaller)
        {
            let joined = if self.is_product {
                (p.try_mul(q, context)?, larger + smaller)
            } else {
                let sum = p.try_add(q)?;
                let size = sum.terms();
                (sum, size)
            };
            self.parts.truncate(self.parts.len() - 2);
            self.parts.push(joined);
        }
        Ok(())
    }

    /// The polynomial, which from now on is the only part.
    fn whole(&mut self, context: &Context) -> Result<&SparseAnf> {
        self.join(|_, _| true, context)?;
        if self.parts.is_empty() {
            self.parts.push((SparseAnf::zero(), 0));
        }
        self.is_product = false;
        let (p, size) = &mut self.parts[0];
        *size = p.terms();
        Ok(p)
    }

    /// The sum of two values, or the product of two that are single terms.
    fn combine(mut self, mut other: Self, is_product: bool, context: &Context) -> Result<Self> {
        for value in [&mut self, &mut other] {
            if value.is_product && !is_product {
                value.whole(context)?;
            }
            value.is_product = is_product;
        }
        let mut parts = std::mem::take(&mut self.parts);
        parts.append(&mut other.parts);
        parts.sort_unstable_by_key(|&(_, size)| std::cmp::Reverse(size));
        for part in parts {
            self.parts.push(part);
            self.join(|larger, smaller| larger <= 2 * smaller, context)?;
        }
        Ok(self)
    }
}

impl Circuit {
    /// Returns each output's polynomial, in which variable i is input i.
    ///
    /// # Errors
    /// If the polynomials held at one time have more terms than the context's limit.
    pub fn anf(&self, context: &Context) -> Result<Vec<SparseAnf>> {
        let (live, first, most) = (self.live(), self.inputs.len(), context.limits().max_terms);
        multanf::internal::check_room(live.len().saturating_mul(256))?;
        let mut uses_left = vec![0usize; live.len()];
        for (_, gate) in (first..).zip(&self.steps).filter(|&(wire, _)| live[wire]) {
            gate.operands().for_each(|operand| uses_left[operand] += 1);
        }
        self.outputs.iter().for_each(|&(_, wire)| uses_left[wire as usize] += 1);

        let mut values = Vec::from_iter((0..first as u32).map(SparseAnf::variable).map(Value::new));
        values.resize(live.len(), Value::default());
        let (mut held, one) = (first, || Value::new(SparseAnf::one()));
        // A wire's last use takes its value, and any other copies it whole.
        let mut take = |values: &mut [Value], held: &mut usize, wire: Wire| {
            let (value, left) = (&mut values[wire as usize], &mut uses_left[wire as usize]);
            (*left, *held) = (*left - 1, *held - value.terms());
            if *left == 0 {
                return Ok::<_, Error>(std::mem::take(value));
            }
            *held += value.whole(context)?.terms();
            Ok(value.clone())
        };
        let over = Error::Limit { limit: Limit::Terms, most };
        for (wire, gate) in (first..).zip(&self.steps).filter(|&(wire, _)| live[wire]) {
            let mut at = |wire: Wire| take(&mut values, &mut held, wire);
            let sum = |a: Value, b: Value| a.combine(b, false, context);
            let mut value = match *gate {
                Gate::And(a, b) => match (at(a)?, at(b)?) {
                    (a, b) if a.is_one_term() && b.is_one_term() => a.combine(b, true, context)?,
                    (mut a, mut b) => {
                        Value::new(a.whole(context)?.try_mul(b.whole(context)?, context)?)
                    }
                },
                Gate::Xor(a, b) => sum(at(a)?, at(b)?)?,
                Gate::Xnor(a, b) => sum(sum(at(a)?, at(b)?)?, one())?,
                Gate::Not(a) => sum(at(a)?, one())?,
                Gate::Constant(true) => one(),
                Gate::Constant(false) => Value::default(),
            };
            if held + value.terms() > most && held + value.whole(context)?.terms() > most {
                return Err(over);
            }
            held += value.terms();
            values[wire] = value;
        }
        let (mut outputs, mut total) = (Vec::new(), 0);
        for &(_, wire) in &self.outputs {
            let p = values[wire as usize].whole(context)?;
            total += p.terms();
            if total > most {
                return Err(over);
            }
            outputs.push(p.clone());
        }
        Ok(outputs)
    }
}
