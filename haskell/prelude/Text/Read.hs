module Text.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, read, reads, readParen, lex
  , readMaybe, readEither, readListDefault, readListPrecDefault, parens, lexP, Lexeme (..)
  , ReadPrec, Prec, minPrec, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_S, readS_to_Prec
  ) where

import Internal.ReadPrec

readMaybe :: Read a => String -> Maybe a
readMaybe s = case readingsOf s of
  Next found -> found
  Stop () -> Nothing

readEither :: Read a => String -> Either String a
readEither s = case readingsOf s of
  Next (Just a) -> Right a
  Next Nothing -> Left "Prelude.read: no parse"
  Stop () -> Left "Prelude.read: ambiguous parse"
