-- expect: reject: there is no instance `Read Step`
data Step = Step (Int -> Int) deriving (Read)

main :: IO ()
main = readLn >>= \(Step f) -> print (f 1)
