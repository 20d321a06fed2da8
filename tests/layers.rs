//! Each folder of `src/` uses only those before it, and names the module that defines a thing.

use std::fs;
use std::path::{Path, PathBuf};

/// Folders on one line may not use each other.
const LAYERS: [&[&str]; 8] = [
    &["base"],
    &["paper"],
    &["kernel"],
    &["context"],
    &["dense", "sparse", "bounded", "stream", "linear"],
    &["algebra"],
    &["analysis", "solve"],
    &["text"],
];

fn layer(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&folder))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The paths in `source` that a file `depth` modules below the root of `folder` may not use.
fn faults(folder: &str, depth: usize, source: &str) -> Vec<String> {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let (mut found, to_root) = (Vec::new(), "super::".repeat(depth + 1));
    for line in code.take_while(|line| *line != "mod tests {") {
        for path in line.split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            let below = layer(used).is_some_and(|used| Some(used) < layer(folder));
            if !below && used != folder && used != "oracle" {
                found.push(format!("crate::{path}"));
            }
        }
        if line.starts_with(&format!("use {to_root}")) {
            found.push(line.into());
        }
    }
    found
}

#[test]
fn the_layers_are_in_order() {
    for top in entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let folder = top.file_name().unwrap().to_str().unwrap();
        if matches!(folder, "lib.rs" | "macros.rs") {
            continue;
        }
        assert!(layer(folder).is_some(), "src/{folder} is in no layer");
        let mut paths = Vec::from_iter(entries(&top));
        while let Some(path) = paths.pop() {
            if path.is_dir() {
                paths.extend(entries(&path));
                continue;
            }
            let depth = path.strip_prefix(&top).unwrap().iter().count()
                - usize::from(path.ends_with("mod.rs"));
            assert_eq!(
                faults(folder, depth, &fs::read_to_string(&path).unwrap()),
                [""; 0],
                "{}",
                path.display()
            );
        }
    }
}

#[test]
fn a_wrong_import_is_found() {
    for line in [
        "use crate::sparse::A;",
        "use crate::text::A;",
        "use crate::Error;",
        "use crate::{a, b};",
        "use super::super::A;",
    ] {
        assert_eq!(faults("dense", 1, line).len(), 1, "{line}");
    }
}
