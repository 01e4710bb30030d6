-- expect: reject: there is no instance `MonadFail m`
-- A pattern that can fail needs MonadFail.
f :: Monad m => m Int
f = do { Just x <- return (Just 1); return x }
main = f >>= print
