//! The kernels that a test goes through. It stands apart from the oracles, which use nothing of the library.

use multanf::{Context, Kernel};

/// One kernel for each vector type. Outside the dense product, the paper's share the portable one's loops.
pub fn contexts() -> impl Iterator<Item = Context> {
    Kernel::available()
        .filter(|kernel| !kernel.name().starts_with("multanf"))
        .map(Context::with_kernel)
}
