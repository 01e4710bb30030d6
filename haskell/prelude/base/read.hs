-- The class `Read`. The library's instances and derived ones are parsers, which give at most one
-- reading and so need no list. A program's own instance gives a list of them.

type ReadS a = String -> [(a, String)]

type Parser a = String -> Maybe (a, String)

newtype ReadPrec a = ReadPrec {runReadPrec :: Int -> ReadS a}

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  -- A program cannot see the rest. This says whether `parseBare` is defined, and ignores its argument.
  hasParser :: a -> Bool
  -- At a precedence, with no parentheses round it, and no space before it.
  parseBare :: Int -> Parser a
  parseBareList :: Parser [a]
  readLine :: IO a
  readsPrec d s
    | hasParser (undefined :: a) = listed (parse d s)
    | otherwise = shortestFirst (runReadPrec readPrec d s)
  readList s = listed (parenthesised (\_ -> parseBareList) 0 s)
  readPrec = ReadPrec readsPrec
  readListPrec = ReadPrec (\_ -> readList)
  hasParser ~_ = False
  parseBare _ _ = Nothing
  parseBareList = parseElements
  readLine = getLine >>= readIO

listed :: Maybe a -> [a]
listed = maybe [] (: [])

-- The order in which base's parsers give their readings.
shortestFirst :: [(a, String)] -> [(a, String)]
shortestFirst readings
  | null (drop 1 readings) = readings
  | otherwise = [own | n <- [longest, longest - 1 .. 0], own@(_, rest) <- readings, length rest == n]
  where
    longest = maximum [length rest | (_, rest) <- readings]

reads :: Read a => ReadS a
reads = readsPrec 0

read :: Read a => String -> a
read s = case readingsOf s of
  Next (Just a) -> a
  Next Nothing -> error "Prelude.read: no parse"
  Stop () -> error "Prelude.read: ambiguous parse"

readIO :: forall a. Read a => String -> IO a
readIO s = case if hasParser (undefined :: a) then readingsOf s else whole (reads s) of
  Next (Just a) -> pure a
  Next Nothing -> error "Prelude.readIO: no parse"
  Stop () -> error "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = readLine

-- The reading of all the text, if there is one. It stops at a second.
readingsOf :: forall a. Read a => String -> Step (Maybe a) ()
readingsOf s
  | hasParser (undefined :: a) = Next (parse 0 s >>= \(a, rest) -> if all isSpace rest then Just a else Nothing)
  | otherwise = whole (runReadPrec readPrec 0 s)

whole :: [(a, String)] -> Step (Maybe a) ()
whole readings = only [a | (a, rest) <- readings, all isSpace rest]

only :: [a] -> Step (Maybe a) ()
only = each (\before a -> maybe (Next (Just a)) (\_ -> Stop ()) before) Nothing

readParen :: Bool -> ReadS a -> ReadS a
readParen isNeeded inside s =
  [ (a, end)
  | (depth, start) <- drop (fromEnum isNeeded) (openings 0 s)
  , (a, rest) <- inside start
  , Just (_, end) <- [closing depth () rest]
  ]

-- The text within each number of opening parentheses.
openings :: Int -> String -> [(Int, String)]
openings depth s = (depth, s) : maybe [] (openings (depth + 1)) (after '(' s)

parse :: forall a. Read a => Int -> Parser a
parse d s
  | hasParser (undefined :: a) = parenthesised parseBare d s
  | otherwise = case only (runReadPrec readPrec d s) of
      Next found -> found
      Stop () -> error "read: a part of a value has several readings, which is not supported"

parenthesised :: (Int -> Parser a) -> Int -> Parser a
parenthesised bare d = opening 0
  where
    opening depth s = case skipSpace s of
      start -> case bare (if depth == 0 then d else 0) start of
        Just (a, rest) -> closing depth a rest
        Nothing -> case start of
          '(' : rest -> opening (depth + 1) rest
          _ -> Nothing

closing :: Int -> a -> Parser a
closing 0 a s = Just (a, s)
closing depth a s = after ')' s >>= closing (depth - 1) a

-- An operator of this precedence, between its operands.
parseInfix :: (Read a, Read b) => Int -> String -> (a -> b -> c) -> Int -> Parser c
parseInfix own name combine d s
  | d > own = Nothing
  | otherwise = do
      (a, afterLeft) <- parse (own + 1) s
      (b, rest) <- symbol name afterLeft >>= parse (own + 1)
      Just (combine a b, rest)

-- For derived instances: which of the names comes next.
nameAmong :: [String] -> Parser Int
nameAmong names s = case each try 0 names of
  Stop found -> Just found
  Next _ -> Nothing
  where
    try i name = maybe (Next (i + 1)) Stop (following name s >>= endOfName i)

orElse :: Maybe a -> Maybe a -> Maybe a
orElse first ~second = case first of { Nothing -> second; _ -> first }

instance Read Bool where
  hasParser ~_ = True
  parseBare _ ('T' : 'r' : 'u' : 'e' : rest) = endOfName True rest
  parseBare _ ('F' : 'a' : 'l' : 's' : 'e' : rest) = endOfName False rest
  parseBare _ _ = Nothing

instance Read () where
  hasParser ~_ = True
  parseBare _ s = fmap ((),) (after '(' s >>= after ')')

instance Read Char where
  hasParser ~_ = True
  parseBare _ s = characterLiteral s >>= \(c, width) -> Just (c, dropCells width s)
  parseBareList s = case s of
    '"' : inside -> stringWidth inside >>= \width -> Just (stringValue inside, dropCells width inside)
    _ -> parseElements s

instance Read a => Read [a] where
  hasParser ~xs = hasParser (elementOf xs)
  parseBare _ = parseBareList
  readPrec = readListPrec

-- The text is checked to its end first, and the elements are read from it again when they are used.
parseElements :: forall a. Read a => Parser [a]
parseElements s = after '[' s >>= \first -> case after ']' first of
  Just rest -> Just ([], rest)
  Nothing -> fmap (elements first,) (end first)
  where
    end :: String -> Maybe String
    end t = (parse 0 t :: Maybe (a, String)) >>= \(_, rest) -> case skipSpace rest of
      ',' : more -> end more
      ']' : more -> Just more
      _ -> Nothing
    elements :: String -> [a]
    elements t = case parse 0 t of
      Just (a, rest) -> a : maybe [] elements (after ',' rest)
      Nothing -> []
