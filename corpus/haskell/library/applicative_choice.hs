-- Control.Applicative.
import Control.Applicative

main :: IO ()
main = do
  n <- readLn :: IO Int
  let this = Just n
      never = Nothing :: Maybe Int
      none = if n > 0 then Nothing else this
  print (none <|> this, this <|> undefined, none <|> empty, [1 .. n] <|> empty <|> [7])
  print (optional this, optional none, optional [1 .. n], some never, many never)
  print (liftA negate this, liftA2 (-) [n, 0] [1, 2], liftA3 (,,) this this this)
  print ([n, 5] <**> [negate, (+ 1)], none *> undefined `asTypeOf` this)
  print ((,) <$> ZipList [1 .. n] <*> ZipList "abc", getZipList (pure (+ 1) <*> ZipList [n, 4]))
  print (ZipList [1 .. n] <|> ZipList [10 .. 13], sum (ZipList [1 .. n]))
  print (Const [n] <*> Const [1] :: Const [Int] (), getConst (traverse (Const . show) [1, n]))
  print (unwrapMonad ((+) <$> WrapMonad this <*> pure 1))
