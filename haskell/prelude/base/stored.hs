-- The arrays and queues that are in place, in code with an arena. The compiler calls these for their
-- primitives. They are values there, which any number of owners may keep.

-- With its capacity. One that has elements has their number too.
data Stored a = Unused !Int | Stored !Int !Int !(Block a)

newStored :: Int -> World -> (World, Stored a)
newStored capacity w = let !array = Unused capacity in (w, array)

-- Traps as an index that is out of bounds does.
outOfBounds :: () -> a
outOfBounds _ = readLimb (newLimbs 0) 0 () `seq` undefined

-- The block is copied only if something else still has it.
withElement :: Block a -> Int -> a -> Block a
withElement block i x = case primCopyBlock block () of
  (after, own) -> case primWriteBlock own i x after of (_, ()) -> own

pushStored :: Stored a -> a -> Stored a
pushStored (Unused capacity) x
  | capacity > 0 = Stored capacity 1 (snd (primNewBlock capacity x ()))
  | otherwise = outOfBounds ()
pushStored (Stored capacity n block) x = Stored capacity (n + 1) (withElement block n x)

lengthStored :: Stored a -> (Stored a, Int)
lengthStored array@(Unused _) = (array, 0)
lengthStored array@(Stored _ n _) = (array, n)

atStored :: Stored a -> Int -> a
atStored (Stored _ n block) i | i < n = snd (primReadBlock block i ())
atStored _ _ = outOfBounds ()

getStored :: Stored a -> Int -> (Stored a, a)
getStored array i = let !x = atStored array i in (array, x)

setStored :: Stored a -> Int -> a -> Stored a
setStored (Stored capacity n block) i x | i < n = Stored capacity n (withElement block i x)
setStored _ _ _ = outOfBounds ()

-- A queue, as its first items and its last ones reversed. Taking them one after another takes constant
-- time for each.
data Rope a = Rope !(Items a) !(Items a)

data Items a = NoItems | Item !a !(Items a) | Spliced !(Rope a) !(Items a)

data RopeView a = NoFront | RopeFront !() !a !(Rope a)

emptyRope :: Rope a
emptyRope = Rope NoItems NoItems

consRope :: () -> a -> Rope a -> Rope a
consRope _ x (Rope front back) = Rope (Item x front) back

snocRope :: Rope a -> () -> a -> Rope a
snocRope (Rope front back) _ x = Rope front (Item x back)

appendRope :: Rope a -> Rope a -> Rope a
appendRope (Rope front back) later = Rope front (Spliced later back)

viewRope :: Rope a -> RopeView a
viewRope (Rope front back) = case front of
  Item x rest -> RopeFront () x (Rope rest back)
  _ -> case withItemFirst front back of
    Rope (Item x rest) later -> RopeFront () x (Rope rest later)
    _ -> NoFront

withItemFirst :: Items a -> Items a -> Rope a
withItemFirst front@(Item _ _) !back = Rope front back
withItemFirst NoItems NoItems = emptyRope
withItemFirst NoItems back = withItemFirst (reversedOnto back NoItems) NoItems
withItemFirst (Spliced (Rope first final) rest) back = case first of
  NoItems -> withItemFirst (reversedOnto final rest) back
  Item x more -> Rope (Item x (Spliced (Rope more final) rest)) back
  Spliced inside more -> withItemFirst (Spliced inside (Spliced (Rope more final) rest)) back

reversedOnto :: Items a -> Items a -> Items a
reversedOnto NoItems !done = done
reversedOnto (Item x rest) done = reversedOnto rest (Item x done)
reversedOnto (Spliced rope rest) done = reversedOnto rest (Spliced rope done)

-- An index of a top-level list, so that `!!` takes constant time. The compiler makes a table of a list
-- that it can compute.
data ListIndex a = Tabulated Int (Int -> a) | Growing (Block (Reached a))

-- The number of elements that have been reached, the room for them, those elements, and the rest.
data Reached a = Reached !Int !Int !(Block (Maybe a)) [a]

indexOfList :: [a] -> ListIndex a
indexOfList xs = Growing $! snd (primNewBlock 1 (Reached 0 16 (snd (primNewBlock 16 Nothing ())) xs) ())

-- The position comes first, as to compute it may move the index on.
indexedAt :: ListIndex a -> Int -> a
indexedAt (Tabulated size at) !i = table at size !! i
indexedAt (Growing index) !i = case primReadBlock index 0 () of
  (_, Reached n _ block _) | i >= 0 && i < n, (_, Just x) <- primReadBlock block i () -> x
  _ -> reachIndexed index i

-- To find a cell, the list may ask for the elements before it. It cannot ask for one after.
reachIndexed :: Block (Reached a) -> Int -> a
reachIndexed index i = case primReadBlock index 0 () of
  (_, Reached n room block rest)
    | i < 0 -> error "Prelude.!!: negative index"
    | x : more <- rest ->
        let !room' = if n < room then room else 2 * room
            !block' = if n < room then block else moved 0 (snd (primNewBlock room' Nothing ()))
            moved j !larger
              | j < n, (_, old) <- primReadBlock block j (), (_, ()) <- primWriteBlock larger j old () = moved (j + 1) larger
              | otherwise = larger
         in case (primWriteBlock block' n (Just x) (), primWriteBlock index 0 (Reached (n + 1) room' block' more) ()) of
              ((_, ()), (_, ())) -> if i == n then x else reachIndexed index i
    | otherwise -> error "Prelude.!!: index too large"
