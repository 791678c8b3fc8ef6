#!/bin/sh
# Writes the reports whose pages take other paths than the demo's, for check_report.sh.
# Usage: make_reports.sh FCOVCP FOLDER
set -eu

fcovcp=$(realpath "$1")
mkdir -p "$2"
cd "$2"
exec >log 2>&1

"$fcovcp" simulate -o paper.csv --channels 4 --rate 128
"$fcovcp" detect paper.csv --report detect.html

"$fcovcp" simulate --eeg -o quiet.csv --channels 1 --rate 64 --duration 200 --events 0 --artefacts 0
"$fcovcp" scan quiet.csv --band 10:10 --report quiet.html

"$fcovcp" simulate --eeg -o wide.npy --channels 256 --rate 64 --duration 200 --events 1
"$fcovcp" scan wide.npy --rate 64 --report wide.html

"$fcovcp" simulate --eeg -o long.npy --channels 4 --rate 64 --duration 14400 --events 48
"$fcovcp" scan long.npy --rate 64 --report long.html
