# shellcheck shell=bash
# Where rustup lacks a target, Debian's compiler is unpacked privately, with its aarch64 library and the
# library's source for any other target.

unpack_debian_rust() {
    local work=$1/download
    rm -rf "$1"
    mkdir -p "$work/state/partial"
    local options=(-qq -o "Dir::State::Lists=$work/state" -o "Dir::Cache=$work" -o APT::Sandbox::User="$(id -un)"
        -o APT::Architectures::=amd64 -o APT::Architectures::=arm64)
    needs() {
        local listed pattern="Depends: ($2[^[:space:]:]*)"
        listed=$(apt-cache "${options[@]}" depends "$1")
        [[ $listed =~ $pattern ]] || { echo "$1 depends on no $2" >&2; return 1; }
        echo "${BASH_REMATCH[1]}"
    }
    apt-get "${options[@]}" update
    local runtime llvm
    runtime=$(needs libstd-rust-web-dev 'libstd-rust-web-[0-9]')
    llvm=$(needs "$runtime" libllvm)
    (cd "$work" && apt-get "${options[@]}" download rustc-web rust-web-src "$llvm" "$runtime" "$runtime:arm64" libstd-rust-web-dev libstd-rust-web-dev:arm64)
    find "$work" -maxdepth 1 -name '*.deb' -exec dpkg-deb --extract {} "$1" \;
    rm -r "$work"
    touch "$1/with-source"
}

has_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$1" ]; }

use_debian_rust() {
    local debian=${XDG_CACHE_HOME:-$HOME/.cache}/multanf/debian-rust
    [ -e "$debian/with-source" ] || unpack_debian_rust "$debian"
    export RUSTC=$debian/usr/bin/rustc LD_LIBRARY_PATH=$debian/usr/lib:$debian/usr/lib/x86_64-linux-gnu
}
