//! sympy's logic, written out for the library's reader.

use crate::{Result, invalid};
use pyo3::prelude::*;

/// sympy itself overflows Python's stack before this.
const DEEPEST: usize = 1000;

/// Returns an expression in sympy's own signs, with those connectives spelled out that it prints as calls.
pub(crate) fn text(value: &Bound<PyAny>, depth: usize) -> Result<String> {
    const CONNECTIVES: [&str; 10] =
        ["And", "Or", "Xor", "Not", "Nand", "Nor", "Xnor", "Implies", "Equivalent", "ITE"];
    let kind = value.get_type().name()?.to_string();
    if !CONNECTIVES.contains(&&*kind) {
        return Ok(value.str()?.to_string());
    }
    if depth > DEEPEST {
        return Err(invalid("this expression is nested too deeply"));
    }
    let mut parts = Vec::new();
    for argument in value.getattr("args")?.try_iter()? {
        parts.push(format!("({})", text(&argument?, depth + 1)?));
    }
    Ok(match (&*kind, &parts[..]) {
        ("And", _) => parts.join(" & "),
        ("Or", _) => parts.join(" | "),
        ("Xor", _) => parts.join(" ^ "),
        ("Not" | "Nand", _) => format!("~({})", parts.join(" & ")),
        ("Nor", _) => format!("~({})", parts.join(" | ")),
        ("Xnor", _) => format!("~({})", parts.join(" ^ ")),
        ("Implies", [a, b]) => format!("~{a} | {b}"),
        ("ITE", [condition, then, otherwise]) => {
            format!("{condition} & ({then} ^ {otherwise}) ^ {otherwise}")
        }
        ("Equivalent", [_, _, ..]) => {
            Vec::from_iter(parts.windows(2).map(|pair| format!("~({} ^ {})", pair[0], pair[1])))
                .join(" & ")
        }
        _ => return Err(invalid(format!("this {kind} has {} arguments", parts.len()))),
    })
}
