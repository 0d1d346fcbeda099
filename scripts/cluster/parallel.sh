#!/bin/sh
# Usage: parallel.sh SWEEP DIR N [OPTION...]
#        parallel.sh --count DIR N [OPTION...] -- GRAPH [COUNT_OPTION...]
#
# Runs N shards under GNU parallel, which gets each OPTION (--jobs, --sshloginfile), and merges them
# into DIR. Other machines must see DIR, the sweep and the program at the same paths as this one.
# With --count the shards are of one exact count. They are kept in DIR, and their sum is printed.
# The same command finishes a run that was cut short.
# BISBENCH names the program if it is not on the PATH.
set -eu
case ${3:-} in
'' | 0* | *[!0-9]*)
    echo "usage: $0 SWEEP DIR N [OPTION...]" >&2
    echo "       $0 --count DIR N [OPTION...] -- GRAPH [COUNT_OPTION...]" >&2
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

# For a shell to read back, on this machine or another.
quoted() {
    printf "'%s'" "$(printf '%s' "$1" | sed "s/'/'\\\\''/g")"
}

# Each shard's command line is one argument, so that parallel finds none of its own {} in it.
run_count() {
    words='' graph_seen=false past_options=false
    for word; do
        shift
        if $past_options; then
            $graph_seen || [ ! -f "$word" ] || word=$(absolute "$word")
            words="$words $(quoted "$word")" graph_seen=true
        elif [ "$word" = -- ]; then
            past_options=true
        else
            set -- "$@" "$word"
        fi
    done
    if ! $graph_seen; then
        echo "$0: --count needs -- and a graph after the options for parallel" >&2
        exit 2
    fi
    folder=$(absolute "$folder")
    mkdir -p "$folder"
    # Shards that are there are not run again, so they must be of this very count.
    if [ -e "$folder/count.txt" ] && [ "$(cat "$folder/count.txt")" != "$shards$words" ]; then
        echo "$0: $folder holds the shards of another count; see count.txt there" >&2
        exit 2
    fi
    printf '%s\n' "$shards$words" >"$folder/count.txt"
    for index in $(seq 0 $((shards - 1))); do
        file=$(quoted "$folder/shard-$index")
        [ -s "$folder/shard-$index.json" ] ||
            printf '%s count --method exact --json --shard %s%s >%s.part && mv %s.part %s.json\0' \
                "$(quoted "$program")" "$index/$shards" "$words" "$file" "$file" "$file"
    done | parallel --null "$@" sh -c {} || echo "$0: some shards failed" >&2
    set -- "$folder"/shard-*.json
    if [ ! -e "$1" ]; then
        echo "$0: no shard left a result in $folder;" \
            "did they run, and on machines that share this folder?" >&2
        exit 1
    fi
    cat "$@" | "$program" count-sum -
}
if [ "$sweep" = --count ]; then
    run_count "$@"
    exit
fi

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
