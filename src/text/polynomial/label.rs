//! What may stand before a polynomial: `b0 =`, `f :=`, or `f(x1, x2) =`, which declares variables.

use super::lexer::{Lexer, Token};
use super::names::normalise;
use crate::algebra::ring::names::split_index;

/// A range such as `x1, ..., x9` names no more variables than this.
const LONGEST_RANGE: u32 = 1 << 16;

pub(super) struct Label<'a> {
    pub(super) name: &'a [u8],
    /// What is between the brackets of `f(…)`.
    arguments: &'a [u8],
    /// Whether it can be nothing but a definition, where `x0 =` might start an equation.
    pub(super) is_definition: bool,
}

impl<'a> Label<'a> {
    /// Takes the label from the start of a line, if it has one.
    #[inline]
    pub(super) fn take(lexer: &mut Lexer<'a>) -> Option<Self> {
        let equals = memchr::memchr(b'=', lexer.line)?;
        let mut ahead = lexer.clone();
        let name = (ahead.next() == Token::Name).then(|| ahead.text())?;
        let mut arguments = &[][..];
        if ahead.peek() == Token::Open {
            ahead.next();
            let inside = lexer.line.get(ahead.at..equals)?;
            arguments = &inside[..memchr::memrchr(b')', inside)?];
            // `x1(x2 + 1) = 0` and `x1(x2) = 1` are equations.
            let is_factor = !arguments.contains(&b',')
                && name.last().is_some_and(u8::is_ascii_digit)
                && arguments.starts_with(&name[..1]);
            if is_factor
                || arguments.iter().any(|byte| b"+*^&|-".contains(byte))
                || memchr::memmem::find(arguments, "⊕".as_bytes()).is_some()
            {
                return None;
            }
            ahead.at += arguments.len() + 1;
        }
        (ahead.next() == Token::Equals && ahead.text() != b"==").then_some(())?;
        let is_definition = !arguments.is_empty() || ahead.text() == b":=";
        *lexer = ahead;
        Some(Self { name, arguments, is_definition })
    }

    /// The variables in the brackets, with any dots filled in. `None` if they cannot be told, as in
    /// `f(x_1, ..., x_n)`.
    pub(super) fn variables(&self) -> Option<Vec<String>> {
        let (mut lexer, mut names, mut dots) =
            (Lexer::new(self.arguments), Vec::<String>::new(), false);
        loop {
            match lexer.next() {
                Token::End => return (!dots && !names.is_empty()).then_some(names),
                Token::Name if std::mem::take(&mut dots) => {
                    let (first, last) = (names.pop()?, normalise(lexer.text()));
                    let ((stem, from, end), (same, to, _)) =
                        (split_index(&first)?, split_index(&last)?);
                    (stem == same
                        && (names.len() as u32).saturating_add(from.abs_diff(to)) < LONGEST_RANGE)
                        .then_some(())?;
                    let index = |step| if from <= to { from + step } else { from - step };
                    names.extend(
                        (0..=from.abs_diff(to)).map(|step| format!("{stem}{}{end}", index(step))),
                    );
                }
                Token::Name => names.push(normalise(lexer.text())),
                Token::Separator if lexer.text() != b"." => {}
                _ if matches!(lexer.text(), b"." | b"\xe2\x80\xa6") => dots = true,
                _ => return None,
            }
        }
    }
}
