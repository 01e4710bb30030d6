{-# LANGUAGE BangPatterns #-}

infixl 9 :+:

class Weighed a where weight :: a -> Int
		      describe :: a -> Maybe Int
		      describe it5 = uncurry (\x6 x7 -> Just 0) ((weight it5), (weight it5))

class Weighed a => Scaled a where
    scale :: a -> Int -> Int
    scale it8 x9 = maybe (-5) (\x10' -> x10') (describe it8) `mod` 100 + x9

instance Weighed Shape where
    weight (1 :+: x11) = x11
    weight v13@(x12 :+: 1) = -16
    weight v14 = 0
instance Scaled Shape

instance Weighed Int where
    weight 2 = 9223372036854775807 {- outer {- inner -} -- still outer -}
    weight 3 = 0x11
    weight x15 = x15
instance Scaled Int

choose True x _ = x
choose _ _ y = y

instance (Weighed a, Weighed b) => Weighed (Either a b) where
    weight (Left it16') = if (weight it16') > 0o36 then (weight it16') else maybe 129 -- note
      (\x17 -> x17) (describe it16')
    weight (Right it18) = choose (maybe 109 (\x20 -> x20) (describe it18) > 50) (weight it18)
      (maybe 0o5 (\x19 -> x19) (describe it18))
instance (Scaled a, Scaled b) => Scaled (Either a b) where
    scale (Left it21) x22 = (signum $ (scale it21) (weight it21)) + x22
    scale (Right it23) x24 = (scale it23) (weight it23) + 5 + x24

assess :: Scaled a => a -> String
assess it25 = ("\SO\&H" ++ "\8594\&1") ++ show ((scale it25) (weight it25))

go37 :: Int -> Char -> String
go37 0 c40 = assess (Right 0x4 :: Either (Either Int Int) Int) ++ show (fromEnum c40)
go37 x43 c44
  | length (assess $ x43 :+: x43) < 2 = go37 (x43 - 1) '\n' ++ [c44] ++ go37 (x43 `div` 2)
  c44
  | otherwise = '"' : go37 (x43 - 1) c44

data Shape = Dot (Int, Int) | Int :+: Int | Box { field1 :: (Int, Int, Int) } deriving Show

data Token = Open { field2' :: Int, field3 :: String, field4 :: Shape }

main = do
    x26 <- readLn :: IO Int
    x27 <- readLn :: IO Int
    print (maxBound :: Int)
    print (maybe (Just (Box { field1 = (length (assess (Box (x27, x27, x26))), weight
      (Left (Dot (x27, x26)) :: Either Shape Int), -6) })) ((\x32 -> Just (Box (x27,
      x32, x32))) . ((\(Open { field2' = x29, field3 = !xs30, field4 = v31 }) -> x29) :: Token -> Int))
      (Just (Open x27 (assess (Right x26 :: Either (Either Int Int) Int)) (Box { field1 = (-19,
      74, maybe 9223372036854775807 (\x28 -> x28) (describe (Right x26 :: Either (Either Int Int) Int))) }))),
      uncurry (\(x34, x35) x36 -> assess (Right 4 :: Either (Either Int Int) Int)) ((weight
      (Right x26 :: Either (Either Int Int) Int), maybe 114 (\x33 -> x33) (describe (Right
      x26 :: Either Shape Int))), x27))
    print (go37 (x26 `mod` 7) '\n')
    print (scale (Left (x26 :+: x27) :: Either Shape Int) x26)
    print (scale (Right x27 :: Either (Either Int Int) Int) x27)
    putStrLn "done"
