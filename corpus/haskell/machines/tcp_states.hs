-- The TCP connection diagram, run over event sequences with foldM in Either.
import Control.Monad (foldM)

data State = Closed | Listen | SynSent | SynReceived | Established
           | FinWait1 | FinWait2 | TimeWait | CloseWait | LastAck
  deriving (Show, Eq)

data Event = PassiveOpen | ActiveOpen | Syn | SynAck | Ack | Fin | Close | Timeout
  deriving (Show, Eq)

on :: State -> Event -> Either String State
Closed      `on` PassiveOpen = Right Listen
Closed      `on` ActiveOpen  = Right SynSent
Listen      `on` Syn         = Right SynReceived
SynSent     `on` SynAck      = Right Established
SynReceived `on` Ack         = Right Established
Established `on` Close       = Right FinWait1
Established `on` Fin         = Right CloseWait
FinWait1    `on` Ack         = Right FinWait2
FinWait2    `on` Fin         = Right TimeWait
TimeWait    `on` Timeout     = Right Closed
CloseWait   `on` Close       = Right LastAck
LastAck     `on` Ack         = Right Closed
s           `on` e           = Left (show e ++ " is not allowed in " ++ show s)

sessions :: [[Event]]
sessions =
  [ [ActiveOpen, SynAck, Close, Ack, Fin, Timeout]
  , [PassiveOpen, Syn, Ack, Fin, Close]
  , [PassiveOpen, Syn, Ack, Syn, Close]
  ]

main :: IO ()
main = do
  n <- readLn
  mapM_ (print . foldM on Closed . take n) sessions
  mapM_ (print . foldM on Closed) sessions
