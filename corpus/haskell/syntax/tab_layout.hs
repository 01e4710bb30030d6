-- Layout made with tabs, which stop at every eighth column.
module Main where

classify :: Int -> String
classify n
	| n < 0		= "negative"
	| n < limit	= "small"
	| otherwise	= "large"
	where	limit	= base * base
		base	= 2

main :: IO ()
main = do
	n <- readLn
	let	a = n + 1
		b = a * 2
        print (a, b)
	case even n of
		True	-> do
			putStrLn "even"
		        putStrLn (classify n)
		False	-> putStrLn "odd"
	mapM_	(putStrLn . classify)
		[-n, n - 4]
