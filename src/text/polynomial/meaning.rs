//! What the spellings and signs that a first pass has gathered stand for.

use super::names::{bosphorus_index, decompose, glued, has_index, one_stem};
use super::scan::Scan;
use super::{Dialect, Options};
use crate::algebra::Variables;
use crate::algebra::ring::names::identity;
use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::text::note::Place;
use foldhash::HashSet;

/// What one spelling stands for.
#[derive(Debug)]
pub(super) struct Meaning {
    /// The variables that it is the product of.
    pub(super) names: Vec<String>,
    /// Whether it may be multiplied by standing beside another factor.
    pub(super) adjoins: bool,
    pub(super) place: Place,
}

/// Which lines that start with `c` are comments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum CComments {
    None,
    /// Those that cannot be polynomials, and `c` alone.
    Evident,
    All,
}

pub(super) fn c_comments(
    scan: &mut Scan,
    options: &Options,
    context: &Context,
) -> Result<CComments> {
    if options.dialect == Some(Dialect::Bosphorus) {
        return Ok(CComments::All);
    }
    let variable = scan.names.iter().find(|(name, _)| name == "c").map(|(_, place)| place.0);
    let given = options.variables.as_ref().is_some_and(|variables| variables.index("c").is_some());
    if let Some(comment) = scan.c_comment {
        let Some(line) = scan.c_polynomial.or(variable).or(given.then_some(comment)) else {
            return Ok(CComments::Evident);
        };
        return Err(Place(line, 1).error(format!(
            "ambiguous: lines that start with c, such as line {comment}, may be Bosphorus comments (--from bosphorus) or polynomials (--from sage, or --vars with --from paper)"
        )));
    }
    if let Some(line) = scan.c_bare {
        scan.lines += 1;
        if scan.listing.is_some_and(|listing| line < listing) {
            return Err(Place(line, 1).error("the line that lists the variables must come first"));
        }
        if variable.is_none() {
            if !given
                && !scan.names.is_empty()
                && scan.names.iter().all(|(name, _)| bosphorus_index(name).is_some())
            {
                return Err(Place(line, 1).error("ambiguous: `c` may be an empty Bosphorus comment (--from bosphorus) or a variable (--from sage)"));
            }
            scan.add_name(b"c", Place(line, 1), context.limits())?;
        }
    }
    Ok(CComments::None)
}

pub(super) fn caret_is_sum(scan: &Scan, options: &Options) -> Result<bool> {
    match (options.dialect, scan.caret_number) {
        (Some(dialect), _) => Ok(dialect == Dialect::Sympy),
        (None, None) => Ok(true),
        (None, Some(_)) if scan.sympy != (scan.power || scan.plus) => Ok(scan.sympy),
        (None, Some(place)) => {
            Err(place.error("ambiguous: `^` may be a power (--from sage) or XOR (--from sympy)"))
        }
    }
}

pub(super) fn meanings(
    scan: &Scan,
    declared: Option<&Variables>,
    options: &Options,
    c_comments: CComments,
) -> Result<Vec<Meaning>> {
    let only_x = scan.names.iter().all(|(name, _)| bosphorus_index(name).is_some());
    let bosphorus = c_comments == CComments::All
        || (only_x
            && options.dialect.is_none()
            && scan.declaration.is_none()
            && (c_comments == CComments::Evident || options.anf_file));
    let alone: HashSet<_> = scan.names.iter().map(|(name, _)| identity(name)).collect();
    let glues = scan.side_by_side
        || scan.names.iter().any(|(name, _)| glued(name).is_some_and(|pieces| one_stem(&pieces)));
    let whole_names =
        matches!(options.dialect, Some(Dialect::Sage | Dialect::Sympy | Dialect::Bosphorus));
    let owned = |pieces: Vec<&str>| Vec::from_iter(pieces.into_iter().map(String::from));

    let resolve = |name: &String, place: Place| -> Result<Vec<String>, Error> {
        if let Some(index) = bosphorus_index(name) {
            let lower = format!("x{index}");
            if bosphorus && name.starts_with('X') {
                return Ok(vec![lower]);
            }
            if only_x
                && name.starts_with('X')
                && alone.contains(&*lower)
                && declared.is_none()
                && options.dialect.is_none()
                && !options.expression
            {
                return Err(place.error(format!("ambiguous: {name} and {lower} may be one variable (--from bosphorus) or two (--from sage)")));
            }
        }
        if let Some(declared) = declared.filter(|declared| declared.index(name).is_none()) {
            return match decompose(name, |piece| !whole_names && declared.index(piece).is_some()) {
                (1, pieces) => Ok(owned(pieces)),
                (0, _) => Err(place.error(format!("`{name}` is not among the declared variables"))),
                _ => Err(place.error(format!("ambiguous: `{name}` is a product of declared variables in more than one way; write it with *"))),
            };
        }
        let Some(pieces) = glued(name).filter(|_| declared.is_none() && !whole_names) else {
            return Ok(vec![name.clone()]);
        };
        let hinted = glues || pieces.iter().any(|piece| alone.contains(*piece));
        match (hinted, scan.star || scan.sympy) {
            _ if options.dialect == Some(Dialect::Paper) || one_stem(&pieces) => Ok(owned(pieces)),
            (true, false) => Ok(owned(pieces)),
            (false, true) => Ok(vec![name.clone()]),
            _ => Err(place.error(format!("ambiguous: `{name}` may be one variable (--from sage) or the product {} (--from paper)", pieces.join("*")))),
        }
    };
    let meaning = |(name, place): &(String, Place)| {
        Ok(Meaning {
            names: resolve(name, *place)?,
            adjoins: !whole_names && (declared.is_some() || has_index(name)),
            place: *place,
        })
    };
    scan.names.iter().map(meaning).collect()
}
