-- A coin-operated turnstile as a Mealy machine driven by characters.
import System.IO (isEOF)

data State = Locked | Unlocked deriving (Show, Eq)
data Input = Coin | Push deriving Show
data Output = Thank | Open | Tut deriving Show

transition :: State -> Input -> (Output, State)
transition _        Coin = (Thank, Unlocked)
transition Unlocked Push = (Open, Locked)
transition Locked   Push = (Tut, Locked)

run :: State -> IO State
run s = do
  eof <- isEOF
  if eof then return s else do
    c <- getChar
    case lookup c [('c', Coin), ('p', Push)] of
      Nothing -> run s
      Just i -> do
        let (o, s') = transition s i
        putStrLn $ unwords [show s, "--" ++ show i ++ "/" ++ show o ++ "->", show s']
        run s'

main :: IO ()
main = run Locked >>= print
