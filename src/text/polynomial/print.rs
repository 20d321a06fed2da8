//! Prints polynomials as Sage does: in lexicographic order, with x0 first.

use crate::algebra::Anf;
use crate::algebra::{self, Naming, Stored, Variables};
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::bounded::BoundedAnf;
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::sparse::SparseAnf;
use std::fmt::{self, Debug, Display, Formatter};

const FLUSH_AT: usize = 1 << 15;

#[inline(always)]
fn push_number(text: &mut String, mut number: u32) {
    // The digits go into a word from the last, and come out of it from the first.
    let (mut digits, mut count) = (0u64, 0);
    while number > 0 || count == 0 {
        (digits, number, count) = (digits << 4 | u64::from(number % 10), number / 10, count + 1);
    }
    for i in 0..count {
        text.push(char::from(b'0' | (digits >> (4 * i)) as u8 & 15));
    }
}

/// Gathers terms, and hands their text on in large pieces.
struct Printer<'a, 'f> {
    f: &'a mut Formatter<'f>,
    variables: &'a Variables,
    text: String,
    any: bool,
}

impl<'a, 'f> Printer<'a, 'f> {
    fn new(f: &'a mut Formatter<'f>, variables: &'a Variables) -> Self {
        Self { f, variables, text: String::with_capacity(128), any: false }
    }

    #[inline(always)]
    fn term(&mut self, monomial: impl Iterator<Item = u32>) -> fmt::Result {
        let text = &mut self.text;
        if std::mem::replace(&mut self.any, true) {
            text.push_str(" + ");
        }
        let start = text.len();
        for variable in monomial {
            match &self.variables.0 {
                Naming::Indexed { prefix, suffix } => {
                    if prefix == "x" {
                        text.push('x')
                    } else {
                        text.push_str(prefix)
                    }
                    push_number(text, variable);
                    if !suffix.is_empty() {
                        text.push_str(suffix);
                    }
                }
                Naming::Listed(_) => text.push_str(&self.variables.name(variable)),
            }
            text.push('*');
        }
        if text.len() == start {
            text.push('1');
        } else {
            text.pop();
        }
        if text.len() >= FLUSH_AT {
            self.f.write_str(text)?;
            text.clear();
        }
        Ok(())
    }

    fn finish(self) -> fmt::Result {
        self.f.write_str(if self.any { &self.text } else { "0" })
    }
}

fn print(
    f: &mut Formatter,
    variables: &Variables,
    monomials: impl Iterator<Item = impl Iterator<Item = u32>>,
) -> fmt::Result {
    let mut printer = Printer::new(f, variables);
    for monomial in monomials {
        printer.term(monomial)?;
    }
    printer.finish()
}

/// Prints each variable v as `ring[v]`, if that is given.
fn print_bounded(
    f: &mut Formatter,
    variables: &Variables,
    p: &BoundedAnf,
    ring: Option<&[u32]>,
) -> fmt::Result {
    let (mut printer, mut terms) = (Printer::new(f, variables), p.walk());
    while let Some(term) = terms.advance() {
        printer.term(term.iter().map(|&i| ring.map_or(i, |ring| ring[i as usize])))?;
    }
    printer.finish()
}

/// The positions of the set bits, from the highest.
fn ones_from_top(mut word: u64) -> impl Iterator<Item = u32> {
    word = word.reverse_bits();
    bits::ones_of(word).map(|at| 63 - at)
}

fn print_dense(f: &mut Formatter, variables: &Variables, p: &DenseAnf) -> fmt::Result {
    let variables_of = |reversed: u64| ones_from_top(reversed).map(|at| p.vars() - 1 - at);
    let Ok(reversed) = p.reversed() else {
        // With no room for a second copy, each coefficient is looked up in turn.
        let present = |reversed: &u64| {
            bits::get(p.words(), reversed.reverse_bits().unbounded_shr(64 - p.vars()))
        };
        return print(f, variables, (0..1 << p.vars()).rev().filter(present).map(variables_of));
    };
    let words = reversed.words().iter().enumerate().rev();
    print(
        f,
        variables,
        words
            .flat_map(|(i, &word)| {
                ones_from_top(word).map(move |at| (i as u64) << 6 | u64::from(at))
            })
            .map(variables_of),
    )
}

