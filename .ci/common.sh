# shellcheck shell=bash
# What the checking scripts share. They run from the top of the source tree.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export LC_ALL=C.UTF-8
PYTHON=${PYTHON:-/usr/bin/python3}

# The tests run in the build folder.
if [[ -n ${FCOVCP_DATA:-} ]]; then
    FCOVCP_DATA=$(realpath -m "$FCOVCP_DATA")
fi

step() {
    printf '\n== %s (at %d s)\n' "$*" "$SECONDS"
}

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Shows a command's output only if it fails, less Ninja's progress.
quietly() {
    local output
    output=$("$@" 2>&1) || fail "$*"$'\n'"$(grep -vE '^\[[0-9]+/[0-9]+\] ' <<<"$output")"
}

# Usage: configure FOLDER OPTION...
configure() {
    local again=()
    if [[ -f $1/build.ninja ]]; then
        again=(--reconfigure)
    fi
    quietly meson setup "${again[@]}" -Dwerror=true "$@"
}

# The files of the working tree that match the patterns, less those that git ignores.
sources() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# Usage: run_tests FOLDER [MESON_TEST_ARGUMENT...]
run_tests() {
    # Since Meson 1.7, `all` leaves out what only a test needs.
    quietly ninja -C "$1" all meson-test-prereq
    meson test --no-rebuild --print-errorlogs -C "$@"
}

project_version() {
    sed -n "s/^  version: '\(.*\)',/\1/p" meson.build
}

# Usage: get_sources FOLDER PACKAGE...
# Unpacks Debian's source packages, from wherever the system gets its packages.
get_sources() {
    local state=$1/apt
    local apt=(apt-get -qq -o "Dir::State::lists=$state/lists" -o "Dir::Cache=$state"
        -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/none")
    mkdir -p "$state"/{lists/partial,none}
    # shellcheck disable=SC2016 # The fields are apt's.
    apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) main' \
        'Component: main' | sort -u >"$state/sources.list"
    quietly "${apt[@]}" update
    (cd "$1" && quietly "${apt[@]}" source "${@:2}")
}

# Usage: get_conda FOLDER [--platform NAME] PACKAGE...
get_conda() {
    command -v micromamba >/dev/null || fail "this needs micromamba, to get packages from conda-forge"
    [[ ! -d $1/conda-meta ]] || return 0
    # A failed try leaves a folder that micromamba then refuses.
    rm -rf "$1"
    quietly micromamba create -y -c conda-forge -p "$@"
}

# Usage: copy_portable_headers FOLDER SYSTEM
# Those of CBLAS, LAPACKE and Random123, which differ between systems by OpenBLAS's name for SYSTEM.
copy_portable_headers() {
    local own
    own=/usr/include/$(cc -print-multiarch)
    cp -rL /usr/include/{lapack*.h,Random123} "$own/cblas.h" "$1"
    sed "s/define OPENBLAS_OS_LINUX/define OPENBLAS_OS_$2/" "$own/openblas_config.h" \
        >"$1/openblas_config.h"
}
