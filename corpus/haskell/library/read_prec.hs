import Control.Applicative
import Text.Read

data Level = Off | On Int | Raw Char String deriving (Show)

instance Read Level where
  readPrec = parens (choice [off, on] <++ raw)
    where
      off = do { Ident "off" <- lexP; return Off }
      on = prec 10 (do { Ident "on" <- lexP; On <$> step readPrec }) +++ do
        Punc "{" <- lexP
        n <- reset readPrec
        Punc "}" <- lexP
        return (On n)
      raw = pfail <|> (get >>= \c -> if c == '!' then Raw <$> get <*> (take 1 <$> look) else empty)
  readListPrec = readListPrecDefault
  readList = readListDefault

-- It has two readings of `aa`.
newtype Run = Run Int deriving (Show)

instance Read Run where
  readsPrec _ s = [(Run n, drop n s) | n <- [length (takeWhile (== 'a') s), 1], n > 0]

kind :: Lexeme -> String
kind token = case token of
  Char c -> show c
  String s -> s
  Punc s -> "punc " ++ s
  Ident s -> "name " ++ s
  Symbol s -> "symbol " ++ s
  Number _ -> "number"
  EOF -> "end"

main :: IO ()
main = do
  getLine >>= \s -> print (reads s :: [(Level, String)])
  getLine >>= \s -> print (readMaybe s :: Maybe [Level])
  getLine >>= \s -> print (readMaybe s :: Maybe (Maybe Level))
  getLine >>= \s -> print (readPrec_to_S ((get >> get) +++ get) minPrec s, readPrec_to_S (readS_to_Prec (const lex)) 0 s, reads s :: [(Run, String)], readEither s :: Either String Run, readEither (take 1 s) :: Either String Run)
  getLine >>= mapM_ (print . map (kind . fst) . readPrec_to_S lexP 0) . ("" :) . words
