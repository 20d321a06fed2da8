//! The shape of the source: its layers, no circle of imports, and no long file.

mod imports;

use imports::Crate;
use std::fs;
use std::path::{Path, PathBuf};

/// Each folder of `src/` uses only those on earlier lines.
const LAYERS: [&[&str]; 10] = [
    &["base"],
    &["paper"],
    &["kernel"],
    &["context"],
    &["dense", "sparse", "bounded", "stream", "linear"],
    &["algebra"],
    &["groebner"],
    &["analysis", "solve"],
    &["ideal"],
    &["text"],
];

const MOST_LINES: usize = 400;

fn layer(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&folder))
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The source files in a folder and below, by their paths from it.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let (mut found, mut paths) = (Vec::new(), Vec::from_iter(entries(folder)));
    while let Some(path) = paths.pop() {
        let name = path.file_name().unwrap().to_str().unwrap();
        if path.is_dir() && name != "target" && !name.starts_with('.') {
            paths.extend(entries(&path));
        } else if [".rs", ".py", ".pyi", ".c", ".cpp"].iter().any(|end| name.ends_with(end)) {
            let text = fs::read_to_string(&path).unwrap();
            found.push((path.strip_prefix(folder).unwrap().into(), text));
        }
    }
    found
}

/// What the library's folders name outside themselves and the layers below.
fn against_the_layers(library: &Crate) -> Vec<String> {
    let mut found = Vec::new();
    for module in library.0.keys().filter(|module| !module.is_empty() && module[0] != "macros") {
        let own = layer(&module[0]).unwrap_or_else(|| panic!("src/{} is in no layer", module[0]));
        for used in library.imports(module) {
            let folder = used.first().map_or("", String::as_str);
            let is_below = layer(folder).is_some_and(|used| used < own);
            if !is_below && folder != module[0] && folder != "oracle" {
                found.push(format!("{} uses {}", module.join("/"), used.join("::")));
            }
        }
    }
    found
}

#[test]
fn the_layers_are_in_order() {
    assert_eq!(against_the_layers(&Crate::of(sources(&root().join("src")))), [""; 0]);
}

#[test]
fn a_wrong_import_is_found() {
    for line in [
        "use crate::sparse::A;",
        "use crate::text::A;",
        "use crate::Error;",
        "use crate::{base::A, B};",
        "use super::super::A;",
        "let a = crate::text::parse();",
    ] {
        assert_eq!(against_the_layers(&Crate::of([("dense/anf.rs", line)])).len(), 1, "{line}");
    }
}

#[test]
fn no_folder_has_a_circle_of_imports() {
    let mut crates = Vec::from_iter(entries(&root().join("crates")).map(|own| own.join("src")));
    crates.extend(["src", "crates/mpi/src/command"].map(|own| root().join(own)));
    let circles = crates.iter().flat_map(|folder| Crate::of(sources(folder)).on_circles());
    assert_eq!(Vec::from_iter(circles), [""; 0]);
}

#[test]
fn a_circle_is_found_however_it_is_spelled() {
    for (line, is_circle) in [
        ("use super::a::A;", true),
        ("use super::{Own, c::{self, C}};", true),
        ("use super::A;", true),
        ("use crate::f::a;", true),
        ("fn f() { super::c::g(); }", true),
        ("use super::Own;", false),
        ("// use super::a::A;", false),
    ] {
        let files = [
            ("lib.rs", ""),
            ("f/mod.rs", "pub use a::A; struct Own;"),
            ("f/a.rs", "use super::b::B;"),
            ("f/b.rs", line),
            ("f/c/mod.rs", ""),
            ("f/c/d.rs", "use super::super::a::A;"),
        ];
        assert_eq!(!Crate::of(files).on_circles().is_empty(), is_circle, "{line}");
    }
}

#[test]
fn no_source_file_is_long() {
    let folders = ["src", "crates", "tests", "benches", "examples", "compat", "asm-notes"];
    let files = folders.iter().flat_map(|folder| sources(&root().join(folder)));
    let long = files.filter(|(_, text)| text.lines().count() > MOST_LINES).map(|(path, _)| path);
    assert_eq!(long.collect::<Vec<_>>(), Vec::<PathBuf>::new());
}
