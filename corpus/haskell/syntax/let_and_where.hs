-- Let blocks, shadowing, local recursion, and where under case alternatives.
describe :: Maybe Int -> String
describe m = case m of
  Just n
    | n > limit -> big
    | n > 0 -> small
    where
      limit = 5
      big = "big " ++ shown
      small = "small " ++ shown
      shown = show n
  Just _ -> fallback where fallback = prefix ++ "positive"
  Nothing -> prefix ++ "there"
  where
    prefix = "not "

parity :: Int -> Bool
parity n = let isEven 0 = True
               isEven k = isOdd (k - 1)
               isOdd 0 = False
               isOdd k = isEven (k - 1)
           in isEven n

main :: IO ()
main = do
  n <- readLn
  mapM_ (putStrLn . describe) [Just n, Just 2, Just (-n), Nothing]
  let c = b + 1
      b = a * 2
      a = n
      twice :: (t -> t) -> t -> t
      twice f = f . f
  print (c, twice (+ 1) n, twice ('!' :) "")
  n <- return (n + 1)
  let x = 1; y = 2 in print (x + y + n)
  print (let n = 0 in let m = n + 1 in (n, m), parity n)
  print [z | x <- [1 .. 3], let y = x * n; z = y + 1, odd x]
  where
