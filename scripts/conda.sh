# shellcheck shell=bash
# Puts a package of conda-forge on the path. Only steps outside the default run need this.
from_conda() {
    local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/multanf/conda-${1//=/-}
    command -v micromamba >/dev/null || { echo "this step needs $1, or micromamba to install it" >&2; return 1; }
    [ -d "$prefix/bin" ] || micromamba create -q -y -p "$prefix" -c conda-forge "$1" >/dev/null
    export PATH=$prefix/bin:$PATH
}
