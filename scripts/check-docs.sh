#!/bin/sh
# Usage: scripts/check-docs.sh BUILD_DIR
# Runs the ```sh blocks of the README and docs/, a page at a time, in a scratch folder. Blocks that
# build, install or need a cluster are left out. Then checks that every relative link has a target.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$(cd "$1" && pwd):$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for page in "$root"/README.md "$root"/docs/*.md "$root"/docs/*/*.md; do
    folder=$scratch/$(basename "$(dirname "$page")")-$(basename "$page" .md)
    mkdir "$folder"
    for part in data examples harness scripts tests; do
        ln -s "$root/$part" "$folder/$part"
    done
    awk '/^```sh$/ { inside = 1; block = ""; skip = 0; next }
         /^```$/ && inside { inside = 0; if (!skip) printf "%s", block }
         inside { block = block $0 "\n"; skip = skip || /^(make|cmake|cc|sudo|git|sbatch|\.ci)[ \/]|^make$|bench (quick|full)/ }' \
        "$page" >"$folder.sh"
    if ! (cd "$folder" && sh -ex "$folder.sh") >"$folder.log" 2>&1; then
        tail -n 20 "$folder.log" >&2
        echo "check-docs: a command in $page failed" >&2
        exit 1
    fi
done

for page in "$root"/*.md "$root"/docs/*.md "$root"/docs/*/*.md; do
    grep -o '](\([^)#: ]\+\)[#)]' "$page" | sed 's/^](//; s/.$//' | while read -r target; do
        if [ ! -e "$(dirname "$page")/$target" ]; then
            echo "check-docs: $page links to $target, which does not exist" >&2
            exit 1
        fi
    done
done
echo "check-docs: $(cat "$scratch"/*.sh | grep -c bisbench) commands ran, and the links hold"
