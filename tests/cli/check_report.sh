#!/bin/sh
# Checks that each HTML report draws all of its figures in headless Chromium with no error.
# Usage: check_report.sh REPORT.html...
set -eu

fail() {
    echo "check_report: $*" >&2
    exit 1
}

[ $# -gt 0 ] || fail "name at least one report"
browser=$(command -v chromium || command -v chromium-browser) || fail "chromium is not on PATH"
sandbox=
[ "$(id -u)" -ne 0 ] || sandbox=--no-sandbox
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for report; do
    # A copy, since the report's own path might need escaping in an address.
    cp -- "$report" "$work/report.html"
    timeout 300 "$browser" --headless --disable-gpu --disable-quic --no-first-run \
        --disable-background-networking --disable-component-update --disable-sync \
        --user-data-dir="$(mktemp -d "$work/profile-XXXXXX")" ${sandbox:+"$sandbox"} \
        --enable-logging=stderr --window-size=1400,1000 --dump-dom "file://$work/report.html#all" \
        >"$work/page" 2>"$work/log" || fail "chromium failed on $report: $(tail -n 3 "$work/log")"

    # The console gets each exception, each bad attribute and each request that the page refuses.
    if grep ':CONSOLE' "$work/log" >&2; then
        fail "$report has errors"
    fi
    drawn=$(sed -n 's/.*<body data-drawn="\([1-9][0-9]*\) of \1".*/\1/p' "$work/page")
    [ -n "$drawn" ] || fail "$report did not draw all of its figures"
    if sed '/<script/,$d' "$work/page" | grep -Eq '(>|="|[ ,(])(NaN|undefined|Infinity)[<" ,)]'; then
        fail "$report shows a value that is not a number"
    fi
    echo "$report: $drawn figures drawn with no error"
done
