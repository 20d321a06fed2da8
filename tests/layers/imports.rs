//! Which modules a crate's source names.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The names that lead from the crate's root to a module or an item.
pub type Route = Vec<String>;

/// Each module's source, without comments and tests.
pub struct Crate(pub BTreeMap<Route, String>);

fn code(source: &str) -> String {
    let lines = source.lines().take_while(|line| *line != "mod tests {");
    Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n")
}

/// Adds the paths of the `use` tree at the start of `text`, and gives what follows it.
fn tree<'a>(mut path: Route, text: &'a str, found: &mut Vec<Route>) -> &'a str {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = tree(path.clone(), rest, found);
            let end = rest.find([',', '}']).unwrap();
            let is_last = rest[end..].starts_with('}');
            rest = &rest[end + 1..];
            if is_last {
                return rest;
            }
        }
    }
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    path.extend((!name.is_empty()).then(|| name.to_owned()));
    match rest.strip_prefix("::") {
        Some(rest) => return tree(path, rest, found),
        None => found.push(path),
    }
    rest
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The paths in `code` that start with one of some names.
fn paths(code: &str, is_start: impl Fn(&str) -> bool) -> Vec<Route> {
    let mut found = Vec::new();
    for (end, _) in code.match_indices("::") {
        let before = code[..end].trim_end_matches(is_in_name);
        if !before.ends_with("::") && is_start(&code[before.len()..end]) {
            tree(Vec::new(), &code[before.len()..], &mut found);
        }
    }
    found
}

impl Crate {
    /// From each file's path below the root, and its source.
    pub fn of(files: impl IntoIterator<Item = (impl AsRef<Path>, impl AsRef<str>)>) -> Self {
        let mut modules = BTreeMap::<Route, String>::new();
        for (path, source) in files {
            let path = path.as_ref().with_extension("");
            let mut route = Vec::from_iter(path.iter().map(|name| name.to_str().unwrap().into()));
            route.pop_if(|last: &mut String| matches!(&**last, "mod" | "lib" | "main"));
            if route.last().is_none_or(|last| last != "tests") {
                modules.entry(route).or_default().push_str(&code(source.as_ref()));
            }
        }
        Self(modules)
    }

    /// What a module names through `crate` and `super`, as routes from the root.
    pub fn imports(&self, module: &Route) -> Vec<Route> {
        let from_root = |path: Route| {
            let mut route = if path[0] == "crate" { Vec::new() } else { module.clone() };
            for name in path {
                match &*name {
                    "super" => _ = route.pop(),
                    "crate" | "self" => {}
                    _ => route.push(name),
                }
            }
            route
        };
        let named = paths(&self.0[module], |name| matches!(name, "crate" | "super"));
        named.into_iter().map(from_root).collect()
    }

    /// The module that defines an item, which a folder may pass on from one of its own.
    fn home(&self, item: &[String]) -> Route {
        let depth = (0..=item.len()).rfind(|&depth| self.0.contains_key(&item[..depth])).unwrap();
        let (module, name) = (&item[..depth], item.get(depth));
        let is_child = |child: &str| self.0.contains_key(&[module, &[child.into()]].concat());
        let lines = self.0[module].split(';').filter(|statement| statement.contains("use "));
        let mut passed_on = lines.flat_map(|statement| paths(statement, is_child));
        match passed_on.find(|path| name.is_some() && path.last() == name) {
            Some(path) => self.home(&[module, &path].concat()),
            None => module.to_vec(),
        }
    }

    /// The modules that are on a circle of imports with others of their folder. A folder counts as one
    /// with all that it holds, and any of them may use what the folder itself defines.
    pub fn on_circles(&self) -> Vec<String> {
        let mut edges = BTreeSet::new();
        for user in self.0.keys() {
            for used in self.imports(user).iter().map(|item| self.home(item)) {
                if let Some(fork) = user.iter().zip(&used).position(|(a, b)| a != b) {
                    edges.insert((user[..=fork].join("/"), used[..=fork].join("/")));
                }
            }
        }
        loop {
            let users = BTreeSet::from_iter(edges.iter().map(|edge| edge.0.clone()));
            let used = BTreeSet::from_iter(edges.iter().map(|edge| edge.1.clone()));
            let before = edges.len();
            edges.retain(|edge| used.contains(&edge.0) && users.contains(&edge.1));
            if edges.len() == before {
                return edges.iter().map(|(user, used)| format!("{user} uses {used}")).collect();
            }
        }
    }
}
