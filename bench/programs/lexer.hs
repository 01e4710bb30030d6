-- input: 100000000 bytes
-- counted: 2000000 bytes
-- small: 300 bytes
-- A state machine over the bytes of standard input. It counts names and strings, and adds numbers.
{-# LANGUAGE BangPatterns #-}
import Common
import Data.Char
import System.IO

data State = Between | Name | Number !Int | Quoted | Escaped | Comment

data Counts = Counts {names :: !Int, strings :: !Int, numbers :: !Int}

start :: Char -> Counts -> (State, Counts)
start c counts
  | isAsciiLower c = (Name, counts {names = names counts + 1})
  | isDigit c = (Number (digitToInt c), counts)
  | c == '"' = (Quoted, counts)
  | c == '#' = (Comment, counts)
  | otherwise = (Between, counts)

step :: State -> Char -> Counts -> (State, Counts)
step Between c counts = start c counts
step Name c counts
  | isAsciiLower c || isDigit c = (Name, counts)
  | otherwise = start c counts
step (Number n) c counts
  | isDigit c = (Number (10 * n + digitToInt c), counts)
  | otherwise = start c counts {numbers = digest (numbers counts) n}
step Quoted '"' counts = (Between, counts {strings = strings counts + 1})
step Quoted '\\' counts = (Escaped, counts)
step Quoted _ counts = (Quoted, counts)
step Escaped _ counts = (Quoted, counts)
step Comment '\n' counts = (Between, counts)
step Comment _ counts = (Comment, counts)

run :: State -> Counts -> IO Counts
run !state !counts = do
  done <- isEOF
  if done then pure counts else getChar >>= \c -> uncurry run (step state c counts)

main :: IO ()
main = do
  counts <- run Between (Counts 0 0 0)
  mapM_ print [names counts, strings counts, numbers counts]
