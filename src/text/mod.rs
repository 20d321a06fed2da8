//! Polynomials, truth tables, S-boxes and matrices as text.
//!
//! Every reader gives the right result for an ordinary file. For an ambiguous one it gives an error
//! that names both readings and the command's flag that settles it; each flag is a field of
//! [`Options`], [`TableOptions`] or [`SboxOptions`]. Where one reading is much the likelier it is taken, and the
//! `_with_notes` forms and [`Survey::notes`] give a [`Note`] that names the other. `docs/formats.md` lists the forms.
//!
//! ```
//! use multanf::{Context, text};
//! let (names, entries) = text::parse("(key + 1)*(iv + key)", &text::Options::default(), &Context::new()?)?;
//! assert_eq!(names.display(&entries[0].polynomial).to_string(), "iv*key + iv");
//! # Ok::<(), multanf::Error>(())
//! ```

mod decode;
pub(crate) mod foreign;
mod matrix;
mod note;
pub(crate) mod polynomial;
mod sbox;
mod sheet;
mod table;

pub use crate::algebra::Variables;
pub use decode::decode;
pub use matrix::{MatrixFormat, read_matrix, read_matrix_with_notes, write_matrix};
pub use note::Note;
pub use polynomial::{
    Dialect, Entry, Options, Polynomial, Reader, Survey, parse, parse_with_notes,
};
pub use sbox::{SboxEntry, SboxOptions, read_sboxes, read_sboxes_with_notes};
pub use table::{
    Base, TableOptions, Tables, read_tables, read_tables_with_notes, read_tables_with_options,
};

use crate::base::error::{Error, Result};

fn only<T>(items: Vec<T>, what: &str) -> Result<T> {
    let count = items.len();
    <[T; 1]>::try_from(items)
        .map(|[item]| item)
        .map_err(|_| Error::Invalid(format!("expected one {what}, found {count}")))
}
