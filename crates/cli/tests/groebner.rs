//! `groebner` and `reduce`. Their page's examples are tested with the other pages'.

mod common;

use common::Folder;
use serde_json::json;

/// Cubics that no method finishes.
const ENDLESS: &str = r#"awk 'BEGIN { srand(1); for (e = 0; e < 70; e++) { for (t = 0; t < 60; t++) printf "x%d*x%d*x%d + ", 70 * rand(), 70 * rand(), 70 * rand(); print 1 } }' >cubics"#;

#[test]
fn json_has_the_leading_term_under_the_order() {
    let folder = Folder::with(&[]);
    let first = |order: &str| {
        folder.json(&format!("multanf groebner 'a + b*c' --order {order} --json")).remove(0)
    };
    assert_eq!(
        first("lex"),
        json!({"polynomial": "a + b*c", "terms": 2, "degree": 2, "lead": "a"})
    );
    assert_eq!(first("degneglex")["lead"], "b*c");
    assert_eq!(
        folder.json("multanf groebner 'x1 + x2*x3, x1 + 1' --eliminate x0-x2 --json")[0]["lead"],
        "x3"
    );
    assert_eq!(
        folder.json("multanf reduce 'f = a*b' --modulo 'a + 1' --json")[0],
        json!({"label": "f", "polynomial": "b", "terms": 1, "degree": 1})
    );
}

#[test]
fn the_zero_ideal_the_whole_ring_and_further_variables() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.ok("multanf groebner 0"), "");
    assert_eq!(folder.ok("multanf groebner 'a*b + 1, a + b + 1'"), "1");
    assert_eq!(folder.ok("multanf reduce 'a*z + b, 0' --modulo 'a + 1'"), "b + z\n0");
    assert_eq!(
        folder.ok("multanf groebner 'a + b' --vars b,a --json | grep -o '.lead.*'"),
        r#""lead":"b"}"#
    );
}

#[test]
fn a_bound_on_the_degree_is_noted_only_if_it_left_something_out() {
    let folder = Folder::with(&[]);
    let notes = |degree| {
        folder.ok(&format!("multanf groebner 'a*b*c + d' --max-degree {degree} 2>&1 >/dev/null"))
    };
    assert!(notes(3).contains("above degree 3 were left out") && notes(9).is_empty());
}

#[test]
fn errors_name_the_cause_and_leave_no_file() {
    let folder = Folder::with(&[]);
    folder.ok(ENDLESS);
    folder.fails(
        "multanf groebner cubics --memory 1M -o out",
        "cubics: not enough memory: at degree 3",
    );
    folder.fails("multanf groebner 'a*b' --eliminate z", "cannot eliminate z");
    folder.fails("multanf groebner 'a*b' --order 'lex(3),lex'", "the ring has 2");
    folder.fails("multanf groebner 'a*b' -o out.bits", "does not write .bits");
    let unknown = folder.run("multanf groebner a --order grevlex");
    assert!(
        unknown.status.code() == Some(2)
            && String::from_utf8_lossy(&unknown.stderr).contains("degneglex")
    );
    assert_eq!(
        folder.run("timeout -s INT 0.5 multanf groebner cubics -o out").status.code(),
        Some(124)
    );
    assert_eq!(folder.names(), ["cubics"]);
}
