//! The names of a ring's variables.

use super::names::{identity, natural_order, split_index};
use foldhash::HashMap;
use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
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

/// Names that are shared and never copied. Two lists are compared name by name once at most.
#[derive(Debug)]
pub(crate) struct List {
    names: Vec<String>,
    by_identity: HashMap<String, u32>,
    /// Whether they are one stem with the indices from 0.
    is_stem: bool,
    /// Lists that differ here have different names.
    digest: u64,
    /// Lists that agree here have been found equal.
    class: AtomicU64,
}

impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        let classes = [self, other].map(|list| list.class.load(Relaxed));
        if classes[0] == classes[1] {
            return true;
        }
        let are_equal = self.digest == other.digest && self.names == other.names;
        if are_equal {
            for list in [self, other] {
                list.class.fetch_min(classes[0].min(classes[1]), Relaxed);
            }
        }
        are_equal
    }
}

impl Eq for List {}

impl Default for Variables {
    fn default() -> Self {
        Self(Naming::Indexed { prefix: "x".into(), suffix: "".into() })
    }
}

impl Variables {
    /// Variables for these names, in an order that does not depend on the one they come in.
    ///
    /// If they are one stem with different indices, such as `x3` and `x7`, each name's index is
    /// its variable. Otherwise they are numbered in alphabetical order, with numbers compared by value.
    pub fn infer<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut names = Vec::from_iter(names);
        let mut stems = Vec::from_iter(
            names.iter().map(|name| split_index(name).map(|(prefix, _, suffix)| (prefix, suffix))),
        );
        stems.dedup();
        match stems[..] {
            [Some((prefix, suffix))] => Self(Naming::Indexed {
                prefix: prefix.to_owned().into(),
                suffix: suffix.to_owned().into(),
            }),
            _ if stems.iter().all(|stem| matches!(stem, Some(("x" | "x(", _)))) => Self::default(),
            _ => {
                names.sort_unstable_by(|a, b| {
                    natural_order(&identity(a), &identity(b)).then(b.cmp(a))
                });
                Self::listed(names)
            }
        }
    }

    /// The names in the order of their first appearance.
    pub(crate) fn listed<'a>(all: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut names, mut by_identity) = (Vec::new(), HashMap::default());
        for name in all {
            by_identity.entry(identity(name).into_owned()).or_insert_with(|| {
                names.push(name.to_owned());
                names.len() as u32 - 1
            });
        }
        static MADE: AtomicU64 = AtomicU64::new(0);
        let stem = names.first().and_then(|first| split_index(first));
        let is_stem = stem.is_some_and(|(prefix, _, suffix)| {
            (0..).zip(&names).all(|(i, name)| split_index(name) == Some((prefix, i, suffix)))
        });
        let digest = foldhash::quality::FixedState::default().hash_one(&names);
        let class = MADE.fetch_add(1, Relaxed).into();
        Self(Naming::Listed(List { names, by_identity, is_stem, digest, class }.into()))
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
            Naming::Listed(list) if list.names.is_empty() => Some(Self::default()),
            Naming::Listed(list) => list.is_stem.then(|| Self::infer([&*list.names[0]])),
        }
    }

    /// How many there are, unless they are a stem with any index.
    pub fn count(&self) -> Option<u32> {
        self.names().map(|names| names.len() as u32)
    }

    /// The names, unless they are a stem with any index.
    pub fn names(&self) -> Option<&[String]> {
        match &self.0 {
            Naming::Indexed { .. } => None,
            Naming::Listed(list) => Some(&list.names),
        }
    }

    /// The name of a variable. One beyond the list is `_` and its index.
    pub fn name(&self, variable: u32) -> Cow<'_, str> {
        match &self.0 {
            Naming::Indexed { prefix, suffix } => format!("{prefix}{variable}{suffix}").into(),
            Naming::Listed(list) => list
                .names
                .get(variable as usize)
                .map_or_else(|| format!("_{variable}").into(), Cow::from),
        }
    }

    /// The first few names, for an error message.
    pub(crate) fn summary(&self) -> String {
        let count = self.names().map_or(usize::MAX, <[_]>::len);
        let shown = Vec::from_iter((0..count.min(3) as u32).map(|variable| self.name(variable)));
        format!("({}{})", shown.join(", "), if count > 3 { ", ..." } else { "" })
    }

    /// The variable of a name. `x(3)` and `x3` are one name.
    pub fn index(&self, name: &str) -> Option<u32> {
        match &self.0 {
            Naming::Indexed { prefix, .. } => {
                let (own, index, _) = split_index(name)?;
                (own == prefix || [own, prefix].iter().all(|prefix| matches!(*prefix, "x" | "x(")))
                    .then_some(index)
            }
            Naming::Listed(list) => list.by_identity.get(&*identity(name)).copied(),
        }
    }
}

/// The names of a list of variables, as the methods that go by name take them.
pub fn names_of(list: &Variables) -> Vec<&str> {
    list.names().unwrap_or_default().iter().map(String::as_str).collect()
}
