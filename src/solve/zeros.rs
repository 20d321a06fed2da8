//! The stream of a system's zeros, by any method.

use super::options::Step;
use super::searched_zeros::{Next, SearchedZeros};
use super::turns::Turns;
use crate::base::error::Result;
use crate::context::Context;

/// What [`Zeros::poll`] gives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The next zero.
    Zero(&'a [bool]),
    /// This share of the search is done, and all its zeros have been given.
    Searched(f64),
}

/// An iterator over a system's zeros, from [`System::zeros`](super::System::zeros). It ends after an error.
pub struct Zeros {
    /// `None` after the iterator has given an error.
    pub(super) source: Option<Source>,
    pub(super) context: Context,
}

pub(super) enum Source {
    Search(Box<SearchedZeros>),
    Turns(Box<Turns>),
}

impl Zeros {
    /// Makes the rest of the search use another context.
    pub fn set_context(&mut self, context: &Context) {
        self.context = context.clone();
    }

    /// Works as `next` does, but a search also returns about ten times a second while it finds nothing, unless it
    /// is eliminating a matrix. After [`Error::Cancelled`](crate::Error) it can go on where it was, though F4 then
    /// starts again.
    pub fn poll(&mut self) -> Result<Option<Event<'_>>> {
        self.poll_with_steps(&mut |_| ())
    }

    /// Works as [`Self::poll`] does. If the method is not a search from the start, it tells `tell` what it is doing
    /// meanwhile.
    pub fn poll_with_steps(&mut self, tell: &mut dyn FnMut(Step)) -> Result<Option<Event<'_>>> {
        let Some(source) = &mut self.source else { return Ok(None) };
        let next = match source {
            Source::Search(zeros) => zeros.poll(&self.context)?,
            Source::Turns(turns) => turns.poll(&self.context, tell)?,
        };
        Ok(match (next, &*source) {
            (Next::Zero, Source::Search(zeros)) => Some(Event::Zero(zeros.current())),
            (Next::Zero, Source::Turns(turns)) => Some(Event::Zero(turns.current())),
            (Next::Searched(done), _) => Some(Event::Searched(done)),
            (Next::End, _) => None,
        })
    }
}

impl Iterator for Zeros {
    type Item = Result<Vec<bool>>;
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.poll() {
                Ok(Some(Event::Searched(_))) => {}
                Ok(Some(Event::Zero(zero))) => return Some(Ok(zero.to_vec())),
                Ok(None) => return None,
                Err(error) => {
                    self.source = None;
                    return Some(Err(error));
                }
            }
        }
    }
}
