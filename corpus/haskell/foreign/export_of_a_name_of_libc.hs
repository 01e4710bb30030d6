-- expect: reject: `read` cannot be exported
foreign export ccall "read" negate :: Int -> Int
