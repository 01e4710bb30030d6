#!/bin/sh
# Builds a program as an image for the micro:bit: build.sh {src} {out} [flags of `lozenge emit c`]
board=$(dirname "$0") src=${1:?name a program} out=${2:?name the image to write}
shift 2
code=$(lozenge emit c --freestanding "$@" "$src") || exit
# gcc fails with 1, which would mean that the program is ill typed.
printf '%s\n' "$code" | arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding \
  -std=c99 -Wall -Wextra -pedantic -Werror -ffunction-sections -fdata-sections -pipe \
  -nostdlib -T "$board/microbit.ld" -Wl,--gc-sections \
  "$board/startup.c" "$board/stop.c" "$board/uart.c" "$board/memory.c" -x c - -lgcc -o "$out" ||
  exit 4
