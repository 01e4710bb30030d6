-- A line editor. The text is two lists, and moving the cursor moves a cell between them.
import Control.Monad (foldM)
import Lozenge
import Lozenge.List (List (..))
import qualified Lozenge.List as L

data Editor = Editor {before :: List Char, after :: List Char}

key :: Editor -> Char -> IO Editor
key (Editor (Cons d c l) r) '<' = pure (Editor l (Cons d c r))
key (Editor l (Cons d c r)) '>' = pure (Editor (Cons d c l) r)
key (Editor (Cons d _ l) r) '#' = Editor l r <$ freeDia d
key editor c | c `elem` "<>#" = pure editor
key Editor {before = l, after = r} c = do
  d <- newDia
  pure Editor {before = Cons d c l, after = r}

main :: IO ()
main = do
  Editor l r <- getLine >>= foldM key (Editor Nil Nil)
  putStrLn (L.toList (L.reverse l) ++ "|" ++ L.toList r)
