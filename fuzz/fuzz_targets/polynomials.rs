//! Any text is read or refused, and what is read prints to text that reads back the same.
#![no_main]

use multanf::text::{Dialect, Options, parse};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&flags, text)) = data.split_first() else { return };
    let (context, mut options) = (multanf_fuzz::context(), Options::default());
    options.dialect = Dialect::NAMES.get(usize::from(flags % 16)).map(|name| name.parse().unwrap());
    (options.expression, options.anf_file) = (flags & 16 != 0, flags & 32 != 0);
    if flags & 64 != 0 {
        options.variables = String::from_utf8_lossy(&text[..text.len().min(9)])
            .trim_start_matches(|c: char| !c.is_alphabetic())
            .parse()
            .ok();
    }
    let Ok((variables, entries)) = parse(text, &options, &context) else { return };
    let mut exact = Options::default();
    (exact.dialect, exact.variables) = (Some(Dialect::Sage), Some(variables.clone()));
    for entry in entries.iter().take(4) {
        let printed = variables.display(&entry.polynomial).to_string();
        assert_eq!(parse(&printed, &exact, &context).unwrap().1[0].polynomial, entry.polynomial);
    }
});
