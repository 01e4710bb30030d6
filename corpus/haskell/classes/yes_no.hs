-- A class of things that can be truthy, as in scripting languages.
class YesNo a where
    yesno :: a -> Bool

instance YesNo Int where
    yesno 0 = False
    yesno _ = True

instance YesNo [a] where
    yesno [] = False
    yesno _ = True

instance YesNo Bool where
    yesno = id

instance YesNo a => YesNo (Maybe a) where
    yesno = maybe False yesno

instance (YesNo a, YesNo b) => YesNo (a, b) where
    yesno (a, b) = yesno a && yesno b

yesnoIf :: (YesNo y) => y -> a -> a -> a
yesnoIf v yes no = if yesno v then yes else no

main = do
    n <- readLn :: IO Int
    let say v = putStrLn (yesnoIf v "YEAH!" "NO!")
    say n
    say [1..n]
    say (Just (n + 1))
    say ("text", Just (n > 0))
