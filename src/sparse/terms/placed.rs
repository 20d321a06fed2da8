//! Masks over the variables in use, so that a term's width does not depend on where they lie in the ring.

use super::lists::Lists;
use super::masks::{self, MAX_VARS, Masks, width_for};
use super::remap::Remap;
use crate::base::error::Result;
use crate::sparse::{Terms, position, union};
use std::borrow::Cow;
use std::sync::Arc;

/// Fewer terms stay plain masks if they fit those, since each sum of placed ones may have to move bits.
const FROM_MASKS: usize = 256;
/// Fewer terms stay lists.
const FROM_LISTS: usize = 16;

#[derive(Clone, PartialEq, Eq)]
pub(in crate::sparse) struct Placed {
    pub(in crate::sparse) masks: Masks,
    /// What each place of a mask stands for. They ascend, so the terms keep their order. Some may be unused.
    pub(in crate::sparse) variables: Arc<[u32]>,
}

/// Returns whether `terms` terms in `used` variables, up to the variable `highest`, are best stored placed. `ones`
/// gives the sum of their degrees.
fn suits(terms: usize, used: usize, highest: u32, ones: impl FnOnce() -> usize) -> bool {
    let width = width_for(used as u32);
    if highest < MAX_VARS {
        // Saving less than half does not repay moving the bits in each sum.
        return terms >= FROM_MASKS && 2 * width <= width_for(highest + 1);
    }
    // A list takes two halves of a word, and one more for each variable.
    let is_narrow = || width <= 2 || 2 * (width - 1) * terms <= ones();
    terms >= FROM_LISTS && used < terms && used <= MAX_VARS as usize && is_narrow()
}

impl Placed {
    /// The variables that occur, in ascending order.
    fn used(&self) -> Vec<u32> {
        masks::variables(&self.masks.union()).map(|place| self.variables[place as usize]).collect()
    }

    /// The places of those of some ascending variables that have one.
    pub(in crate::sparse) fn places(&self, variables: &[u32]) -> Vec<u32> {
        variables
            .iter()
            .filter_map(|variable| Some(self.variables.binary_search(variable).ok()? as u32))
            .collect()
    }

    /// Whether all these variables have a place.
    pub(in crate::sparse) fn holds(&self, variables: &[u32]) -> bool {
        variables.iter().all(|variable| self.variables.binary_search(variable).is_ok())
    }

    /// Other terms in the same places.
    pub(in crate::sparse) fn with(&self, masks: Masks) -> Result<Terms> {
        Terms::placed(masks, &self.variables)
    }
}

impl Terms {
    /// Masks in the variables' own places, stored in the form that suits them.
    #[inline]
    pub(in crate::sparse) fn plain(mut masks: Masks) -> Result<Self> {
        if masks.words.len() < FROM_MASKS {
            return Ok(Self::Masks(masks));
        }
        masks.shrink();
        if masks.width == 1 { Ok(Self::Masks(masks)) } else { Self::narrowed(masks) }
    }

    fn narrowed(masks: Masks) -> Result<Self> {
        let all = masks.union();
        let used = masks::degree(&all);
        if !suits(masks.len(), used as usize, 64 * masks.width as u32 - 1, || 0) {
            return Ok(Self::Masks(masks));
        }
        let masks = masks.remapped(&Remap::new(masks::variables(&all).zip(0..)), used)?;
        Ok(Self::Placed(Placed { masks, variables: masks::variables(&all).collect() }.into()))
    }

