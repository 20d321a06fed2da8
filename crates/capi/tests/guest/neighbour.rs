//! Another Rust archive, with its own copy of the runtime.

#[unsafe(no_mangle)]
extern "C" fn neighbour(number: i32) -> i32 {
    std::panic::catch_unwind(|| number.to_string().len() as i32).unwrap_or(0)
}
