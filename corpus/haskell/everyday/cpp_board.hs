-- A board that macros describe.
{-# LANGUAGE CPP #-}
#include "board.h"
#ifndef BAUD
#define BAUD 9600
#endif
#define DIVISOR(clock, baud) ((clock) `div` (16 * (baud)))

main :: IO ()
main = do
  scale <- readLn
  print (DIVISOR(CLOCK_HZ, BAUD * scale) :: Int)
#if defined(HAS_FPU) && REVISION >= 3
  putStrLn "hard floats"
#elif REVISION == 2 || !MIN_VERSION_base(4,9,0)
  putStrLn BOARD_NAME
#else
  this is never read
#endif
