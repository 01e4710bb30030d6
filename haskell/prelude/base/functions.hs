-- Booleans, tuples, Maybe, Either and the combinators on functions.

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

data Bool = False | True deriving (Eq, Ord, Show, Enum, Bounded)

data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Enum, Bounded)

data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read, Functor)

data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read, Functor)

data () = () deriving (Eq, Ord, Show, Enum, Bounded)

data (,) a b = (,) a b deriving (Eq, Ord, Show, Read, Bounded)

data (,,) a b c = (,,) a b c deriving (Eq, Ord, Show, Read, Bounded)

data (,,,) a b c d = (,,,) a b c d deriving (Eq, Ord, Show, Read, Bounded)

data (,,,,) a b c d e = (,,,,) a b c d e deriving (Eq, Ord, Show, Read, Bounded)

data (,,,,,) a b c d e f = (,,,,,) a b c d e f deriving (Eq, Ord, Show, Read, Bounded)

data (,,,,,,) a b c d e f g = (,,,,,,) a b c d e f g deriving (Eq, Ord, Show, Read, Bounded)

data (,,,,,,,) a b c d e f g h = (,,,,,,,) a b c d e f g h deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,) a b c d e f g h i = (,,,,,,,,) a b c d e f g h i
  deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,,) a b c d e f g h i j = (,,,,,,,,,) a b c d e f g h i j
  deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,,,) a b c d e f g h i j k = (,,,,,,,,,,) a b c d e f g h i j k
  deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,,,,) a b c d e f g h i j k l = (,,,,,,,,,,,) a b c d e f g h i j k l
  deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,,,,,) a b c d e f g h i j k l m = (,,,,,,,,,,,,) a b c d e f g h i j k l m
  deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,,,,,,) a b c d e f g h i j k l m n = (,,,,,,,,,,,,,) a b c d e f g h i j k l m n
  deriving (Eq, Ord, Show, Bounded)

data (,,,,,,,,,,,,,,) a b c d e f g h i j k l m n o = (,,,,,,,,,,,,,,) a b c d e f g h i j k l m n o
  deriving (Eq, Ord, Show, Bounded)

(&&), (||) :: Bool -> Bool -> Bool
a && ~b = if a then b else False
a || ~b = if a then True else b

not :: Bool -> Bool
not a = if a then False else True

otherwise :: Bool
otherwise = True

maybe :: b -> (a -> b) -> Maybe a -> b
maybe ~none ~some m = case m of
  Nothing -> none
  Just a -> some a

either :: (a -> c) -> (b -> c) -> Either a b -> c
either ~left ~right e = case e of
  Left a -> left a
  Right b -> right b

fst :: (a, b) -> a
fst (a, _) = a

snd :: (a, b) -> b
snd (_, b) = b

curry :: ((a, b) -> c) -> a -> b -> c
curry f a b = f (a, b)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f (lazyPair -> (a, b)) = f a b

id :: a -> a
id a = a

const :: a -> b -> a
const ~a ~_ = a

asTypeOf :: a -> a -> a
asTypeOf a ~_ = a

(.) :: (b -> c) -> (a -> b) -> a -> c
(f . g) a = f (g a)

flip :: (a -> b -> c) -> b -> a -> c
flip f ~b ~a = f a b

($), ($!) :: (a -> b) -> a -> b
f $ ~a = f a
f $! !a = f a

until :: (a -> Bool) -> (a -> a) -> a -> a
until done next = go
  where
    go a = if done a then a else go (next a)
