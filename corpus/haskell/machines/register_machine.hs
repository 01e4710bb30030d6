-- A three-register machine running a fixed program that computes a factorial.
data Reg = A | B | C deriving (Eq, Show)

data Instr = Set Reg Int | Mul Reg Reg | Dec Reg | Inc Reg | Jz Reg Int | Jmp Int | Halt
  deriving (Eq, Show)

data CPU = CPU { pc, ra, rb, rc :: Int } deriving Show

program :: [Instr]
program = [Set B 1, Jz A 5, Mul B A, Dec A, Inc C, Jmp (-4), Halt]

get :: Reg -> CPU -> Int
get A = ra
get B = rb
get C = rc

set :: Reg -> Int -> CPU -> CPU
set A v cpu = cpu { ra = v }
set B v cpu = cpu { rb = v }
set C v cpu = cpu { rc = v }

run :: CPU -> CPU
run cpu = case program !! pc cpu of
  Halt    -> cpu
  Set r v -> continue (set r v cpu)
  Mul r s -> continue (set r (get r cpu * get s cpu) cpu)
  Dec r   -> continue (set r (get r cpu - 1) cpu)
  Inc r   -> continue (set r (get r cpu + 1) cpu)
  Jz r o  -> jump (if get r cpu == 0 then o else 1) cpu
  Jmp o   -> jump o cpu
  where
    continue = jump 1
    jump o c = run c { pc = pc c + o }

main :: IO ()
main = do
  n <- readLn
  print program
  print (run (CPU 0 n 0 0))
