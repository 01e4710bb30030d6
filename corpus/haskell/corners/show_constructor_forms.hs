-- Derived Show for operators, backticks and records with operator fields.
data Op = (:+:) Int Int | Int `Foo` Int | (:*:) {l :: Int, (%%) :: Int} | Int :- Op2 | U {} deriving (Show,Eq,Ord)
data Op2 = Int :/ Int deriving (Show,Eq,Ord)
infixl 6 :-
infix 7 :/
infixr 3 `Foo`
newtype W f a = W {un' :: f a}
data É = É {ñ :: Maybe Int} deriving Show
data V
main = do
  print [(:+:) 1 (-2), (-1) `Foo` 2, (:*:) (-1) 2, (-1) :- 2 :/ (-3), U]
  print (Just ((:*:) 1 2), Just U, Just (É (Just (-1))), Just (1 `Foo` 2))
  print ("\1234\&5\SO\&H\DEL\200\"'", '\'', '"', "\^A\t", ['\0'..'\3'], minBound :: Int, Just (minBound :: Int))
  print (showsPrec 11 (-5 :: Int) "", show (show "a\n"), [Left 1, Right "x"], ((),(1,2,3,4,5,6,7)))
