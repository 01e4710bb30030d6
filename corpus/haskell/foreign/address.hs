-- expect: reject: cannot be imported
import Foreign

foreign import ccall "&errno" errno :: Ptr Int32

main = peek errno >>= print
