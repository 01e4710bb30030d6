-- Matches brackets in Either. Both the error and the result hold cells.
import Control.Monad (unless)
import Lozenge.List (List (..))
import qualified Lozenge.List as L
import System.IO (isEOF)

scan :: List Char -> List Char -> Either (Char, List Char) (List Char)
scan open Nil = Right open
scan open (Cons d c rest) = step open >>= \next -> scan next rest
  where
    step stack
      | c `elem` "([{" = Right (Cons d c stack)
      | c `notElem` ")]}" = Right stack
    step (Cons _ o below) | (o, c) `elem` zip "([{" ")]}" = Right below
    step stack = Left (c, stack)

main :: IO ()
main = do
  end <- isEOF
  unless end $ do
    text <- getLine >>= L.fromList
    either (\(c, open) -> putStrLn ("unexpected " ++ [c] ++ " in " ++ L.toList open))
           (\open -> putStrLn ("left open: " ++ L.toList (L.reverse open)))
           (scan Nil text)
    main
