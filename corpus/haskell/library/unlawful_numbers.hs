import Data.List
import Data.Semigroup
import Numeric
import Unlawful

main :: IO ()
main = readLn >>= \n -> mapM_ (numbers . Skewed) [1 .. n]

numbers :: Skewed -> IO ()
numbers a = do
  print (even a, odd a, gcd a 12, lcm a 4, lcm 0 a, subtract 1 a, negate a, fromIntegral a :: Int)
  print (div a (Skewed (-3)), mod a 3, rem a 3, Trace 3 ^ a, succ a, pred a, [a .. 4], take 2 [a, 1 ..])
  print (genericTake a text, genericDrop a text, genericSplitAt a text, genericIndex text a)
  print (genericReplicate a 'x', genericLength (genericTake a text) :: Trace)
  print (stimes a "ab", stimes a LT, stimes a (Just "a"), stimes a (Any True), appEndo (stimes a (Endo succ)) 'a')
  putStrLn (showInt (a * 60) " " ++ showHex (a * 60) " " ++ showOct (a * 60) "")
  where
    text = ['a' .. 'z']
