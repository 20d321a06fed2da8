//! The Walsh spectrum beside FFHT, whose shared library is the argument. `benches/peers walsh FOLDER` builds that and runs this.
#![allow(unsafe_code)]

mod common;

use common::{dense, race};
use multanf::{Context, analysis};
use std::ffi::c_int;
use std::hint::black_box;

fn main() {
    let Some(path) = std::env::args().skip(1).find(|argument| argument != "--bench") else {
        return println!("NOT RUN: the comparison with FFHT, which needs the path of its library");
    };
    // SAFETY: the library is FFHT, which runs nothing when it is loaded.
    let library = unsafe { libloading::Library::new(path) }.unwrap();
    // SAFETY: this is the function's type in FFHT's header.
    let fht =
        unsafe { library.get::<unsafe extern "C" fn(*mut f32, c_int) -> c_int>(b"fht_float") }
            .unwrap();
    // SAFETY: the values are a power of two in number.
    let transform =
        |values: &mut [f32]| unsafe { fht(values.as_mut_ptr(), values.len().ilog2() as c_int) };
    for vars in [16, 20, 24] {
        let table = dense(&mut fastrand::Rng::with_seed(1), vars)
            .into_table(&Context::new().unwrap())
            .unwrap();
        let signs =
            (0..1 << vars).map(|x| 1.0 - 2.0 * (table.words()[x / 64] >> (x % 64) & 1) as f32);
        let mut all = vec![0.0; (1 << vars) + 16];
        let skip = all.as_ptr().align_offset(64);
        let values = &mut all[skip..][..1 << vars];
        values.iter_mut().zip(signs).for_each(|(value, sign)| *value = sign);
        transform(values);
        assert!(
            values.iter().map(|&value| value as i32).eq(analysis::walsh_spectrum(&table).unwrap())
        );
        // Zeros stay finite however often they are transformed.
        values.fill(0.0);
        let [ours, theirs] =
            race([&mut || _ = black_box(analysis::walsh_spectrum(&table)), &mut || {
                _ = transform(values)
            }]);
        println!(
            "n = {vars}: {:.3} ms, {:.2} times as fast as FFHT in place",
            ours * 1e3,
            theirs / ours
        );
    }
}
