-- A newtype around a list, and a newtype through which the recursion passes.
import Lozenge

newtype Chain a = Chain (Maybe (Link a))
data Link a = Link Dia a (Chain a)

newtype Stack = Stack {unStack :: Chain Metres}
newtype Metres = Metres Int deriving (Show, Eq, Ord)

push :: Metres -> Stack -> IO Stack
push x s = do
  d <- newDia
  return (Stack (Chain (Just (Link d x (unStack s)))))

pop :: Stack -> IO (Maybe (Metres, Stack))
pop (Stack (Chain Nothing)) = return Nothing
pop (Stack (Chain (Just (Link d x rest)))) = freeDia d >> return (Just (x, Stack rest))

main :: IO ()
main = readLn >>= fill (Stack (Chain Nothing)) >>= empty
  where
    fill s 0 = return s
    fill s n = push (Metres (n * 3)) s >>= \t -> fill t (n - 1)
    empty s = pop s >>= maybe (putStrLn "empty") (\(x, t) -> print x >> empty t)
