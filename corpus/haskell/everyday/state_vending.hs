-- A vending machine, as StateT over IO.
import Control.Monad
import Control.Monad.State.Strict
import System.IO

data Machine = Machine {credit :: !Int, stock :: !Int, takings :: !Int} deriving (Show)

say :: String -> StateT Machine IO ()
say = liftIO . putStrLn

handle :: String -> StateT Machine IO ()
handle line = case words line of
  ["coin", n] -> modify' (\m -> m {credit = credit m + read n})
  ["buy"] -> do
    Machine c s t <- get
    if s == 0
      then say "sold out"
      else if c < 65 then say ("insert " ++ show (65 - c)) else put (Machine (c - 65) (s - 1) (t + 65)) >> say "enjoy"
  ["refund"] -> do
    c <- gets credit
    when (c > 0) $ say ("returning " ++ show c)
    modify (\m -> m {credit = 0})
  _ -> say "what?"

loop :: StateT Machine IO ()
loop = do
  done <- lift isEOF
  unless done $ lift getLine >>= handle >> loop

main :: IO ()
main = execStateT loop (Machine 0 2 0) >>= print
