-- An applicative that collects every error in a form.
import Data.Char (isAlpha)

data Validation e a = Failure e | Success a deriving Show

instance Functor (Validation e) where
  fmap _ (Failure e) = Failure e
  fmap f (Success a) = Success (f a)

instance Semigroup e => Applicative (Validation e) where
  pure = Success
  Failure a <*> Failure b = Failure (a <> b)
  Failure a <*> _ = Failure a
  Success f <*> v = fmap f v

data User = User { userName :: String, userAge :: Int } deriving Show

ensure :: Bool -> String -> Validation [String] ()
ensure ok message = if ok then pure () else Failure [message]

mkUser :: String -> Int -> Validation [String] User
mkUser name age = User <$> checkedName <*> checkedAge
  where
    checkedName = name <$ ensure (length name > 2) "name too short" <* ensure (all isAlpha name) "letters only"
    checkedAge = ensure (age >= 18) (show age ++ " is under age") *> pure age

main :: IO ()
main = do
  a <- readLn
  b <- readLn
  mapM_ print (mkUser <$> ["Grace", "x1"] <*> [a, b])
