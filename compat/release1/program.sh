#!/usr/bin/env bash
# Written against release 1. Never edit this to make it pass.
set -Eeuo pipefail
trap 'echo "FAILED at $0:$LINENO: $BASH_COMMAND" >&2' ERR
data=$(realpath "$(dirname "$0")/data")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

gives() {
    local found
    found=$(multanf "${@:2}")
    [ "$found" = "$(printf '%b' "$1")" ] || { echo "multanf ${*:2} gave: $found" >&2; exit 1; }
}

# Later releases may add keys and lines.
has() {
    local found
    found=$(multanf "${@:2}")
    [[ $found == *"$1"* ]] || { echo "multanf ${*:2} gave: $found" >&2; exit 1; }
}

exits() {
    local status=0
    multanf "${@:2}" >/dev/null 2>&1 || status=$?
    [ "$status" = "$1" ] || { echo "multanf ${*:2} exited with $status" >&2; exit 1; }
}

gives 'x0*x1 + x1' mul 'x0 + 1' 'x0 + x1' --kernel multanf64 --threads 2 --method dense
gives 'a*b' mul a b --method sparse --max-terms 9 --max-pairs 9 --max-vars 9 --max-depth 9
has '"polynomial":"x0*x1","terms":1,"degree":2' mul x0 x1 --json
printf 'b, a\na + 1\nb\n' >system
gives '0\nb*a' mul a - <system
gives 'c x0 is b\nc x1 is a\nx1 + 1\nx0' expand system --from libfes --to bosphorus
gives 's_1_2*y_0' expand 's[1,2]*y(0)' --to sage
gives 'x2*x1 + x1' expand 'x1(x2 + 1)' --from paper --vars x2,x1
gives 'x0 + 1' expand 'x0 ^ 1' --from sympy
gives 'x0' expand 'x0 ^ 1' --from sage
gives '0' expand 'X3 + x3' --from bosphorus
gives 'x0*x1*x3 + x0 + x1*x2 + x3 + 1' anf e295
gives 'p*q' anf 1000 --base bin --vars p,q
gives 'cccc' table x1 --vars 4
gives '[0, 0, 0, 1]' table 'a*b' --to list
has '"vars":3,"weight":4,"terms":3,"degree":2,"nonlinearity":2,"algebraic_immunity":2' analyze --table e8 --force --json
has 'annihilators        2 of f up to degree 1' analyze 'x0*x1' --annihilators 1
has '"max_degree":3,"min_degree":2,"rank":4' sbox C56B90AD3EF84712 --digits 1 --degrees-only --json
has 'y1 = 0' sbox '{{0, 1}, {1, 1}}' --rows join --base dec --outputs 2 --vars a,b

multanf mul "$data/a.bits" "$data/b.bits" -o product.bits
cmp product.bits "$data/product.bits"
gives "$(<"$data/product.txt")" expand "$data/product.bits"
multanf table product.bits -o table.bits
multanf table product.bits -o table.truth
gives "$(<"$data/product.txt")" anf table.bits
gives "$(<"$data/product.txt")" anf table.truth

for format in infix nist bristol; do
    has 'proved: it multiplies 4-term polynomials' circuit verify "$data/4-terms.$format"
done
multanf circuit build 2 --objective ands --no-interpolation -o 2.slp
gives 'C0 = A0*B0\nC1 = A0*B1 + A1*B0\nC2 = A1*B1' circuit anf 2.slp
has 'module circuit' circuit convert 2.slp --simplify --format verilog
has '"verified":true' circuit verify 'C0 = A0 x B0' --modulus x+1 --json
has '"gates":2' circuit search - --seed 1 --tries 2 --json <<<$'110\n111'
has '"products":3' circuit schemes 2 --products 3 --json
has '"paper_gates":5' circuit table --terms 2 --json
has 'vars,kernel' bench --vars 6 --seconds 0.001 --transform --csv --plot plot.svg
has '"kernel":' cpu --json
has 'multanf' completions bash
exits 1 expand 'x0 +'
exits 1 circuit verify 'C0 = A0 + B0'
exits 2 mul x0
