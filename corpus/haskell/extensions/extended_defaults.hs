{-# LANGUAGE ExtendedDefaultRules #-}
main = do
  print []
  print mempty
  print (reverse [] == [], length (pure 'a'), 2 ^ 40, toEnum 0)
