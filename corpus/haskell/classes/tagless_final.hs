-- One expression in tagless-final style, evaluated, printed and measured.
class Lang repr where
  int :: Int -> repr Int
  add, mul :: repr Int -> repr Int -> repr Int
  leq :: repr Int -> repr Int -> repr Bool
  if_ :: repr Bool -> repr a -> repr a -> repr a

newtype Eval a = Eval { eval :: a }
newtype Pretty a = Pretty { pretty :: String }
newtype Size a = Size { size :: Int }

instance Lang Eval where
  int = Eval
  add a b = Eval (eval a + eval b)
  mul a b = Eval (eval a * eval b)
  leq a b = Eval (eval a <= eval b)
  if_ c t e = if eval c then t else e

binary :: String -> Pretty a -> Pretty b -> Pretty c
binary op a b = Pretty ("(" ++ pretty a ++ op ++ pretty b ++ ")")

instance Lang Pretty where
  int = Pretty . show
  add = binary " + "
  mul = binary " * "
  leq = binary " <= "
  if_ c t e = Pretty (unwords ["if", pretty c, "then", pretty t, "else", pretty e])

instance Lang Size where
  int _ = Size 1
  add (Size a) (Size b) = Size (a + b + 1)
  mul = add
  leq (Size a) (Size b) = Size (a + b + 1)
  if_ c t e = Size (1 + size c + size t + size e)

term :: Lang repr => Int -> repr Int
term n = if_ (square `leq` int 30) (int 0) (square `add` int 6)
  where square = int n `mul` int n

main :: IO ()
main = do
  n <- readLn
  putStrLn (pretty (term n))
  print (eval (term n), size (term n))
