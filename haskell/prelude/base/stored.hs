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

-- An index of a top-level list, so that `!!` takes constant time. It has the number of elements that
-- have been reached, the room for them, those elements, and the rest of the list.
data ListIndex a = ListIndex !Int !Int !(Block (Maybe a)) [a]

indexOfList :: [a] -> Block (ListIndex a)
indexOfList xs = snd (primNewBlock 1 (ListIndex 0 16 (snd (primNewBlock 16 Nothing ())) xs) ())

indexedAt :: Block (ListIndex a) -> Int -> a
indexedAt index i = case primReadBlock index 0 () of
  (_, ListIndex n _ block _) | i >= 0 && i < n, (_, Just x) <- primReadBlock block i () -> x
  _ -> reachIndexed index i

-- To find a cell, the list may ask for the elements before it. It cannot ask for one after.
reachIndexed :: Block (ListIndex a) -> Int -> a
reachIndexed index i = case primReadBlock index 0 () of
  (_, ListIndex n room block rest)
    | i < 0 -> error "Prelude.!!: negative index"
    | x : more <- rest ->
        let !room' = if n < room then room else 2 * room
            !block' = if n < room then block else moved 0 (snd (primNewBlock room' Nothing ()))
            moved j !larger
              | j < n, (_, old) <- primReadBlock block j (), (_, ()) <- primWriteBlock larger j old () = moved (j + 1) larger
              | otherwise = larger
         in case (primWriteBlock block' n (Just x) (), primWriteBlock index 0 (ListIndex (n + 1) room' block' more) ()) of
              ((_, ()), (_, ())) -> if i == n then x else reachIndexed index i
    | otherwise -> error "Prelude.!!: index too large"
