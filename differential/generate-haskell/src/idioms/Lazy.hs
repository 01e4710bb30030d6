{-# LANGUAGE StrictData #-}
module Sub.Lazy where
data Half a b = Half { spare :: ~a, firm :: b }
