-- Each stage of a pipeline is chosen at run time.
main = do
  n <- readLn :: IO Int
  let x0 = [1..n]
      x1 = if n `mod` 1 == 0 then map (+1) x0 else filter (>1) x0
      x2 = if n `mod` 2 == 0 then map (+2) x1 else filter (>2) x1
      x3 = if n `mod` 3 == 0 then map (+3) x2 else filter (>3) x2
      x4 = if n `mod` 4 == 0 then map (+4) x3 else filter (>4) x3
      x5 = if n `mod` 5 == 0 then map (+5) x4 else filter (>5) x4
      x6 = if n `mod` 6 == 0 then map (+6) x5 else filter (>6) x5
      x7 = if n `mod` 7 == 0 then map (+7) x6 else filter (>7) x6
      x8 = if n `mod` 8 == 0 then map (+8) x7 else filter (>8) x7
      x9 = if n `mod` 9 == 0 then map (+9) x8 else filter (>9) x8
      x10 = if n `mod` 10 == 0 then map (+10) x9 else filter (>10) x9
      x11 = if n `mod` 11 == 0 then map (+11) x10 else filter (>11) x10
      x12 = if n `mod` 12 == 0 then map (+12) x11 else filter (>12) x11
      x13 = if n `mod` 13 == 0 then map (+13) x12 else filter (>13) x12
      x14 = if n `mod` 14 == 0 then map (+14) x13 else filter (>14) x13
  print x14
