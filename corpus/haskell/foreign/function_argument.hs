-- expect: reject: cannot be passed
foreign import ccall f :: (Int -> Int) -> IO ()

main = f id
