//! The names of a ring's variables.

use super::list::List;
use super::names::{identity, natural_order, split_index};
use crate::base::error::{Result, or_panic};
use crate::base::memory;
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

/// Names for the variables 0, 1, 2 and so on. The default is `x0`, `x1`, `x2` without end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variables(pub(crate) Naming);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// Variable i is the number i between these two.
    Indexed {
        prefix: Cow<'static, str>,
        suffix: Cow<'static, str>,
    },
    Listed(Arc<List>),
}

impl Default for Variables {
    fn default() -> Self {
        Self(Naming::Indexed { prefix: "x".into(), suffix: "".into() })
    }
}

impl Variables {
    /// Returns variables for these names, in an order that does not depend on the order in which they come.
    ///
    /// If they are one stem with different indices, such as `x3` and `x7`, each name's index is
    /// its variable. Otherwise they are numbered in alphabetical order, with numbers compared by value.
    ///
    /// # Panics
    /// If the names do not fit in memory.
    pub fn infer<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        or_panic(Self::try_infer(&mut names.into_iter()))
    }

    pub(crate) fn try_infer(names: &mut dyn Iterator<Item = &str>) -> Result<Self> {
        let mut names = memory::listed(names)?;
        let mut stems =
            names.iter().map(|name| split_index(name).map(|(prefix, _, suffix)| (prefix, suffix)));
        match stems.clone().next() {
            Some(first @ Some((prefix, suffix))) if stems.clone().all(|stem| stem == first) => {
                Ok(Self(Naming::Indexed {
                    prefix: prefix.to_owned().into(),
                    suffix: suffix.to_owned().into(),
                }))
            }
            _ if stems.all(|stem| matches!(stem, Some(("x" | "x(", _)))) => Ok(Self::default()),
            _ => {
                names.sort_unstable_by(|a, b| {
                    natural_order(&identity(a), &identity(b)).then(b.cmp(a))
                });
                Self::listed(names)
            }
        }
    }

    /// The names in the order of their first appearance.
    pub(crate) fn listed(all: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut list = List::new();
        all.into_iter().try_for_each(|name| list.insert(name.as_ref()).map(drop))?;
        Ok(Self::of_list(list))
    }

    pub(crate) fn of_list(list: List) -> Self {
        Self(Naming::Listed(list.into()))
    }

    /// The list of the names, unless they are a stem with any index.
    pub(crate) fn list(&self) -> Option<&List> {
        match &self.0 {
            Naming::Indexed { .. } => None,
            Naming::Listed(list) => Some(list),
        }
    }

    /// The one shared copy of the default names, by which polynomials in them meet at no cost.
    pub(in crate::algebra) fn indexed() -> Arc<Self> {
        static INDEXED: OnceLock<Arc<Variables>> = OnceLock::new();
        crate::base::once::once(&INDEXED, Arc::default).clone()
    }

    pub(in crate::algebra) fn shared(self) -> Arc<Self> {
        if self == Self::default() { Self::indexed() } else { Arc::new(self) }
    }

    /// The stem with any index that these are, or are the first of.
    pub(in crate::algebra) fn stem(&self) -> Option<Self> {
        match &self.0 {
            Naming::Indexed { .. } => Some(self.clone()),
            Naming::Listed(list) if list.len() == 0 => Some(Self::default()),
            Naming::Listed(list) => list.is_numbered().then(|| Self::infer(list.get(0))),
        }
    }

    /// Returns the number of variables, or `None` if they are one stem with any index, such as x0, x1, … without
    /// end.
    pub fn count(&self) -> Option<u32> {
        self.list().map(List::len)
    }

    /// Returns the names, or `None` if they are one stem with any index. The first call makes a string of each, so
    /// for a wide ring [`Self::count`] and [`Self::name`] take far less memory.
    pub fn names(&self) -> Option<&[String]> {
        self.list().map(List::strings)
    }

    /// Returns the name of a variable. A variable beyond the list is named by `_` and its index.
    pub fn name(&self, variable: u32) -> Cow<'_, str> {
        match &self.0 {
            Naming::Indexed { prefix, suffix } => format!("{prefix}{variable}{suffix}").into(),
            Naming::Listed(list) => {
                list.get(variable).map_or_else(|| format!("_{variable}").into(), Cow::from)
            }
        }
    }

    /// The first few names, for an error message.
    pub(crate) fn summary(&self) -> String {
        let count = self.count().unwrap_or(u32::MAX);
        let shown = Vec::from_iter((0..count.min(3)).map(|variable| self.name(variable)));
        format!("({}{})", shown.join(", "), if count > 3 { ", ..." } else { "" })
    }

    /// Returns the index of the variable with this name, or `None` if there is none. `x(3)` and `x3` are one name.
    pub fn index(&self, name: &str) -> Option<u32> {
        match &self.0 {
            Naming::Indexed { prefix, .. } => {
                let (own, index, _) = split_index(name)?;
                (own == prefix || [own, prefix].iter().all(|prefix| matches!(*prefix, "x" | "x(")))
                    .then_some(index)
            }
            Naming::Listed(list) => list.place(name),
        }
    }
}

/// Returns the names of a list of variables, as the methods that go by name take them.
pub fn names_of(list: &Variables) -> Vec<&str> {
    list.list().into_iter().flat_map(List::iter).collect()
}
