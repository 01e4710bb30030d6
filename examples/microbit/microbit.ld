/* The nRF51822 of the BBC micro:bit.
 *
 * The stack has all the RAM that variables leave, and lies below them. So an overflow runs off the
 * start of RAM and faults, where it would otherwise overwrite them. */

MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 256K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

ENTRY(board_reset)

/* Enough to report a fault. */
LEAST_STACK = 256;

SECTIONS {
  .text : {
    KEEP(*(.vectors))
    *(.text .text.* .rodata .rodata.*)
  } > FLASH

  /DISCARD/ : { *(.ARM.exidx*) }

  .stack (NOLOAD) : {
    . += LENGTH(RAM) - MIN(SIZEOF(.data) + SIZEOF(.bss), LENGTH(RAM) - LEAST_STACK);
    board_stack_end = .;
  } > RAM

  .data : ALIGN(8) {
    board_data = .;
    *(.data .data.*)
    . = ALIGN(8);
  } > RAM AT > FLASH
  board_data_image = LOADADDR(.data);

  .bss (NOLOAD) : ALIGN(8) {
    board_bss = .;
    *(.bss .bss.* COMMON)
    . = ALIGN(8);
    board_bss_end = .;
  } > RAM
}
