-- expect: reject: cannot have a context
import Foreign

foreign import ccall f :: Show a => Ptr a -> IO ()

main = f (nullPtr :: Ptr Int)
