#!/usr/bin/env bash
# Written against release 3. Never edit this to make it pass.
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

ranks() {
    mpirun --allow-run-as-root --oversubscribe --quiet --host localhost:2 --mca pml ob1 --mca btl self,vader \
        --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 -n 2 multanf-mpi "$@" </dev/null
}

gives 'a=1 b=0 c=0' solve 'a*b + c, a + b*c + 1' --named --search exhaustive
has '"values":{"a":1,"b":0,"c":0}' solve 'a*b + c, a + b*c + 1' --named --search auto --memory 1G --json
gives 'c var 1 a\nc var 2 b\nc var 3 c\np cnf 3 2\nc ind 1 2 3 0\n-1 -2 0\nx1 2 3 0' expand 'a*b, a + b + c + 1' --to xor-dimacs
has '-1 -2 0' expand 'a*b' --to dimacs
gives 'k*u*v + u*v' mul 'k*u*v + k*u + v' u --min-degree 2 --among u,v --method hot
gives '0' anf - --dont-care 0 <<<$'.i 1\n.o 1\n1 -\n.e'

# Each shard of a Crossbred search has the zeros that it had, in their order.
search=("$data/system.txt" --search crossbred --memory 256K)
for shard in 0 1 2 3 4 5 6 7; do
    multanf solve "${search[@]}" --shard $shard/8 | sed "s/^/$shard /"
done | cmp - "$data/shards.txt"

# Half of each search is in its journal, and the listing's ends in the middle of a shard.
cp "$data"/*.journal .
ranks solve "${search[@]}" --journal zeros.journal --shards 8 -o zeros.txt
cmp zeros.txt "$data/zeros.txt"
[ "$(ranks solve "$data/system.txt" --count --journal count.journal)" = "$(wc -l <zeros.txt)" ]
