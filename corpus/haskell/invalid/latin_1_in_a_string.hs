-- expect: reject: encoding is not UTF-8
-- Café
main :: IO ()
main = putStrLn "café"