    /// Masks whose places stand for some ascending variables, stored in the form that suits them.
    pub(in crate::sparse) fn placed(mut masks: Masks, variables: &Arc<[u32]>) -> Result<Self> {
        let all = masks.union();
        let (places, used) = (masks::variables(&all), masks::degree(&all));
        let own = places.clone().map(|place| variables[place as usize]);
        let Some(highest) = own.clone().last() else {
            return Ok(Self::Masks(masks));
        };
        if suits(masks.len(), used as usize, highest, || masks::degree(&masks.words) as usize) {
            let placed = if width_for(used) < masks.width {
                Placed {
                    masks: masks.remapped(&Remap::new(places.zip(0..)), used)?,
                    variables: own.collect(),
                }
            } else {
                masks.shrink();
                Placed { masks, variables: variables.clone() }
            };
            Ok(Self::Placed(placed.into()))
        } else if highest < MAX_VARS {
            masks.remapped(&Remap::new(places.zip(own)), highest + 1).map(Self::Masks)
        } else {
            let placed = Self::Placed(Placed { masks, variables: variables.clone() }.into());
            Ok(Self::Lists(placed.lists()?.into_owned()))
        }
    }

    /// Lists with a variable beyond the plain masks, stored in the form that suits them.
    pub(in crate::sparse) fn listed(mut lists: Lists, highest: u32) -> Result<Self> {
        let (terms, ones) = (lists.len(), lists.all_variables().len());
        if terms < FROM_LISTS {
            return Ok(Self::Lists(lists));
        }
        // Linear terms share no variable.
        let variables = (ones > terms).then(|| lists.distinct_variables());
        let Some(variables) = variables.filter(|used| suits(terms, used.len(), highest, || ones))
        else {
            lists.shrink();
            return Ok(Self::Lists(lists));
        };
        let masks = Self::Lists(lists).masks_in(&variables)?.into_owned();
        Ok(Self::Placed(Placed { masks, variables: variables.into() }.into()))
    }

    /// The variables that occur, in ascending order.
    pub(in crate::sparse) fn used(&self) -> Vec<u32> {
        match self {
            Self::Masks(masks) => masks::variables(&masks.union()).collect(),
            Self::Placed(placed) => placed.used(),
            Self::Lists(lists) => lists.distinct_variables(),
        }
    }

    /// Places that hold both, if one is placed and masks have room for all. Its own are shared if they do.
    pub(in crate::sparse) fn common_places(&self, other: &Self) -> Option<Arc<[u32]>> {
        let ((Self::Placed(placed), other) | (other, Self::Placed(placed))) = (self, other) else {
            return None;
        };
        let others: Cow<[u32]> = if let Self::Placed(other) = other {
            other.variables[..].into()
        } else {
            other.used().into()
        };
        if *others == *placed.variables {
            return Some(placed.variables.clone());
        }
        match union(&placed.variables, &others) {
            joint if joint.len() == placed.variables.len() => Some(placed.variables.clone()),
            joint if joint.len() <= 64 * placed.masks.width => Some(joint.into()),
            // Unused places must not make the sum wider.
            _ => Some(union(&placed.used(), &other.used()))
                .filter(|joint| joint.len() <= MAX_VARS as usize)
                .map(Arc::from),
        }
    }

    /// As masks whose places stand for some ascending variables. Those include its own, and fit a mask.
    pub(in crate::sparse) fn masks_in(&self, variables: &[u32]) -> Result<Cow<'_, Masks>> {
        let place = |variable| position(variables, variable);
        let (masks, own) = match self {
            Self::Masks(masks) => (masks, None),
            Self::Placed(placed) if *placed.variables == *variables => {
                return Ok(Cow::Borrowed(&placed.masks));
            }
            Self::Placed(placed) => (&placed.masks, Some(&placed.variables)),
            Self::Lists(lists) => {
                return lists.to_masks(variables.len() as u32 - 1, place, true).map(Cow::Owned);
            }
        };
        let all = masks.union();
        let moves = masks::variables(&all)
            .map(|from| (from, place(own.map_or(from, |own| own[from as usize]))));
        let moves = Remap::new(moves);
        Ok(if moves.is_identity() {
            Cow::Borrowed(masks)
        } else {
            Cow::Owned(masks.remapped(&moves, variables.len() as u32)?)
        })
    }
}
