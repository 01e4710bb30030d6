-- A lazy `let` that owns a cell is moved, and then needed as a number.
import Control.Monad
import Lozenge
data List = Nil | Cons Dia List
a = id (\d _ -> (\_ -> d) <$> newDia) Nil 0
b = 0 : b
c e = undefined
main = do
  f <- readLn
  g <- readLn
  h <- readLn
  i <- a
  let j = let l = i in 1
  k <- a
  pure (case k of
    _ | h -> j
    Cons _ (Cons _ _) -> 0
    _ | odd f -> maybe 0 id ((\Nil _ -> 0) (if 0 `mod` 0 > 0 then undefined else if (> 0) f then Nil else Nil) <$> case c 0 of Cons _ _ | odd j -> Nothing))
  forM_ b ((\_ -> pure (($ 0) (if g then \_ -> j else id))) >=> print)
