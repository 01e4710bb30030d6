-- A trie of first children and next siblings. The cells of a word become its nodes.
import Control.Monad (foldM)
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

data Trie = None | Branch Dia Char Int Trie Trie

add :: List Char -> Trie -> Trie
add Nil t = t
add word@(Cons _ c cs) (Branch e k n below next)
  | c == k = Branch e k (n + 1) (add cs below) next
  | c > k = Branch e k n below (add word next)
add (Cons d c cs) t = Branch d c 1 (add cs None) t

outline :: Int -> Trie -> IO ()
outline _ None = return ()
outline depth (Branch _ c n below next) = do
  putStrLn (replicate depth ' ' ++ c : ' ' : show n)
  outline (depth + 1) below
  outline depth next

main :: IO ()
main = do
  line <- getLine
  trie <- foldM (\t w -> flip add t <$> L.fromList w) None (words line)
  outline 0 trie
