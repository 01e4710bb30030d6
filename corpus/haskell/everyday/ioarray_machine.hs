-- needs: full-arrays
-- A register machine whose memory is an array and whose counter is in StateT.
{-# LANGUAGE FlexibleContexts #-}
import Control.Monad.State
import Data.Array
import Data.Array.IO

data Register = A | B | C deriving (Eq, Ord, Ix, Show)

data Instruction = Set Register Int | Add Register Register | Dec Register | Jnz Register Int | Out Register | Halt

program :: Array Int Instruction
program = listArray (0, 6) [Set B 0, Add B A, Out B, Dec A, Jnz A 1, Out C, Halt]

run :: IOArray Register Int -> StateT Int IO ()
run registers = do
  pc <- get
  put (pc + 1)
  let value = lift . readArray registers
      set r = lift . writeArray registers r
      continue action = action >> run registers
  case program ! pc of
    Set r n -> continue (set r n)
    Add r s -> continue (liftM2 (+) (value r) (value s) >>= set r)
    Dec r -> continue (value r >>= set r . subtract 1)
    Jnz r to -> continue (value r >>= \v -> when (v /= 0) (put to))
    Out r -> continue (value r >>= lift . print)
    Halt -> return ()

main :: IO ()
main = do
  registers <- newArray (A, C) 7
  readLn >>= writeArray registers A
  execStateT (run registers) 0 >>= print
