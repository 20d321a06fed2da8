//! Converting polynomials from and to Sage's, in time that is linear in their terms.

use super::element::{Object, element};
use crate::classes::{Element, RingCore};
use crate::{LONG, Result, compute};
use multanf::internal::term_at;
use multanf::{Order, SparseAnf};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple};
use std::borrow::Cow;
use std::cell::Cell;

#[pymethods]
impl RingCore {
    /// Returns the polynomial of a text that is a plain sum of products, as Sage prints one. Any other text gives
    /// None.
    fn _from_printed<'py>(
        this: &Bound<'py, Self>,
        text: &Bound<PyString>,
    ) -> Result<Option<Object<'py>>> {
        let (own, text) = (this.get(), text.to_cow()?);
        let sum = compute(this.py(), text.len() >= 16 * LONG, |context| {
            let is_plain = &Cell::new(true);
            let variable = |word: &str| {
                let found = own.labels.index(word).or_else(|| own.ring.index(word));
                is_plain.set(is_plain.get() && (found.is_some() || word == "1"));
                found
            };
            let terms = text.split('+').enumerate().filter(|(_, term)| term.trim() != "0");
            let wanted = terms.take_while(|(i, _)| {
                is_plain.get() && (i % 4096 > 0 || context.check_cancelled().is_ok())
            });
            let sum = SparseAnf::from_monomials(
                wanted.map(|(_, term)| term.split('*').map(str::trim).filter_map(variable)),
            )?;
            context.check_cancelled().map(|()| is_plain.get().then_some(sum))
        })?;
        sum.map(|sum| element(this, own.ring.polynomial(sum)?.into(), false)).transpose()
    }
}

/// The last variables of neighbouring terms are added in groups of up to this many, whose sums are remembered.
const GROUP: u32 = 8;

/// Builds a polynomial by Horner's rule from its last term. Each operation then puts a few nodes on top of a decision diagram.
struct Horner<'a, 'py> {
    variables: &'a Bound<'py, PyTuple>,
    groups: &'a Bound<'py, PyDict>,
    /// The first variables of the latest term. `sums[k]` is what multiplies the first k of them in the terms so far.
    path: Vec<u32>,
    sums: Vec<Option<Object<'py>>>,
}

impl<'py> Horner<'_, 'py> {
    /// Adds the product of the variables `first` and a polynomial in later ones.
    fn add(&mut self, first: &[u32], factor: Object<'py>) -> PyResult<()> {
        let shared = self.path.iter().zip(first).take_while(|(a, b)| a == b).count();
        while self.path.len() > shared
            && let (Some(variable), Some(Some(sum))) = (self.path.pop(), self.sums.pop())
        {
            self.add_here(self.variables.get_item(variable as usize)?.mul(sum)?)?;
        }
        self.path.extend(&first[shared..]);
        self.sums.resize(first.len() + 1, None);
        self.add_here(factor)
    }

    fn add_here(&mut self, part: Object<'py>) -> PyResult<()> {
        let sum = &mut self.sums[self.path.len()];
        *sum = Some(match sum.take() {
            Some(later) => part.add(later)?,
            None => part,
        });
        self.variables.py().check_signals()
    }

    /// Returns the sum of the variables `start + i`, for each bit i of `mask`. That is not zero.
    fn group(&self, start: u32, mask: u32) -> PyResult<Object<'py>> {
        let (key, rest) = (u64::from(start) << GROUP | u64::from(mask), mask & (mask - 1));
        let first = self.variables.get_item((start + mask.trailing_zeros()) as usize)?;
        if rest == 0 {
            return Ok(first);
        }
        if let Some(known) = self.groups.get_item(key)? {
            return Ok(known);
        }
        let sum = first.add(self.group(start, rest)?)?;
        self.groups.set_item(key, &sum).map(|()| sum)
    }
}

#[pymethods]
impl Element {
    /// Builds it with Sage's `+` and `*`, from a ring's 0, 1 and variables by level. `groups` is that ring's cache.
    fn _built<'py>(
        &self,
        zero: Object<'py>,
        one: Object<'py>,
        variables: &Bound<'py, PyTuple>,
        groups: &Bound<'py, PyDict>,
    ) -> Result<Object<'py>> {
        let (p, ring) = (self.poly()?, self.ring.get());
        let terms = p.run(zero.py(), |_, context| match p.to_sparse(context)? {
            terms if ring.order.blocks().all(|block| block.1 != Order::DegRevLex) => Ok(terms),
            terms => terms.rename(|variable| ring.level(variable)).map(Cow::Owned),
        })?;
        let mut horner = Horner { variables, groups, path: Vec::new(), sums: vec![None] };
        // The terms that are not yet added are `first` times each variable of a group.
        let (mut first, mut start, mut mask, mut term) = (Vec::new(), 0, 0, Vec::new());
        for place in (0..terms.terms() as u32).rev() {
            term.clear();
            term.extend(term_at(&terms, place));
            let Some(last) = term.pop() else {
                horner.add(&[], one.clone())?;
                continue;
            };
            if mask != 0 && (term != first || last - last % GROUP != start) {
                horner.add(&first, horner.group(start, std::mem::take(&mut mask))?)?;
            }
            std::mem::swap(&mut first, &mut term);
            (start, mask) = (last - last % GROUP, mask | 1 << (last % GROUP));
        }
        if mask != 0 {
            horner.add(&first, horner.group(start, mask)?)?;
        }
        if !horner.path.is_empty() {
            horner.add(&[], zero.clone())?;
        }
        Ok(horner.sums.swap_remove(0).unwrap_or(zero))
    }
}
