//! Any text is read or refused, and the two ways to an S-box's highest degree agree.
#![no_main]

use multanf::analysis::{sbox_coordinates, sbox_degrees};
use multanf::text::{Base, SboxOptions, read_sboxes};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&flags, text)) = data.split_first() else { return };
    let (context, mut options) = (multanf_fuzz::context(), SboxOptions::default());
    options.base = [Base::Hex, Base::Decimal, Base::Binary].get(usize::from(flags % 4)).copied();
    options.digits = [1, 2, 0].get(usize::from(flags >> 2 & 7)).copied();
    options.split_rows = [false, true].get(usize::from(flags >> 6)).copied();
    for sbox in read_sboxes(text, &options).unwrap_or_default() {
        let highest = sbox_coordinates(&sbox.table, None, &context)
            .unwrap()
            .iter()
            .filter_map(|p| p.degree())
            .max();
        assert_eq!(
            sbox_degrees(&sbox.table, &mut vec![0; sbox.table.len()], &context).unwrap().max_degree,
            highest
        );
    }
});
