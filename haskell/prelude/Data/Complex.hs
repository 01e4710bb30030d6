module Data.Complex
  (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Foreign.Ptr
import Internal.Storable

infix 6 :+

data Complex a = !a :+ !a
  deriving (Eq, Show, Functor, Foldable, Traversable)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar size angle = (size * cos angle) :+ (size * sin angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

magnitude, phase :: RealFloat a => Complex a -> a
magnitude z = case shrunk z of x :+ y -> scaleFloat (scaleOf z) (sqrt (x * x + y * y))
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

scaleOf :: RealFloat a => Complex a -> Int
scaleOf (x :+ y) = max (exponent x) (exponent y)

-- Near to 1, so that its squares neither overflow nor vanish.
shrunk :: RealFloat a => Complex a -> Complex a
shrunk z = fmap (scaleFloat (negate (scaleOf z))) z

instance Read a => Read (Complex a) where
  hasParser ~_ = True
  parseBare d s = parseInfix 6 ":+" (:+) d s

instance Applicative Complex where
  pure a = a :+ a
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance Storable a => Storable (Complex a) where
  sizeOf ~z = 2 * sizeOf (realPart z)
  alignment ~z = alignment (realPart z)
  roomFor ~z = 2 * roomFor (realPart z)
  peek p = (:+) <$> peek (castPtr p) <*> peekElemOff (castPtr p) 1
  poke p (x :+ y) = poke (castPtr p) x >> pokeElemOff (castPtr p) 1 y

instance RealFloat a => Num (Complex a) where
  (x :+ y) + (u :+ v) = (x + u) :+ (y + v)
  (x :+ y) - (u :+ v) = (x - u) :+ (y - v)
  (x :+ y) * (u :+ v) = (x * u - y * v) :+ (x * v + y * u)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else let !size = magnitude z in fmap (/ size) z
  fromInteger n = fromInteger n :+ 0
  fromMachine n = fromMachine n :+ 0
  isRounded ~_ = True

instance RealFloat a => Fractional (Complex a) where
  (x :+ y) / divisor@(u :+ v) = case shrunk divisor of
    u' :+ v' -> let !size = u * u' + v * v' in ((x * u' + y * v') / size) :+ ((y * u' - x * v') / size)
  fromRational a = fromRational a :+ 0
  fromLiteral a = fromLiteral a :+ 0
  fromDouble a = fromDouble a :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  base@(x :+ y) ** power@(real :+ _)
    | power == 0 = 1
    | base == 0 = byReal 0 endless
    | isInfinite x || isInfinite y = byReal endless 0
    | otherwise = exp (log base * power)
    where
      endless = (1 / 0) :+ 0
      byReal ifPositive ifNegative = case compare real 0 of
        GT -> ifPositive
        LT -> ifNegative
        EQ -> pure (0 / 0)
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = lesser :+ signed greater
    | otherwise = greater :+ signed lesser
    where
      greater = sqrt ((magnitude z + abs x) / 2)
      lesser = abs y / (greater * 2)
      signed a = if y < 0 then negate a else a
  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  sinh (x :+ y) = (cos y * sinh x) :+ (sin y * cosh x)
  cosh (x :+ y) = (cos y * cosh x) :+ (sin y * sinh x)
  asin z@(x :+ y) = case log ((negate y :+ x) + sqrt (1 - z * z)) of u :+ v -> v :+ negate u
  acos z = case sqrt (1 - z * z) of x :+ y -> case log (z + (negate y :+ x)) of u :+ v -> v :+ negate u
  atan z@(x :+ y) = case log (((1 - y) :+ x) / sqrt (1 + z * z)) of u :+ v -> v :+ negate u
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 =
        let !excess = 2 * x + x * x + y * y in log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 (1 + x) y
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | x * x + y * y < 1 =
        let !grown = expm1 x
            !half = sin (y / 2)
            !turned = -2 * half * half
         in (grown * turned + grown + turned) :+ ((grown + 1) * sin y)
    | otherwise = exp z - 1
