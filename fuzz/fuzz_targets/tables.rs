//! Any text is read or refused, and a table that is read survives printing.
#![no_main]

use multanf::text::{Base, TableOptions, decode, read_tables_with_options};
use multanf::{Context, TruthTable};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&flags, text)) = data.split_first() else { return };
    let mut options = TableOptions::default();
    options.dont_care = [false, true].get(usize::from(flags / 8 % 3)).copied();
    options.base = [Base::Binary, Base::Hex, Base::Decimal].get(usize::from(flags % 8)).copied();
    // A few bytes of PLA can ask for gigabytes of tables.
    let decoded = decode(text).unwrap_or_default();
    let mut sizes = decoded
        .lines()
        .filter(|line| line.trim_start().starts_with('.'))
        .flat_map(|line| line.split([' ', ',', ';', '#', '/']));
    if sizes.any(|size| size.parse::<u64>().is_ok_and(|size| size > 12)) {
        return;
    }
    for table in read_tables_with_options(text, &options, &Context::new().unwrap())
        .unwrap_or_default()
        .tables
    {
        let again: TruthTable = format!("{table:#}").parse().unwrap();
        assert_eq!((again.vars(), again.words()), (table.vars(), table.words()));
    }
});
