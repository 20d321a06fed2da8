//! Texts across the boundary, and the message of the last failure.

use crate::array::checked;
use crate::status::*;
use multanf::Error;
use std::borrow::Cow;
use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int};

thread_local!(static MESSAGE: RefCell<CString> = RefCell::default());

/// Bytes that are not UTF-8 become a character that every reader refuses by its place.
///
/// # Safety
/// `text` must be null or a C string.
pub(crate) unsafe fn text_at<'a>(text: *const c_char) -> Result<Cow<'a, str>, Failure> {
    // SAFETY: the caller's promise.
    checked(text.cast_mut()).map(|text| unsafe { CStr::from_ptr(text) }.to_string_lossy())
}

/// A text that the caller owns. Ours have no NUL, since messages escape what they quote.
pub(crate) fn given_text(text: String) -> *mut c_char {
    CString::new(text).unwrap_or_default().into_raw()
}

/// As [`guard`], for a body that checks its arguments and then calls the library. It keeps the message.
pub(crate) fn explained(body: impl FnOnce() -> Result<multanf::Result<()>, Failure>) -> c_int {
    let mut message = None;
    let status = guard(|| {
        body()?.map_err(|error| {
            message = CString::new(error.to_string()).ok();
            match error {
                Error::Syntax { .. } | Error::Invalid(_) => Failure(MULTANF_ERROR_INPUT),
                error => error.into(),
            }
        })
    });
    if status != MULTANF_OK {
        // SAFETY: that function gives a C string that lives for ever.
        let general = || unsafe { CStr::from_ptr(multanf_strerror(status)) }.into();
        // A thread that is shutting down keeps no message.
        let _ = MESSAGE.try_with(|kept| kept.replace(message.unwrap_or_else(general)));
    }
    status
}

/// Returns the reason why this thread's last failed call on polynomials, matrices or a basis failed, with the line
/// and column for a text. It is never null, and lives until the thread's next such failure.
#[unsafe(no_mangle)]
pub extern "C" fn multanf_poly_error() -> *const c_char {
    MESSAGE.try_with(|kept| kept.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Frees a text that a call gave, whose length must be unchanged. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_text_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: the header's contract: it came from `given_text`, and is not used again.
        drop(unsafe { CString::from_raw(text) });
    }
}
