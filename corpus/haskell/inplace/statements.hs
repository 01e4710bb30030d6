-- Statements and blocks are mutually recursive, and only a block has cells.
import Lozenge

data Stmt = Add Int | Emit | IfEven Block Block
data Block = End | Then Dia Stmt Block

readBlock :: IO Block
readBlock = do
  line <- getLine
  case words line of
    ["add", n] -> continue (Add (read n))
    ["emit"] -> continue Emit
    ["if"] -> do
      yes <- readBlock
      no <- readBlock
      continue (IfEven yes no)
    _ -> return End
  where
    continue s = do
      d <- newDia
      Then d s <$> readBlock

run :: Int -> Block -> IO Int
run acc End = return acc
run acc (Then _ s rest) = step s >>= \next -> run next rest
  where
    step (Add n) = return (acc + n)
    step Emit = print acc >> return acc
    step (IfEven yes no) = run acc (if even acc then yes else no)

main :: IO ()
main = readBlock >>= run 0 >>= print
