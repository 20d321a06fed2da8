//! The tests of the public interface that go through every kernel. They are compiled with the library's
//! own tests, so that each emulated or sanitised run builds the library once and not twice.

mod bounded;
mod clauses;
mod matrix;
mod methods;
mod sbox;
mod solve;
mod values;

use multanf::{Context, Kernel};

/// One kernel for each vector type. Outside the dense product, the paper's share the portable one's loops.
fn contexts() -> impl Iterator<Item = Context> {
    Kernel::available()
        .filter(|kernel| !kernel.name().starts_with("multanf"))
        .map(Context::with_kernel)
}
