#!/bin/sh
# Usage: parallel.sh SWEEP DIR N [OPTION...]
#
# Runs N shards under GNU parallel, which gets each OPTION (--jobs, --sshloginfile), and merges them
# into DIR. Other machines must see DIR, the sweep and the program at the same paths as this one.
# The same command finishes a run that was cut short.
# BISBENCH names the program if it is not on the PATH.
set -eu
case ${3:-} in
'' | 0* | *[!0-9]*)
    echo "usage: $0 SWEEP DIR N [OPTION...]" >&2
    exit 2
    ;;
esac
sweep=$1 folder=$2 shards=$3 program=${BISBENCH:-bisbench}
shift 3

# A remote job starts in its user's home folder, so every path that it gets is absolute.
absolute() {
    case $1 in
    /*) printf '%s\n' "$1" ;;
    *) printf '%s\n' "$PWD/$1" ;;
    esac
}
[ ! -f "$sweep" ] || sweep=$(absolute "$sweep")
case $program in */*) program=$(absolute "$program") ;; esac

# The names go in as arguments, which parallel quotes, and not as part of the command.
status=0
seq 0 $((shards - 1)) |
    parallel "$@" "command {1} bench --shard {4}/$shards -o {2}/shard-{4} -- {3} >/dev/null" \
        ::: "$program" ::: "$(absolute "$folder")" ::: "$sweep" :::: - || status=1

set --
for index in $(seq 0 $((shards - 1))); do
    if [ -e "$folder/shard-$index/runs.jsonl" ]; then
        set -- "$@" "$folder/shard-$index"
    else
        echo "$0: shard $index left no results in $folder/shard-$index;" \
            "did it run, and on a machine that shares this folder?" >&2
        status=1
    fi
done
[ $# -eq 0 ] || "$program" merge -o "$folder" -- "$@"
exit $status
