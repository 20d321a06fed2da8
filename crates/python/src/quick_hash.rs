//! A short way to a hash that is already known.
//!
//! PyO3's entry into a method takes a quarter of the time of a dictionary look-up by an `Anf`, and is not
//! needed to read one number. The stable ABI cannot set a slot of a finished type, so this finds the slot
//! where every CPython so far keeps it, and does nothing if it is not there.
#![allow(unsafe_code)]

use crate::anf::Anf;
use pyo3::ffi;
use pyo3::prelude::*;
use std::ffi::c_void;
use std::sync::OnceLock;

/// The words before `tp_hash` in a type object, which has three times as many.
const SLOT: usize = 15;

static FULL_HASH: OnceLock<ffi::hashfunc> = OnceLock::new();

unsafe extern "C" fn quick_hash(object: *mut ffi::PyObject) -> ffi::Py_hash_t {
    // SAFETY: CPython calls a type's slot from an attached thread, with a live object of that type.
    unsafe {
        let p = Borrowed::from_ptr(Python::assume_attached(), object).cast_unchecked::<Anf>();
        match (p.get().hash.get(), FULL_HASH.get()) {
            (Some(&hash), _) if hash != -1 => hash,
            (_, full) => full.map_or(0, |full| full(object)),
        }
    }
}

pub(crate) fn install(py: Python) {
    let class = py.get_type::<Anf>();
    // SAFETY: the word is within the type object, and is replaced only if it is the slot, by a function of
    // the slot's type. No other thread has the class while the module is being made.
    unsafe {
        let full = ffi::PyType_GetSlot(class.as_type_ptr(), ffi::Py_tp_hash);
        let slot = class.as_ptr().cast::<*mut c_void>().add(SLOT);
        if !full.is_null()
            && *slot == full
            && FULL_HASH.set(std::mem::transmute::<*mut c_void, ffi::hashfunc>(full)).is_ok()
        {
            *slot = quick_hash as *mut c_void;
        }
    }
}
