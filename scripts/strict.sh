# shellcheck shell=bash
# Sourced by every script: any failure ends it, and says which command failed and where.
#
# Under pipefail, a reader that leaves a pipe early (grep -q, grep -m, head) can kill the writer with
# SIGPIPE, and so fail the script now and then. Read to the end, or match on a variable.
set -Eeuo pipefail
shopt -s inherit_errexit 2>/dev/null || true # macOS has bash 3
trap 'echo "FAILED with status $? at ${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR
