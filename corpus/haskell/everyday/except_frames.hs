-- Checks frames, and recovers from one kind of fault.
import Control.Monad.Except
import Data.Bits
import Data.Word

data Fault = BadStart Word8 | BadLength Int | BadSum Word8 Word8 deriving (Show, Eq)

check :: [Word8] -> Except Fault Int
check bytes = do
  when (length bytes < 3) $ throwError (BadLength (length bytes))
  unless (head bytes == 0x7e) $ throwError (BadStart (head bytes))
  let total = foldr xor 0 (init bytes)
  when (total /= last bytes) $ throwError (BadSum total (last bytes))
  return (length bytes - 2)

lenient :: [Word8] -> Except Fault Int
lenient bytes = check bytes `catchError` \fault -> case fault of
  BadLength _ -> return 0
  _ -> throwError fault

main :: IO ()
main = do
  n <- readLn
  result <- runExceptT $ forM_ [1 .. n :: Int] $ \i -> do
    line <- liftIO getLine
    size <- withExceptT ((,) i) (liftEither (runExcept (lenient (map read (words line)))))
    liftIO (print size)
  print result
