#!/bin/sh
#SBATCH --job-name=bisbench
#SBATCH --nodes=1
#SBATCH --exclusive
#SBATCH --mem=0
#
# Usage: sbatch --array=0-$((N - 1)) slurm-array.sh SWEEP DIR N [OPTION...]
#        sbatch --array=0-$((N - 1)) slurm-array.sh --count DIR N GRAPH [OPTION...]
#
# Runs one shard of N into DIR/shard-INDEX, passing each OPTION to `bisbench bench`. Afterwards:
#     bisbench merge DIR/shard-* -o DIR
# With --count the shard is of one exact count, and each OPTION goes to `bisbench count`. Afterwards:
#     bisbench count-sum DIR/shard-*.json
# --mem=0 asks for all the node's memory, which --exclusive does not; `sbatch --mem=SIZE` overrides it.
# To finish shards that were cut short, submit their indices again, with the same N.
# BISBENCH names the program if it is not on the PATH.
set -eu
if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=0-LAST $0 SWEEP DIR N [OPTION...]" >&2
    echo "       sbatch --array=0-LAST $0 --count DIR N GRAPH [OPTION...]" >&2
    exit 2
fi
sweep=$1 folder=$2 shards=$3
shift 3
if [ "$sweep" = --count ]; then
    # The file gets its name only when it is whole.
    file=$folder/shard-$SLURM_ARRAY_TASK_ID
    mkdir -p -- "$folder"
    "${BISBENCH:-bisbench}" count --method exact --json --shard "$SLURM_ARRAY_TASK_ID/$shards" \
        "$@" >"$file.part"
    exec mv -- "$file.part" "$file.json"
fi
exec "${BISBENCH:-bisbench}" bench --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    -o "$folder/shard-$SLURM_ARRAY_TASK_ID" "$@" -- "$sweep"
