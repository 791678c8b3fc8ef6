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
    quietly ninja -C "$1"
    meson test --no-rebuild --print-errorlogs -C "$@"
}

project_version() {
    sed -n "s/^  version: '\(.*\)',/\1/p" meson.build
}
