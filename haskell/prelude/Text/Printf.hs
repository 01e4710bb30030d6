-- `printf`. It takes its arguments one by one, by their types, so a constant format is taken apart at
-- compile time.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (formatArg), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Internal.Fields
import System.IO (Handle, hPutStr)

printf :: PrintfType r => String -> r
printf format = formatting (started format)

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = formattingTo handle (started format)

-- The format, how far it has been used, the arguments so far for `*`, and the text up to there.
data Progress = Progress (Kept String) !Int (Maybe Int) (Maybe Int) ~String

started :: String -> Progress
started format = Progress (keep format) 0 Nothing Nothing ""

class PrintfType r where
  formatting :: Progress -> r

class HPrintfType r where
  formattingTo :: Handle -> Progress -> r

-- It makes the result of an action `()`, where nothing else says so.
class IsUnit a | -> a where
  unit :: a

instance IsUnit () where
  unit = ()

instance IsChar c => PrintfType [c] where
  formatting progress = map fromChar (finish progress)

instance IsUnit a => PrintfType (IO a) where
  formatting progress = putStr (finish progress) >> pure unit

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  formatting progress a = formatting (given a progress)

instance IsUnit a => HPrintfType (IO a) where
  formattingTo handle progress = hPutStr handle (finish progress) >> pure unit

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  formattingTo handle progress a = formattingTo handle (given a progress)

finish :: Progress -> String
finish (Progress format start _ _ done) = case stretchAt (kept format) start of
  Stretch end hasEscapes isLast
    | isLast -> before start done (literally (kept format) start end hasEscapes)
    | otherwise -> done ++ if end + 1 == length (kept format) then errorShortFormat else errorMissingArgument

before :: Int -> String -> String -> String
before start ~done ~text = if start == 0 then text else done ++ text

given :: PrintfArg a => a -> Progress -> Progress
given a (Progress format start firstStar secondStar done) = case stretchAt text start of
  Stretch _ _ True -> Progress format start Nothing Nothing (done ++ perror "formatting string ended prematurely")
  Stretch percent hasEscapes _ -> case specifierAt text (percent + 1) of
    Specifier flags width precision afterNumbers
      | Nothing <- firstStar, width == star || precision == star -> waiting (Just (starred a)) Nothing
      | Nothing <- secondStar, width == star && precision == star -> waiting firstStar (Just (starred a))
      | !letter <- afterNumbers + if hasModifiers a then modifiersAt text afterNumbers else 0 ->
          let field = fieldOf flags (number width firstStar) (number precision (secondStar `orElse` firstStar))
              formatted = formatArg a (field (slice (text !!) afterNumbers letter) (characterAt letter)) ""
              leading = if percent == start then formatted else literally text start percent hasEscapes ++ formatted
           in Progress format (letter + 1) Nothing Nothing (before start done leading)
  where
    text = kept format
    waiting first second = Progress format start first second done
    number written ifStar = if written == star then ifStar else if written == absent then Nothing else Just written
    characterAt i = case drop i text of { c : _ -> c; [] -> errorShortFormat }

-- Plain text: where it ends, whether it has a `%%`, and whether the format ends with it.
data Stretch = Stretch !Int !Bool !Bool

stretchAt :: String -> Int -> Stretch
stretchAt text start = go start False
  where
    !size = length text
    go i hasEscapes
      | i >= size = Stretch size hasEscapes True
      | text !! i /= '%' = go (i + 1) hasEscapes
      | i + 1 < size && text !! (i + 1) == '%' = go (i + 2) True
      | otherwise = Stretch i hasEscapes False

literally :: String -> Int -> Int -> Bool -> String
literally text start end hasEscapes
  | hasEscapes = mapMaybe id (accumulate single False plain)
  | otherwise = plain
  where
    plain = take (end - start) (drop start text)
    single isSecond c = if isSecond then (False, Nothing) else (c == '%', Just c)

-- What stands between a `%` and its letter: flags, a width, a precision, and the offset after those.
data Specifier = Specifier !Flags !Int !Int !Int

data Flags = Flags {isLeft, isZero, isPlus, isSpaced, isAlternate :: !Bool}

star, absent :: Int
star = -1
absent = -2

specifierAt :: String -> Int -> Specifier
specifierAt text = flagged (Flags False False False False False)
  where
    !size = length text
    at i = if i < size then text !! i else '\0'
    flagged flags i = case at i of
      '-' -> flagged flags {isLeft = True} (i + 1)
      '0' -> flagged flags {isZero = True} (i + 1)
      '+' -> flagged flags {isPlus = True} (i + 1)
      ' ' -> flagged flags {isSpaced = True} (i + 1)
      '#' -> flagged flags {isAlternate = True} (i + 1)
      _ -> case numberAt absent i of
        (width, j)
          | at j == '.', (precision, end) <- numberAt 0 (j + 1) -> Specifier flags width precision end
          | otherwise -> Specifier flags width absent j
    numberAt ifNone i = if at i == '*' then (star, i + 1) else digits ifNone i
    digits n i = if isDigit (at i) then digits (10 * max 0 n + ord (at i) - 48) (i + 1) else (n, i)

-- How many letters there give an integer's size.
modifiersAt :: String -> Int -> Int
modifiersAt text i = case drop i text of
  c : rest | c == 'h' || c == 'l' -> if take 1 rest == [c] then 2 else 1
  'L' : _ -> 1
  _ -> 0

fieldOf :: Flags -> Maybe Int -> Maybe Int -> String -> Char -> FieldFormat
fieldOf Flags {..} width precision = FieldFormat (fmap abs width) precision adjustment sign isAlternate
  where
    adjustment
      | isLeft || maybe False (< 0) width = Just LeftAdjust
      | otherwise = if isZero then Just ZeroPad else Nothing
    sign = if isPlus then Just SignPlus else if isSpaced then Just SignSpace else Nothing
