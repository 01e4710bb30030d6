-- The arrays and queues that are in place, in code with an arena. The compiler calls these for their
-- primitives. They are values there, which any number of owners may keep.

-- With its capacity. One that has elements has their number too.
data Stored a = Unused !Int | Stored !Int !Int !(Block a)

newStored :: Int -> World -> (World, Stored a)
newStored capacity w = let !array = Unused capacity in (w, array)

-- Traps as an index that is out of bounds does.
outOfBounds :: a
outOfBounds = readLimb (newLimbs 0) 0 () `seq` undefined

-- The block is copied only if something else still has it.
withElement :: Block a -> Int -> a -> Block a
withElement block i x = case primCopyBlock block () of
  (after, own) -> case primWriteBlock own i x after of (_, ()) -> own

pushStored :: Stored a -> a -> Stored a
pushStored (Unused capacity) x
  | capacity > 0 = Stored capacity 1 (snd (primNewBlock capacity x ()))
  | otherwise = outOfBounds
pushStored (Stored capacity n block) x = Stored capacity (n + 1) (withElement block n x)

lengthStored :: Stored a -> (Stored a, Int)
lengthStored array@(Unused _) = (array, 0)
lengthStored array@(Stored _ n _) = (array, n)

atStored :: Stored a -> Int -> a
atStored (Stored _ n block) i | i < n = snd (primReadBlock block i ())
atStored _ _ = outOfBounds

getStored :: Stored a -> Int -> (Stored a, a)
getStored array i = let !x = atStored array i in (array, x)

setStored :: Stored a -> Int -> a -> Stored a
setStored (Stored capacity n block) i x | i < n = Stored capacity n (withElement block i x)
setStored _ _ _ = outOfBounds

-- A queue. Taking its elements one after another takes constant time for each.
data Rope a = NoItems | Item !a !(Rope a) | Spliced !(Rope a) !(Rope a)

data RopeView a = NoFront | RopeFront !() !a !(Rope a)

emptyRope :: Rope a
emptyRope = NoItems

consRope :: () -> a -> Rope a -> Rope a
consRope _ = Item

snocRope :: Rope a -> () -> a -> Rope a
snocRope rope _ x = appendRope rope (Item x NoItems)

appendRope :: Rope a -> Rope a -> Rope a
appendRope NoItems !back = back
appendRope front back = Spliced front back

viewRope :: Rope a -> RopeView a
viewRope NoItems = NoFront
viewRope (Item x rest) = RopeFront () x rest
viewRope (Spliced NoItems back) = viewRope back
viewRope (Spliced (Item x rest) back) = RopeFront () x (appendRope rest back)
viewRope (Spliced (Spliced first second) back) = viewRope (Spliced first (Spliced second back))
