-- An argument or a field that is a call of `error` waits until it is used.
data Config = Config {port :: Int, retries :: Int, name :: String}

defaults :: Config
defaults = Config {port = 80, retries = undefined, name = error "no name"}

todo :: a
todo = error "todo"

die :: String -> a
die why = error ("fatal: " ++ why)

halve :: Int -> (Bool, Int)
halve n = if even n then (True, n `div` 2) else (False, error $ "odd: " ++ show n)

pair :: Int -> Int -> (Int, Int)
pair a b = (a, b)

-- The second field has no value until the first step.
walk :: Int -> (Int, Int) -> (Int, Int)
walk 0 state = state
walk n (count, _) = walk (n - 1) (count + 1, n)

main :: IO ()
main = do
  n <- readLn
  print [if found then half else 0 | (found, half) <- map halve [1 .. n]]
  print (const 1 undefined, fst (n, error "x"), snd (todo, n), fst (pair n (die "y")))
  print (port defaults, retries defaults {retries = n}, port defaults {port = n, name = todo})
  print (case Just undefined of { Just _ -> 'j'; Nothing -> 'n' })
  let (a, _) = (n, undefined)
      unused = error "unused"
  print (a, fst (a, unused), length (undefined : [n]))
  print (walk n (0, undefined), fst (walk (n - 3) (0, undefined)))
  _ <- return undefined
  print (foldl (\_ x -> x) (error "empty") [1 .. n])
