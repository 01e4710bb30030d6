-- expect: reject: an address must have a type `Ptr a`
import Foreign

foreign import ccall "&errno" errno :: Int32

main = print errno
