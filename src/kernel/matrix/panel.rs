//! A packed left operand, and how large one should be.

/// The largest panel on which a kernel is at its fastest.
#[derive(Clone, Copy)]
pub(crate) struct Cuts {
    pub(crate) rows: usize,
    /// The columns of the panel, which are the rows of the right operand.
    pub(crate) depth: usize,
}

/// A left operand as [`Kernel::pack`](crate::kernel::Kernel::pack) lays it out.
#[derive(Clone, Copy)]
pub(crate) struct Panel<'a> {
    pub(super) words: &'a [u64],
    pub(super) rows: usize,
    pub(super) depth: usize,
}

/// What a product does with the matrix that it goes into.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Target {
    AddTo,
    Overwrite,
}
