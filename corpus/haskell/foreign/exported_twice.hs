-- expect: reject: exported twice
foreign export ccall "f" negate :: Int -> Int
foreign export ccall "f" abs :: Int -> Int
