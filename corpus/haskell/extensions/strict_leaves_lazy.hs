{-# LANGUAGE Strict #-}
data Pair = Pair Int ~Int

top :: Int
top = error "top"

first :: Int -> Int -> Int
first x ~_ = x

irrefutable :: Maybe Int -> Int
irrefutable ~(~(Just _)) = 1

-- One `~` only takes the bang away.
refutable :: Maybe Int -> Int
refutable ~(Just _) = 1
refutable _ = 2

main :: IO ()
main = do
  let ~x = top
      ~(Just y) = Nothing :: Maybe Int
      overloaded :: Num a => a
      overloaded = undefined
      none = []
      ones = 1 : ones
      _ : rest = 'a' : undefined
      (a, b) = (3, 4)
  print (first 1 top, irrefutable Nothing, refutable Nothing, a + b)
  print (case Pair 1 top of Pair n _ -> n)
  print (1 : none, 'a' : none, take 2 ones, [n * 2 | n <- [1, 2]])
