-- needs: floats
-- A range of fractions multiplies its step, and goes half a step past its end.
main :: IO ()
main = do
  one <- readLn :: IO Double
  print [0.1 * one .. 3]
  print [one, 1.1 .. 2]
  print [one, 0.7 .. -0.1]
  print [3 * one .. 1]
  print (take 3 [negate (one - 1) ..], take 3 [one, one ..], take 3 [1e16 * one ..], take 2 [one, 1 / 0 ..])
  print [realToFrac one, 1.3 .. 3 :: Float]
  print (succ one, pred one, sum [one .. 1000])
