-- expect: reject: compile time
import Foreign

main = readLn >>= \n -> allocaArray n $ \p -> poke p n >> peek p >>= print
