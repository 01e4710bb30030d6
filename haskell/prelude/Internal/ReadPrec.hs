-- The combinators for a program's own `readPrec`.
module Internal.ReadPrec where

import Internal.Alternative

infixr 5 +++, <++

type Prec = Int

instance Functor ReadPrec where
  fmap f p = ReadPrec (\d s -> [(f a, rest) | (a, rest) <- runReadPrec p d s])

instance Applicative ReadPrec where
  pure a = ReadPrec (\_ s -> [(a, s)])
  f <*> p = f >>= \g -> fmap g p

instance Monad ReadPrec where
  p >>= k = ReadPrec (\d s -> concatMap (\(a, rest) -> runReadPrec (k a) d rest) (runReadPrec p d s))

instance MonadFail ReadPrec where
  fail ~_ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
p +++ q = ReadPrec (\d s -> runReadPrec p d s ++ runReadPrec q d s)
p <++ q = ReadPrec (\d s -> let found = runReadPrec p d s in if null found then runReadPrec q d s else found)

choice :: [ReadPrec a] -> ReadPrec a
choice ps = ReadPrec (\d s -> concatMap (\p -> runReadPrec p d s) ps)

get :: ReadPrec Char
get = ReadPrec (\_ s -> case s of { c : rest -> [(c, rest)]; [] -> [] })

look :: ReadPrec String
look = ReadPrec (\_ s -> [(s, s)])

step, reset, parens :: ReadPrec a -> ReadPrec a
step p = ReadPrec (\d -> runReadPrec p (d + 1))
reset p = ReadPrec (\_ -> runReadPrec p minPrec)
parens p = ReadPrec $ \d s ->
  [ (a, end)
  | (depth, start) <- openings 0 s
  , (a, rest) <- runReadPrec p (if depth == 0 then d else minPrec) (skipSpace start)
  , Just (_, end) <- [closing depth () rest]
  ]

prec :: Prec -> ReadPrec a -> ReadPrec a
prec own p = ReadPrec (\d s -> if d <= own then runReadPrec p own s else [])

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S p d s = shortestFirst (runReadPrec p d s)

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec 0

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (\_ s -> listed (parenthesised (\_ -> parseElements) 0 s))

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq)

-- As it is written.
newtype Number = Written String deriving (Eq)

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ s -> [(lexeme token, rest) | (token, rest) <- lex s])
  where
    lexeme token = case token of
      [] -> EOF
      c : inside
        | c == '\'' -> Char (read token)
        | c == '"' -> String (stringValue inside)
        | isDigit c -> Number (Written token)
        | continuesName c -> Ident token
        | isSymbolic c && token `notElem` ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"] -> Symbol token
        | otherwise -> Punc token
