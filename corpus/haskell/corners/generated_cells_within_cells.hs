{-# LANGUAGE BangPatterns, LambdaCase #-}
import Data.Bits ((.&.))
import Data.Int
import Data.List

infixr 3 -->
(-->) :: (Maybe Word, (Token, Ordering), Int) -> String -> IO Int
(v3', (v4, v5), x6) --> _ = do
        f13 <- ((seq (if d7 < 1 then x10 else risky8) $ return (\ !v11 x12 -> fromEnum --
          v11)) :: IO (Shape -> Int -> Int))
        return x6 <* (return (length (show v9)) :: IO Int)
  where
          d7 = x6 `mod` 2
          Just risky8 = if d7 > 0 then Just (maxBound :: Int16) else Nothing
          (v9, x10) = maybe (v4, last ((-13) : [risky8 | _ <- [1 .. d7]])) (\_ -> (v4,
            fromIntegral (fromEnum v5))) $ Just Dot

choose :: Bool -> a -> a -> a
choose True x _ = x
choose _ _ y = y

data Shape = Dot | Ring
  deriving (Enum, Show)

data Token = Open | Close | Digit | End' [Shape] deriving Show

main :: IO ()
main = do
        x1 <- readLn :: IO Int --- where { in "
        x2 <- readLn :: IO Int16
        x14 <- fst (maybe ((Just 54, (Digit, EQ), fromIntegral x2), x2) (\_ -> ((Just
          0, (Digit, LT), x1), fromIntegral x1)) (Just x1) :: ((Maybe Word, (Token, Ordering), Int), Int16))
          --> replicate (x1 `mod` 7) (if x1 < -6594497130277174147 then 'e' else '\'')
        let (x17, x18) = foldl' (\ !v15 x16 -> v15) (x1, x2) [x14, x14 + 3 .. x14 + 10]
            x19
              | even x18 = x17
              | otherwise = x14
        x20 <- ((do if odd x17 then print x17 else print x19
                    choose (x17 > -16) (return x18) (return (-19))) :: IO Int16)
        print ([(fromIntegral x22 + 8) `quot` max 1 3 | _ <- ((\x21 -> [0..fromIntegral
          (x1 `mod` 6)]) x20 :: [Int16]), let
                  x22 = last (x2 : [x20])] :: [Int])
        putStrLn (do x23 <- drop (x19 `mod` 5) [0..x17 `mod` 5]
                     take (x23 `mod` 7) (iterate (\c24 -> c24) '\n'))
        print ((if foldr (const (\ok25 -> ok25)) (even x20) [x17, x17, x19]
          then if even x14
          then if even x1
          then \x26 -> [Just Ring, Nothing]
          else \ !x27_é -> [Just Ring, Just Dot]
          else \case -1 | 1 <- x17 -> [Just Ring]
                     x28
                       | f31 <- (flip (\c29 x30 -> 1) x28 :: Char -> Word), x18 /= 0 -> [Just
                       Dot, Nothing] -- note
                       | otherwise -> [Just Ring, Just Dot]
          else let d32 = (-14 :: Int) `mod` 3
                   Just risky33 = if d32 > 0 then Just (1 .&. 2 :: Word) else Nothing
          in \case
                  x34@2 | even (if d32 < 1 then 6 else risky33) -> [Nothing, Just Dot]
                  x35@3 | odd x35 -> [Just Dot, Just Ring]
                  x36
                    | 2 <- x14 -> [Just Ring, Nothing]
                    | otherwise -> [Just Dot, Nothing]) (-x17) :: [Maybe Shape])
        putStrLn "done"
