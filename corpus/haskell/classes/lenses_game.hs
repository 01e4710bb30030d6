{-# LANGUAGE RankNTypes #-}
-- Van Laarhoven lenses and a traversal over nested records.
import Data.Function ((&))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Monoid (Sum (..))

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

data Point = Point { _x, _y :: Int } deriving Show
data Unit = Unit { _health :: Int, _position :: Point } deriving Show

lens :: (s -> a) -> (s -> a -> s) -> Lens s a
lens get set f s = set s <$> f (get s)

x, y :: Lens Point Int
x = lens _x (\p v -> p { _x = v })
y = lens _y (\p v -> p { _y = v })

health :: Lens Unit Int
health f u = fmap (\h -> u { _health = h }) (f (_health u))

position :: Lens Unit Point
position f (Unit h p) = Unit h <$> f p

coords :: Applicative f => (Int -> f Int) -> Point -> f Point
coords f (Point a b) = Point <$> f a <*> f b

infixl 8 ^.
infixr 4 %~, .~
s ^. l = getConst (l Const s)
l %~ f = runIdentity . l (Identity . f)
l .~ v = l %~ const v

main :: IO ()
main = do
  damage <- readLn
  let orc = Unit 100 (Point 3 4)
      hurt = orc & health %~ subtract damage & position . x .~ (-1)
  print hurt
  print (hurt ^. position . y)
  print (hurt & position . coords %~ (* damage))
  print (getSum (getConst ((position . coords) (Const . Sum) hurt)))
