-- expect: trap: division by zero
data Chain = End | Link Int !Chain

build :: Int -> Int -> Chain
build d 0 = if 1 `div` d > 0 then End else Link 0 End
build d n = Link n (build d (n - 1))

first :: Chain -> Int
first End = 0
first (Link x _) = x

main :: IO ()
main = readLn >>= \n -> print (first (build 1 (n + 3))) >> print (first (build n (n + 3)))
