//! Prints truth tables.

use crate::base::bits;
use crate::dense::TruthTable;
use std::fmt;

fn print(table: &TruthTable, f: &mut fmt::Formatter, width: usize, prefix: &str) -> fmt::Result {
    let digits = (bits::used(table.vars()).count_ones() as usize).div_ceil(width);
    let mut text = String::from(if f.alternate() { prefix } else { "" });
    for words in table.words().rchunks(512) {
        for word in words.iter().rev() {
            text.extend((0..digits).rev().map(|i| {
                char::from(b"0123456789abcdef"[(word >> (i * width)) as usize % (1 << width)])
            }));
        }
        f.write_str(&text)?;
        text.clear();
    }
    Ok(())
}

/// Most significant digit first; `{:#x}` adds `0x`. One digit has four values, so a table of fewer
/// than two variables is repeated to fill it.
impl fmt::LowerHex for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.vars() < 2 {
            print(&self.extended(2).map_err(|_| fmt::Error)?, f, 4, "0x")
        } else {
            print(self, f, 4, "0x")
        }
    }
}

/// Most significant digit first; `{:#b}` adds `0b`.
impl fmt::Binary for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        print(self, f, 1, "0b")
    }
}

/// Hex as Sage writes it, or below two variables binary after `0b`. `{:#}` adds `0x` to hex, which
/// makes sure that it reads back.
impl fmt::Display for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.vars() < 2 { write!(f, "{self:#b}") } else { fmt::LowerHex::fmt(self, f) }
    }
}

impl fmt::Debug for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.vars() > 12 {
            write!(f, "<table of {} variables>", self.vars())
        } else {
            write!(f, "{self:#}")
        }
    }
}
