#!/bin/sh
# Usage: scripts/setup.sh [--no-install] [build|bench|test|package|ci]
# Installs the Debian or Ubuntu packages that the group needs and the machine lacks, through sudo
# when not root. With --no-install or NO_INSTALL=1, and on other systems, it only names them.
set -eu

may_install=true
[ "${NO_INSTALL:-0}" = 0 ] || may_install=false
if [ "${1:-}" = --no-install ]; then
    may_install=false
    shift
fi

# A|B is the first of the two that this release has. FLINT 3 has no separate Arb.
build='gcc make libc6-dev cmake pkgconf|pkg-config libflint-dev libjansson-dev libinih-dev
       zlib1g-dev libopenblas-dev libigraph-dev libarchive-dev'
bench="$build gnuplot-nox|gnuplot-qt|gnuplot-x11"
test="$bench libcriterion-dev nauty parallel"
package="$build dpkg-dev file"
ci="$test $package git ninja-build clang libomp-dev clang-format clang-tidy
    shellcheck man-db groff-base g++ jq ccache libnauty-dev|libnauty2-dev" # old link lines name nauty
case ${1:-bench} in
build) wanted=$build ;;
bench) wanted=$bench ;;
test) wanted=$test ;;
package) wanted=$package ;;
ci) wanted=$ci ;;
*)
    echo "Usage: $0 [--no-install] [build|bench|test|package|ci]" >&2
    exit 2
    ;;
esac

# Whether the essentials are here, however they were installed.
usable() {
    command -v cmake && pkg-config --exists jansson inih zlib openblas igraph libarchive &&
        echo '#include <flint/flint.h>' | ${CC:-cc} -E - &&
        case $wanted in *gnuplot*) command -v gnuplot ;; esac &&
        case $wanted in *criterion*) pkg-config --exists criterion ;; esac
} >/dev/null 2>&1

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    if ! usable; then
        echo "Something is missing, and this is not Debian or Ubuntu. Install what these Debian"
        echo "packages hold (and Arb, if FLINT is older than 3):"
        # shellcheck disable=SC2086 # a word a line
        printf '%s\n' $wanted | cut -d '|' -f 1 | sort -u | xargs | fold -s -w 78 | sed 's/^/  /'
    fi >&2
    exit 0 # libraries may be where only CMake was told to look
fi

choices() { echo "$1" | tr '|' ' '; }

installed() {
    for name in $(choices "$1"); do
        [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | head -n 1)" != installed ] ||
            return 0
    done
    return 1
}

candidate() { LC_ALL=C apt-cache policy "$1" | sed -n 's/^ *Candidate: \([0-9].*\)/\1/p'; }

flint_needs_arb() {
    version=$(dpkg-query -W -f '${Version}\n' libflint-dev 2>/dev/null | head -n 1)
    installed libflint-dev || version=$(candidate libflint-dev)
    [ -n "$version" ] && dpkg --compare-versions "$version" lt 3
}

resolve() {
    for name in $(choices "$1"); do
        if [ -n "$(candidate "$name")" ]; then
            echo "$name"
            return
        fi
    done
    echo "${1%%|*}"
}

missing() {
    {
        for need in $wanted; do
            installed "$need" || resolve "$need"
        done
        if flint_needs_arb && ! installed libflint-arb-dev; then
            echo libflint-arb-dev
        fi
        # Older releases ship the sanitizers' runtimes inside clang.
        if [ "$wanted" = "$ci" ] && ! installed libclang-rt-dev &&
            [ -n "$(candidate libclang-rt-dev)" ]; then
            echo libclang-rt-dev
        fi
    } | sort -u | xargs
}

packages=$(missing)
[ -n "$packages" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if ! $may_install || { [ -n "$as_root" ] && ! command -v sudo >/dev/null; }; then
    echo "These packages are missing: $packages" >&2
    echo "To install them, run as root: $0 ${1:-bench}" >&2
    usable || exit 1
    echo "Going on with what seems to be installed by other means." >&2
    exit 0
fi

echo "Installing with ${as_root:+sudo }apt-get (NO_INSTALL=1 forbids this): $packages" >&2
$as_root apt-get update -qq || echo "Some package lists could not be updated; going on." >&2
# A machine that had no package lists can tell only now what this release calls them.
settled=$(missing)
[ "$settled" = "$packages" ] || echo "On this release, that is: $settled" >&2
# shellcheck disable=SC2086 # one package a word
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $settled
