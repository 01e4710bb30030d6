-- expect: reject: is not a name in C
foreign import ccall f' :: Int -> IO ()

main = f' 1
