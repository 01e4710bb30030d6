-- expect: trap: error: left
data Box = Box Int ![Int]

main :: IO ()
main = readLn >>= \n -> case Box n (error "left" ++ [n]) of Box k _ -> print k
