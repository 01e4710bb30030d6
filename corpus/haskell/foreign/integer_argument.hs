-- expect: reject: `Integer` cannot be passed
foreign import ccall f :: Integer -> IO ()

main = f 1
