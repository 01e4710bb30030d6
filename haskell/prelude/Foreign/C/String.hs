-- C's strings, in UTF-8. Those with `CA` in their names have a byte for each character.
module Foreign.C.String
  ( CString, CStringLen, withCString, withCStringLen, peekCString, peekCStringLen
  , withCAString, withCAStringLen, peekCAString, peekCAStringLen
  , castCharToCChar, castCCharToChar, castCharToCUChar, castCUCharToChar
  , castCharToCSChar, castCSCharToChar
  ) where

import Foreign.C.Types
import Foreign.Marshal.Array
import Internal.Pointer
import Internal.Storable

type CString = Ptr CChar

type CStringLen = (Ptr CChar, Int)

withCString, withCAString :: String -> (CString -> IO a) -> IO a
withCString s body = withCStringLen s (\(p, _) -> body p)
withCAString s = withArray0 0 (map castCharToCChar s)

withCStringLen, withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen s body = withRoomFor (foldl' (\n c -> n + encodedWidth c) 1 s) $ \size p ->
  pokeArray0 0 p (concatMap encoded s) >> body (p, size - 1)
withCAStringLen s body = withArrayLen (map castCharToCChar s) (\n p -> body (p, n))

encodedWidth :: Char -> Int
encodedWidth c
  | c < '\x800' = if c < '\x80' then 1 else 2
  | c >= '\xd800' && c < '\xe000' = error "invalid character: a surrogate cannot be written"
  | otherwise = if c < '\x10000' then 3 else 4

encoded :: Char -> [CChar]
encoded c = table (CChar . primConvert . byte) (more + 1)
  where
    !more = encodedWidth c - 1
    byte i
      | more == 0 = ord c
      | i == 0 = primShr 0x3f80 more + primShr (ord c) (6 * more)
      | otherwise = 0x80 + primAnd 63 (primShr (ord c) (6 * (more - i)))

peekCString, peekCAString :: CString -> IO String
peekCString p = lengthArray0 0 p >>= \n -> peekCStringLen (p, n)
peekCAString p = fmap (map castCCharToChar) (peekArray0 0 p)

peekCStringLen, peekCAStringLen :: CStringLen -> IO String
peekCStringLen (p, n) = fmap decoded (peekArray n (castPtr p :: Ptr Word8))
  where
    decoded bytes = Lazy (Decoded (\i -> if i < n then primConvert (bytes !! i) else -1) (keep Utf8) 0)
peekCAStringLen (p, n) = fmap (map castCCharToChar) (peekArray n p)

castCharToCChar :: Char -> CChar
castCharToCChar c = CChar (primConvert c)

castCharToCUChar :: Char -> CUChar
castCharToCUChar c = CUChar (primConvert c)

castCharToCSChar :: Char -> CSChar
castCharToCSChar c = CSChar (primConvert c)

castCCharToChar :: CChar -> Char
castCCharToChar (CChar n) = primConvert (primConvert n :: Word8)

castCUCharToChar :: CUChar -> Char
castCUCharToChar (CUChar n) = primConvert n

castCSCharToChar :: CSChar -> Char
castCSCharToChar (CSChar n) = primConvert (primConvert n :: Word8)
