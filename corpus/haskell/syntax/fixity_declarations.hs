-- User-defined operators with each associativity, at top level and locally.
infixl 6 <->
infixr 6 >-<
infixr 8 ^^^
infixl 1 |>
infix 4 ===, `divides`
infixr 5 :*

data Pair a b = a :* b deriving Show

(<->), (>-<), (^^^) :: Int -> Int -> Int
a <-> b = a - b
a >-< b = a - b
a ^^^ b = a ^ b

x |> f = f x

a === b = show a == show b

d `divides` n = n `mod` d == 0

minus :: Int -> Int -> Int
minus = (-)

main :: IO ()
main = do
  n <- readLn
  print (20 <-> n <-> 2, 20 >-< n >-< 2)
  print (2 ^^^ n ^^^ 2, -n ^^^ 2, -n `mod` 2)
  print (n * 10 `minus` 4)
  n + 1 |> (* 2) |> print
  print (n `divides` n * 4 + 3 && n + 1 === 4)
  print (n :* n + 1 :* "end")
  let infixr 2 #
      a # b = 10 * b + a
  print (1 # 2 # n + 1)
