#!/bin/sh
# Lozenge's Rust back end as a command for `lozenge conform`: rust-backend.sh {src} {out} [RUSTC FLAGS]
src=$1 out=$2
shift 2
# The flag changes nothing in a core program that does not use the arena.
case $src in *.core) arena=--arena=64M ;; *) arena= ;; esac
lozenge emit rust "$src" $arena >"$out.rs" || exit
# rustc fails with 1, which would mean that the program is ill typed.
rustc -C panic=abort -D warnings "$@" "$out.rs" -o "$out" || exit 5
