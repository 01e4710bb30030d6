-- A log that a recursion gives back through a lazy pattern.
newtype Writer w a = Writer { runWriter :: (a, w) }
instance Functor (Writer w) where fmap f (Writer (a, w)) = Writer (f a, w)
instance Monoid w => Applicative (Writer w) where { pure a = Writer (a, mempty); Writer (f,u) <*> Writer (a,v) = Writer (f a, u <> v) }
instance Monoid w => Monad (Writer w) where Writer (a, w) >>= f = let Writer (b, w') = f a in Writer (b, w <> w')
tell w = Writer ((), w)
gcd' :: Int -> Int -> Writer [String] Int
gcd' a 0 = tell ["done " ++ show a] >> return a
gcd' a b = tell [show a ++ " mod " ++ show b] >> gcd' b (a `mod` b)
main = readLn >>= \n -> mapM_ putStrLn (snd (runWriter (gcd' (n*21) 15)))
