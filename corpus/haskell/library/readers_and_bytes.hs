import Data.IORef
import Foreign
import Numeric
import Text.Read

data Switch = On | Off deriving (Show)

instance Read Switch where
  readPrec = parens (lexP >>= \token -> if token == Ident "On" then pure On else pure Off)
  readList = readListDefault
  readListPrec = readListPrecDefault

main :: IO ()
main = do
  n <- readLn :: IO Int
  print (readDec (show n ++ "9x") :: [(Int, String)], readOct (show n ++ "78") :: [(Int, String)])
  print (read "[On, Other]" :: [Switch], readList "[On] x" :: [([Switch], String)])
  total <- newIORef n
  atomicModifyIORef' total (\t -> (t * 2, t + 1)) >>= print >> readIORef total >>= print
  allocaBytes 8 $ \p -> do
    fillBytes p (fromIntegral n) 4
    copyBytes (p `plusPtr` 4) p 4
    peek p >>= \w -> print (w :: Word64)
