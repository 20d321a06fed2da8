//! The checked-in header is what the source generates.

use std::{env, fs, path::Path};

#[test]
fn the_header_has_not_drifted() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let (mut generated, path) = (Vec::new(), root.join("include/multanf.h"));
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root.join("src/lib.rs"))
        .generate()
        .unwrap()
        .write(&mut generated);
    // C89 has no such comments.
    let generated =
        String::from_utf8(generated).unwrap().replace("// __cplusplus", "/* __cplusplus */");
    let generated = generated.replace(r#"// extern "C""#, r#"/* extern "C" */"#);
    if env::var_os("UPDATE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == generated,
        "run UPDATE_HEADER=1 cargo test -p multanf-capi --test header"
    );
}
