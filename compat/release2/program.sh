#!/usr/bin/env bash
# Written against release 2. Never edit this to make it pass.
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

ranks() {
    mpirun --allow-run-as-root --oversubscribe --quiet --host localhost:2 --mca pml ob1 --mca btl self,vader \
        --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 -n 2 multanf-mpi "$@" </dev/null
}

printf 'a*b + c\na + 1\n' >system
gives 'a + b + 1' mul 'a + 1' 'b + 1' --max-degree 1 --method bounded --quiet
gives 'a*c + a + 1\na + 1' substitute system 'b=a + c' c=1
gives 'k + 1' derive 'k*u*v + u*v + u' u v --to sage
gives '100\n111' solve system
gives '100' solve system --limit 1 --shard 0/1
has '"solution":"111"' solve system --json
has '"solutions":792281625142643375935439503360' solve 'x0*x1 + x2*x3' --vars 100 --count --json

gives 'x1*x4 + x3 + 1' expand - --from wdsat <<<$'p cnf 4 1\nx 3 .2 1 4 0'
gives 'a*b + 1' expand - --from magma <<<'R<a,b> := BooleanPolynomialRing(2); B := [a*b + 1];'
gives 'x*y + 1\ny' expand - --from msolve <<<$'x,y\n2\nx*y + 1,\ny'
gives 'x66*x67 + 1' expand - --from indices <<<$'66 67\n()'
gives 'x_1*x_3 + x_3 + 1' expand 'f(x_1, \ldots, x_3) = \bar{x}_1 x_3 \oplus 1'
gives 'a*b' anf - <<<$'a,b,f\n0,0,0\n0,1,0\n1,0,0\n1,1,1'
gives 'p*q + q' anf - <<<$'.i 2\n.o 1\n.ilb p q\n01 1\n.e'
multanf expand system -o system.txt.gz
gives 'a*b + c\na + 1' expand system.txt.gz

has '"correlation_immunity":1,"resiliency":1,"absolute_indicator":16,"linear_space_dimension":2' \
    analyze 'x0*x1 + x2 + x3' --all --json
has '"table":[2,2,2,-2]' analyze 'x0*x1' --show walsh --json
has '"table":[4,0,0,0]' analyze 'x0*x1' --show autocorrelation --json
has '"linear_structures":["0010","0001"]' analyze 'x0*x1 + x2 + x3' --show structures --json
has '"differential_uniformity":4,"linearity":8,"nonlinearity":4,"boomerang_uniformity":16' \
    sbox C56B90AD3EF84712 --all --force --component 0x3 --json
has '1: 2 0 2 0' sbox '[0, 2, 3, 3]' --show ddt
multanf sbox C56B90AD3EF84712 --show lat -o lat.svg
multanf sbox C56B90AD3EF84712 --show bct -o bct.csv
multanf circuit build 2 --modulus 0x7 --objective depth -o field.slp
has 'proved: it multiplies in GF(2^2)' circuit verify field.slp --modulus 2,1,0
has '"core_cycles_source":' bench --vars 6 --seconds 0.001 --json

multanf table 'x0*x19 + x7' --memory 16K -o t.bits
multanf anf t.bits --memory 16K -o p.bits
gives 'x0*x7*x19 + x0*x19' mul p.bits 'x7 + 1' --memory 16K
exits 1 solve 'x0 +'
exits 2 solve x0 --count --limit 1

ranks anf t.bits -o q.bits --traffic >traffic
ranks table q.bits -o u.bits --vars 20
ranks mul p.bits 'x7 + 1' --max-degree 2 --threads 1 -o product.bits
cmp q.bits p.bits
cmp u.bits t.bits
gives 'x0*x19' expand product.bits
[ "$(head -n 1 traffic)" = $'rank\tread\tsent\treceived\twritten' ]

# Half of each search is in its journal, and the listing's ends in the middle of a shard.
cp "$data"/*.journal .
ranks solve "$data/system.txt" --journal zeros.journal --shards 8 -o zeros.txt
cmp zeros.txt "$data/zeros.txt"
[ "$(ranks solve "$data/system.txt" --count --journal count.journal)" = "$(wc -l <zeros.txt)" ]