mod sealed {
    pub trait Sealed {
        fn print(
            &self,
            f: &mut std::fmt::Formatter,
            variables: &super::Variables,
        ) -> std::fmt::Result;
    }
}

/// The types that [`Variables::display`] takes: [`DenseAnf`], [`SparseAnf`], [`BoundedAnf`] and [`Anf`].
pub trait Polynomial: sealed::Sealed {}

macro_rules! printable {
    ($type:ty, |$p:ident, $f:ident, $variables:ident| $body:expr) => {
        impl Polynomial for $type {}
        impl sealed::Sealed for $type {
            fn print(&self, $f: &mut Formatter, $variables: &Variables) -> fmt::Result {
                let $p = self;
                $body
            }
        }
        impl Display for $type {
            fn fmt(&self, f: &mut Formatter) -> fmt::Result {
                if f.width().is_some() {
                    return f.pad(&Variables::default().display(self).to_string());
                }
                sealed::Sealed::print(self, f, &Variables::default())
            }
        }
        impl Debug for $type {
            fn fmt(&self, f: &mut Formatter) -> fmt::Result {
                summarise(self, self.terms() as u64, self.vars(), f)
            }
        }
    };
}

printable!(SparseAnf, |p, f, variables| print(f, variables, p.monomials()));
printable!(DenseAnf, |p, f, variables| print_dense(f, variables, p));
printable!(BoundedAnf, |p, f, variables| print_bounded(f, variables, p, None));
printable!(Anf, |p, f, variables| print_stored(f, variables, &p.stored()));

fn print_stored(f: &mut Formatter, variables: &Variables, p: &Stored) -> fmt::Result {
    match p {
        Stored::Dense(p) => print_dense(f, variables, p),
        Stored::Sparse(p) => sealed::Sealed::print(&**p, f, variables),
        Stored::Bounded(p) => print_bounded(f, variables, &p.anf, Some(&p.ring)),
    }
}

impl Display for algebra::Polynomial {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if f.width().is_some() {
            return f.pad(&Named(self.variables(), self.stored()).to_string());
        }
        print_stored(f, self.variables(), self.stored())
    }
}

/// A text that grows fallibly, and asks at each piece whether to stop.
struct Growing<'a> {
    text: String,
    context: &'a Context,
    outcome: Result<()>,
}

impl fmt::Write for Growing<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let bytes = self.text.len() + piece.len();
        let room = self.text.try_reserve(piece.len()).map_err(|_| Error::OutOfMemory { bytes });
        self.outcome = room.and_then(|()| self.context.check_cancelled());
        self.outcome.as_ref().map(|()| self.text.push_str(piece)).map_err(|_| fmt::Error)
    }
}

impl algebra::Polynomial {
    /// Returns the text of the polynomial, as `to_string` does, but can be cancelled.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits), or the text does not fit in memory.
    pub fn try_to_string(&self, context: &Context) -> Result<String> {
        context.limits().listable(self.terms())?;
        let mut growing = Growing { text: String::new(), context, outcome: Ok(()) };
        let _ = fmt::write(&mut growing, format_args!("{self}"));
        growing.outcome.map(|()| growing.text)
    }
}

impl Debug for algebra::Polynomial {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        summarise(self, self.terms(), self.vars(), f)
    }
}

/// The polynomial itself if it is short, and otherwise its size.
fn summarise(p: &dyn Display, terms: u64, vars: u32, f: &mut Formatter) -> fmt::Result {
    if terms < 1000 { p.fmt(f) } else { write!(f, "<{terms} terms in {vars} variables>") }
}

struct Named<'a, P>(&'a Variables, &'a P);

impl sealed::Sealed for Stored<'_> {
    fn print(&self, f: &mut Formatter, variables: &Variables) -> fmt::Result {
        print_stored(f, variables, self)
    }
}

impl<P: sealed::Sealed> Display for Named<'_, P> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.1.print(f, self.0)
    }
}

impl Variables {
    /// Prints a polynomial with these names. The text is made piece by piece, never held whole.
    pub fn display<'a>(&'a self, polynomial: &'a impl Polynomial) -> impl Display + 'a {
        Named(self, polynomial)
    }
}
