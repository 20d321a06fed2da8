//! Readers of the infix, NIST and Bristol forms.

mod bristol;
mod infix;
mod netlist;
mod nist;
mod ports;
mod tokens;

use crate::Circuit;
use multanf::text::Note;
use multanf::{Context, Error, Result};
use tokens::{Token, before, uncommented};

impl Circuit {
    /// Reads a circuit in the infix, NIST or either Bristol form, whichever it is in.
    ///
    /// # Errors
    /// If it is malformed, or a wire is undefined, defined twice or part of a cycle. The error has
    /// the line. Inputs count against the context's limit on variables.
    pub fn read(input: impl std::io::Read, context: &Context) -> Result<Self> {
        Self::read_with_notes(input, context, &mut Vec::new())
    }

    /// Works and fails as [`Circuit::read`] does, and adds its doubts to `notes`. If something that could be part
    /// of the circuit was passed over, [`Circuit::verify`] will not prove it.
    pub fn read_with_notes(
        input: impl std::io::Read,
        context: &Context,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let text = multanf::text::decode(input)?;
        read(&text, context, notes).map_err(|own| multanf::internal::name_format(&text, own))
    }
}

/// The one recogniser of the forms.
fn read(text: &str, context: &Context, notes: &mut Vec<Note>) -> Result<Circuit> {
    let tokens = tokens::all(text)?;
    let lines = tokens::lines(&tokens);
    let Some(first) = lines.first() else {
        return Err(Error::Syntax {
            line: 1,
            column: 1,
            message: "there is no circuit here".into(),
        });
    };
    // A NIST circuit's name may hold any sign.
    let has_statement = lines.iter().any(|line| {
        !nist::is_title(line) && before(line, &["#", "%"]).iter().any(|token| token.is("="))
    });
    let mut netlist = if !has_statement && lines.iter().any(|line| nist::is_mark(line)) {
        nist::read(&lines, context)?
    } else if !has_statement && uncommented(first).iter().all(Token::is_number) {
        bristol::read(&lines, context)?
    } else {
        infix::read(&lines)?
    };
    let unread = netlist.unread.take();
    notes.extend(unread.clone().into_iter().chain(netlist.notes.drain(..)));
    Ok(Circuit { unread, ..netlist.resolve(context)? })
}
