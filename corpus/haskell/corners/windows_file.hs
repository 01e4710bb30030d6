-- A byte-order mark, CRLF, tabs and no final newline.
module Main where
main :: IO ()
main = do
	putStrLn "a\
   \b"
        print 1 -- c
	print x
  where x = 2