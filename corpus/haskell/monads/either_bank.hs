-- Bank transfers that fail with typed errors in the Either monad.
import Control.Monad (foldM, unless, when)

data Failure = Insufficient { wanted :: Int, held :: Int } | Frozen String | NotPositive
  deriving Show

data Account = Account { owner :: String, balance :: Int, frozen :: Bool } deriving Show

adjust :: Int -> Account -> Either Failure Account
adjust delta acct = do
  when (frozen acct) $ Left (Frozen (owner acct))
  unless (balance acct + delta >= 0) $ Left (Insufficient (-delta) (balance acct))
  pure acct { balance = balance acct + delta }

transfer :: Int -> (Account, Account) -> Either Failure (Account, Account)
transfer n (from, to)
  | n <= 0 = Left NotPositive
  | otherwise = (,) <$> adjust (-n) from <*> adjust n to

main :: IO ()
main = do
  opening <- readLn
  small <- readLn
  large <- readLn
  let ann = Account "Ann" opening False
      bob = Account "Bob" 0 False
  mapM_ (\n -> print (transfer n (ann, bob))) [small, large, 0]
  print (transfer small (ann, bob { frozen = True }))
  print (foldM (\b n -> balance <$> adjust (-n) ann { balance = b }) opening [10, 20 .. large])
