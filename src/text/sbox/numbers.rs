//! An S-box's entries, and the base that they are in.

use super::tokens::Token;
use super::{Source, is_permutation};
use crate::base::error::Result;
use crate::text::Base;
use crate::text::decode::quoted;

/// The digits after `0x`, `0o` or `0b`, and their base. With `0b`, bare hex may start the same way.
fn prefixed<'t>(token: &Token<'t>, allow_binary: bool) -> Option<(&'t str, u32)> {
    let radix = match token.text.as_bytes() {
        _ if token.radix.is_some() => return Some((token.text, token.radix?)),
        [b'0', b'x' | b'X', _, ..] => 16,
        [b'0', b'o' | b'O', _, ..] => 8,
        [b'0', b'b' | b'B', b'0' | b'1', ..] if allow_binary => 2,
        _ => return None,
    };
    Some((&token.text[2..], radix))
}

/// Without C's and Rust's suffixes, and the underscores between digits.
fn digits(text: &str) -> String {
    let typed = ["u8", "u16", "u32", "u64", "usize", "i32"]
        .iter()
        .find_map(|suffix| text.strip_suffix(suffix));
    typed.unwrap_or(text).trim_end_matches(['u', 'U', 'l', 'L']).replace('_', "")
}

impl Source<'_> {
    pub(super) fn hex_string(&self, token: Token, digits: usize) -> Result<Vec<u32>> {
        if let Some(bad) = token.text.find(|c: char| !c.is_ascii_hexdigit()) {
            return Err(self.error(token.at + bad, "expected a hex digit"));
        }
        if !(1..=8).contains(&digits) || !token.text.len().is_multiple_of(digits) {
            return Err(self.error(
                token.at,
                format!("{} digits do not make entries of {digits}", token.text.len()),
            ));
        }
        let value = |entry: &[u8]| {
            entry
                .iter()
                .fold(0, |value, &digit| value << 4 | char::from(digit).to_digit(16).unwrap_or(0))
        };
        Ok(token.text.as_bytes().chunks(digits).map(value).collect())
    }

    /// The numbers of one row, which has a separator between two of them at most.
    pub(super) fn numbers_of<'t>(&self, row: &[Token<'t>]) -> Result<Vec<Token<'t>>> {
        let (mut numbers, mut separated) = (Vec::new(), true);
        for token in row.iter().filter(|token| !token.is_any("\n\\")) {
            if token.is_word() && token.is_number() {
                numbers.push(*token);
            } else if separated || !token.is_any(",;") {
                return Err(self.unexpected(token));
            }
            separated = !token.is_word();
        }
        if numbers.is_empty() {
            Err(self.error(row.first().map_or(0, |token| token.at), "expected a number"))
        } else {
            Ok(numbers)
        }
    }

    pub(super) fn string(&self, token: Token) -> Result<Vec<u32>> {
        let token =
            token.text.strip_prefix("0x").map_or(token, |text| Token::plain(text, token.at + 2));
        if self.options.digits.is_none()
            && token.text.len() >= 8
            && self
                .hex_string(token, 2)
                .is_ok_and(|pairs| pairs.iter().all(|&entry| (entry as usize) < pairs.len()))
        {
            return Err(self.error(token.at, "ambiguous: this may have one hex digit to an entry (--digits 1) or two (--digits 2)"));
        }
        self.hex_string(token, self.options.digits.unwrap_or(1))
    }

    /// The rows' values, all in one base: the option's, else `shown`, else what the numbers show.
    /// Source code is decimal unless it shows otherwise.
    pub(super) fn values(
        &self,
        rows: &[Vec<Token>],
        shown: Option<Base>,
        source_code: bool,
    ) -> Result<Vec<Vec<u32>>> {
        let (base, all) = (self.options.base.or(shown), || rows.iter().flatten());
        let is_bare_hex = |token: &Token| {
            prefixed(token, true).is_none()
                && token.text.contains(|c: char| c.is_ascii_hexdigit() && !c.is_ascii_digit())
        };
        let allow_binary = base != Some(Base::Hex) && !all().any(is_bare_hex);
        let read = |radix: u32| -> Result<Vec<Vec<u32>>> {
            let value = |token: &Token| {
                let (text, radix) = prefixed(token, allow_binary).unwrap_or((token.text, radix));
                let unfit = || {
                    format!(
                        "{} is not a number of 32 bits in base {radix}",
                        quoted(token.text.as_bytes())
                    )
                };
                u32::from_str_radix(text, radix)
                    .or_else(|_| u32::from_str_radix(&digits(text), radix))
                    .map_err(|_| self.error(token.at, unfit()))
            };
            rows.iter().map(|row| row.iter().map(value).collect()).collect()
        };
        let any_prefixed = all().any(|token| prefixed(token, allow_binary).is_some());
        match base {
            Some(Base::Binary) => return read(2),
            Some(Base::Decimal) => return read(10),
            Some(Base::Hex) => return read(16),
            None if !any_prefixed && all().any(is_bare_hex) => return read(16),
            None => {}
        }
        let (decimal, at) = (read(10), rows[0][0].at);
        let may_be_binary =
            !any_prefixed && all().any(|token| token.text.len() > 1) && read(2).is_ok();
        let is_padded = |token: &Token| {
            token.radix.is_none()
                && token.text.len() > 1
                && token.text.starts_with('0')
                && token.text.bytes().all(|digit| digit.is_ascii_digit())
        };
        let settled = |decimal: &Vec<Vec<u32>>| {
            (source_code || any_prefixed) && !all().any(is_padded)
                || is_permutation(&decimal.concat())
                || read(16).is_ok_and(|hex| hex == *decimal)
        };
        match decimal {
            Ok(decimal) if settled(&decimal) => {
                if may_be_binary {
                    self.note(at, "these numbers are read as decimal; --base bin reads them as binary");
                }
                Ok(decimal)
            }
            _ if !rows.iter().all(|row| row.len().is_power_of_two() && row.len() > 1) && !all().count().is_power_of_two() => {
                self.check_len(all().count(), at).map(|()| Vec::new())
            }
            _ if may_be_binary => Err(self.error(at, "ambiguous: these numbers may be binary (--base bin), decimal (--base dec) or hex (--base hex)")),
            other => other.and(Err(self.error(at, "ambiguous: these numbers may be decimal (--base dec) or hex (--base hex)"))),
        }
    }
}
