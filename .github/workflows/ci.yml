name: CI
on: [push, pull_request]
permissions:
  contents: read
env:
  RUST: 1.95.0
defaults:
  run:
    shell: bash
jobs:
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - run: rustup toolchain install "$RUST" --profile minimal -c clippy -c rustfmt -t aarch64-unknown-linux-gnu && rustup default "$RUST"
      - run: bash .ci/run

  oldest-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)" --profile minimal
      - run: bash .ci/run setup oldest-rust

  other-systems:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUST" --profile minimal -t aarch64-apple-darwin,x86_64-pc-windows-gnu,wasm32-unknown-unknown && rustup default "$RUST"
      - run: bash .ci/run other-systems

  system:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - run: rustup toolchain install "$RUST" --profile minimal && rustup default "$RUST"
      - name: GNU tools, in which the command's tests are written
        if: runner.os == 'macOS'
        run: |
          brew install bash coreutils gnu-sed grep
          for tools in coreutils gnu-sed grep; do echo "$(brew --prefix "$tools")/libexec/gnubin" >>"$GITHUB_PATH"; done
      - name: The Rust library and the command
        run: |
          cargo test --locked
          [ "$(cargo run --locked --release -- mul 'x0 + 1' 'x0 + x1')" = 'x0*x1 + x1' ]
      - name: The C library, installed
        if: runner.os != 'Windows'
        run: |
          scripts/install-c "$RUNNER_TEMP/c"
          for program in crates/capi/tests/api.c compat/*/program.c; do
            cc -std=c99 -pthread "$program" -I"$RUNNER_TEMP/c/include" -L"$RUNNER_TEMP/c/lib" -Wl,-rpath,"$RUNNER_TEMP/c/lib" -lmultanf -o program
            ./program
          done
      - name: The C library, as a DLL
        if: runner.os == 'Windows'
        run: |
          cargo build --locked --release -p multanf-capi --target-dir target/c
          for program in compat/*/program.c; do
            clang -std=c99 "$program" -Icrates/capi/include target/c/release/multanf.dll.lib -o target/c/release/program.exe
            target/c/release/program.exe
          done
      - name: The wheel
        uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: ${{ env.RUST }}
          manylinux: auto
          args: --release --locked -m crates/python/Cargo.toml --target-dir target/wheel -o dist
      - name: The Python package
        run: |
          python -m pip install dist/*.whl pytest sympy
          python -m pytest -rs crates/python/tests
          for program in compat/*/program.py; do python "$program"; done
      - uses: actions/upload-artifact@v6
        with:
          name: wheel-${{ matrix.os }}
          path: dist

  source-package:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUST" --profile minimal && rustup default "$RUST"
      - run: |
          python3 -m venv venv
          venv/bin/pip install 'maturin>=1.9.4,<2'
          venv/bin/maturin sdist -m crates/python/Cargo.toml -o dist
          venv/bin/pip install dist/*.tar.gz
          venv/bin/python compat/release2/program.py
      - uses: actions/upload-artifact@v6
        with:
          name: source-package
          path: dist
