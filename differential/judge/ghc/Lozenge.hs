{-# LANGUAGE BangPatterns #-}

-- Lets GHC run programs that use cells, or the bare World. As in the oracle, a cell carries nothing.
module Lozenge
  ( Dia, newDia, freeDia
  , World, primReadInt, primPrintInt, primReadByte, primWriteByte, primAtEnd
  ) where

import Control.Monad (when)
import Data.Char (chr, digitToInt, isDigit, ord)
import Data.Word (Word8)
import System.IO
import System.IO.Unsafe (unsafePerformIO)

data Dia = Cell

-- This pool is never empty.
newDia :: IO Dia
newDia = return Cell

freeDia :: Dia -> IO ()
freeDia Cell = return ()

-- To evaluate one is to do all that came before it. Nothing but `undefined` gives the first.
data World = World

after :: World -> IO a -> (World, a)
after !world action = unsafePerformIO ((,) world <$> action)
{-# NOINLINE after #-}

primReadByte :: World -> (World, Word8)
primReadByte world = after world (hSetBinaryMode stdin True >> fromIntegral . ord <$> getChar)

primAtEnd :: World -> (World, Bool)
primAtEnd world = after world isEOF

primWriteByte :: Word8 -> World -> World
primWriteByte byte world = fst (after world (hSetBinaryMode stdout True >> putChar (chr (fromIntegral byte))))

primPrintInt :: Int -> World -> World
primPrintInt n world = fst (after world (print n))

primReadInt :: World -> (World, Int)
primReadInt world = after world $ do
  hSetBinaryMode stdin True
  _ <- takeInput (`elem` " \t\n\v\f\r")
  next <- hLookAhead stdin
  when (next `elem` "+-") (() <$ getChar)
  digits <- takeInput isDigit
  when (null digits) (fail "no number")
  let size = foldl (\n digit -> 10 * n + toInteger (digitToInt digit)) 0 digits
      number = if next == '-' then negate size else size
  when (toInteger (fromInteger number :: Int) /= number) (fail "overflow")
  return (fromInteger number)

takeInput :: (Char -> Bool) -> IO String
takeInput isWanted = do
  ended <- isEOF
  wanted <- if ended then return False else isWanted <$> hLookAhead stdin
  if wanted then (:) <$> getChar <*> takeInput isWanted else return []
