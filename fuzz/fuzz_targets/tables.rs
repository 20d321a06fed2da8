//! Any text is read or refused, and a table that is read survives printing.
#![no_main]

use multanf::TruthTable;
use multanf::text::{Base, decode, read_tables};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&flags, text)) = data.split_first() else { return };
    let base = [Base::Binary, Base::Hex, Base::Decimal].get(usize::from(flags % 8)).copied();
    // A few bytes of PLA can ask for gigabytes of tables.
    let decoded = decode(text).unwrap_or_default();
    let mut sizes = decoded
        .lines()
        .filter(|line| line.trim_start().starts_with('.'))
        .flat_map(|line| line.split([' ', ',', ';']));
    if sizes.any(|size| size.parse::<u64>().is_ok_and(|size| size > 12)) {
        return;
    }
    for table in read_tables(text, base).unwrap_or_default() {
        let again: TruthTable = format!("{table:#}").parse().unwrap();
        assert_eq!((again.vars(), again.words()), (table.vars(), table.words()));
    }
});
