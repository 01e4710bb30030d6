#!/bin/sh
# Builds a program as an image for an AVR: build.sh {src} {out} [flags of `lozenge emit c`]
# $MCU names the chip.
board=$(dirname "$0") src=${1:?name a program} out=${2:?name the image to write}
shift 2
code=$(lozenge emit c --freestanding "$@" "$src") || exit
# gcc fails with 1, which would mean that the program is ill typed. Its release 5.4 fails on a jump
# table for 64 bits, and warns of arrays on paths that cannot run.
printf '%s\n' "$code" | avr-gcc -mmcu="${MCU:-atmega1284p}" -Os -ffreestanding \
  -std=c99 -Wall -Wextra -pedantic -Werror -ffunction-sections -pipe -Wl,--gc-sections \
  -fno-jump-tables -Wno-uninitialized -Wno-maybe-uninitialized \
  "$board/board.c" -x c - -o "$out" ||
  exit 4
