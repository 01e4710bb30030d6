#!/bin/sh
# Runs an image from build.sh in QEMU, on all of standard input: run.sh {out} [flags of QEMU]
set -e
image=${1:?name an image}
shift
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cat >"$folder/input"
# uart.c expects the length first.
{ echo $(($(wc -c <"$folder/input"))); cat "$folder/input"; } >"$folder/sent"
exec <"$folder/sent"
rm -r "$folder"
exec qemu-system-arm -M microbit -nodefaults -display none -serial stdio \
  -semihosting-config enable=on,target=native -kernel "$image" "$@"
