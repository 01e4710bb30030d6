-- expect: reject: is not a name in C
foreign import ccall "f();g" f :: IO ()

main = f
