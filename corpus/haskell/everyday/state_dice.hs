-- A seeded game of dice in the lazy State monad.
import Control.Monad.State
import Data.Bits
import Data.Word

type Random = State Word32

next :: Random Word32
next = state $ \s ->
  let a = s `xor` (s `shiftL` 13)
      b = a `xor` (a `shiftR` 17)
      c = b `xor` (b `shiftL` 5)
   in (c, c)

die :: Random Int
die = (\n -> fromIntegral (n `mod` 6) + 1) <$> next

turn :: Int -> Random Int
turn points = do
  roll <- die
  if roll == 1 then return 0 else if points + roll >= 20 then return (points + roll) else turn (points + roll)

game :: Int -> Random Int
game turns = foldM (\total _ -> (total +) <$> turn 0) 0 [1 .. turns]

main :: IO ()
main = do
  seed <- readLn
  print (evalState (game 1000) seed)
  print (runState ((,) <$> die <*> die) seed)
  print (execState (replicateM_ 100000 next) seed)
