-- Each step of a continuation monad wraps the rest differently on each arm.
newtype Cont r a = Cont { runCont :: (a -> r) -> r }
instance Functor (Cont r) where fmap f m = Cont $ \k -> runCont m (k . f)
instance Applicative (Cont r) where { pure a = Cont ($ a); f <*> x = Cont $ \k -> runCont f (\g -> runCont x (k . g)) }
instance Monad (Cont r) where m >>= f = Cont $ \k -> runCont m (\a -> runCont (f a) k)
choose a b = Cont $ \k -> k a + k b
main = do
  n <- readLn :: IO Int
  print (flip runCont id $ do
    a <- choose 1 n
    a <- if even (a+0) then choose a 0 else fmap (+1) (return a)
    a <- if even (a+1) then choose a 1 else fmap (+1) (return a)
    a <- if even (a+2) then choose a 2 else fmap (+1) (return a)
    a <- if even (a+3) then choose a 3 else fmap (+1) (return a)
    a <- if even (a+4) then choose a 4 else fmap (+1) (return a)
    a <- if even (a+5) then choose a 5 else fmap (+1) (return a)
    a <- if even (a+6) then choose a 6 else fmap (+1) (return a)
    a <- if even (a+7) then choose a 7 else fmap (+1) (return a)
    a <- if even (a+8) then choose a 8 else fmap (+1) (return a)
    a <- if even (a+9) then choose a 9 else fmap (+1) (return a)
    a <- if even (a+10) then choose a 10 else fmap (+1) (return a)
    a <- if even (a+11) then choose a 11 else fmap (+1) (return a)
    a <- if even (a+12) then choose a 12 else fmap (+1) (return a)
    a <- if even (a+13) then choose a 13 else fmap (+1) (return a)
    a <- if even (a+14) then choose a 14 else fmap (+1) (return a)
    a <- if even (a+15) then choose a 15 else fmap (+1) (return a)
    a <- if even (a+16) then choose a 16 else fmap (+1) (return a)
    a <- if even (a+17) then choose a 17 else fmap (+1) (return a)
    a <- if even (a+18) then choose a 18 else fmap (+1) (return a)
    a <- if even (a+19) then choose a 19 else fmap (+1) (return a)
    a <- if even (a+20) then choose a 20 else fmap (+1) (return a)
    a <- if even (a+21) then choose a 21 else fmap (+1) (return a)
    a <- if even (a+22) then choose a 22 else fmap (+1) (return a)
    a <- if even (a+23) then choose a 23 else fmap (+1) (return a)
    a <- if even (a+24) then choose a 24 else fmap (+1) (return a)
    return a)
