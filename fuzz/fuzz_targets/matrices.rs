//! Any text is read or refused, and a matrix that was read comes back from each format unchanged.
#![no_main]

use multanf::text::{MatrixFormat, read_matrix, write_matrix};

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    let Ok(matrix) = read_matrix(text) else { return };
    if (1..=1000).contains(&matrix.rows().max(matrix.columns())) {
        for &format in MatrixFormat::ALL {
            let mut written = Vec::new();
            write_matrix(&mut written, &matrix, format).unwrap();
            assert_eq!(read_matrix(&written[..]).as_ref(), Ok(&matrix), "{format:?}");
        }
    }
});
