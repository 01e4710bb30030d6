-- expect: reject: a list grows at run time
-- A list as an accumulator.
digits n = go n [] where
  go 0 acc = acc
  go k acc = go (k `div` 10) (k `mod` 10 : acc)
main = readLn >>= \n -> print (digits (n::Int))
