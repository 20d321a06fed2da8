# shellcheck shell=bash
# Runs a command, and fails if its peak memory passes the MiB that the first argument gives.
within() {
    /usr/bin/time -o peak -f %M "${@:2}"
    echo "$(($(<peak) / 1024)) MiB of $1: ${*:2}"
    [ "$(<peak)" -le $(($1 * 1024)) ]
}
