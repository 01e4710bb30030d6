-- Finger trees (Hinze and Paterson, 2006). One type of node serves every depth, as a type for each
-- would need code for each.
module Internal.FingerTree where

-- The nodes of one tree or digit are equally deep. Each but an element has the number of those in it.
data Node a = Element a | Two !Int !(Node a) !(Node a) | Three !Int !(Node a) !(Node a) !(Node a)

data Digit a
  = D1 !(Node a)
  | D2 !(Node a) !(Node a)
  | D3 !(Node a) !(Node a) !(Node a)
  | D4 !(Node a) !(Node a) !(Node a) !(Node a)

-- The nodes in the middle are one deeper than those of the digits.
data Tree a = None | Single !(Node a) | Deep !Int !(Digit a) !(Tree a) !(Digit a)

sizeOfNode :: Node a -> Int
sizeOfNode (Element _) = 1
sizeOfNode (Two n _ _) = n
sizeOfNode (Three n _ _ _) = n

sizeOfDigit :: Digit a -> Int
sizeOfDigit (D1 a) = sizeOfNode a
sizeOfDigit (D2 a b) = sizeOfNode a + sizeOfNode b
sizeOfDigit (D3 a b c) = sizeOfNode a + sizeOfNode b + sizeOfNode c
sizeOfDigit (D4 a b c d) = sizeOfNode a + sizeOfNode b + sizeOfNode c + sizeOfNode d

sizeOf :: Tree a -> Int
sizeOf None = 0
sizeOf (Single a) = sizeOfNode a
sizeOf (Deep n _ _ _) = n

two :: Node a -> Node a -> Node a
two a b = Two (sizeOfNode a + sizeOfNode b) a b

three :: Node a -> Node a -> Node a -> Node a
three a b c = Three (sizeOfNode a + sizeOfNode b + sizeOfNode c) a b c

deep :: Digit a -> Tree a -> Digit a -> Tree a
deep l m r = Deep (sizeOfDigit l + sizeOf m + sizeOfDigit r) l m r

nodesOf :: Digit a -> [Node a]
nodesOf (D1 a) = a : []
nodesOf (D2 a b) = a : b : []
nodesOf (D3 a b c) = a : b : c : []
nodesOf (D4 a b c d) = a : b : c : d : []

opened :: Node a -> Digit a
opened (Two _ a b) = D2 a b
opened (Three _ a b c) = D3 a b c

cons :: Node a -> Tree a -> Tree a
cons !a None = Single a
cons a (Single b) = deep (D1 a) None (D1 b)
cons a (Deep n l m r) = case l of
  D1 b -> longer (D2 a b) m
  D2 b c -> longer (D3 a b c) m
  D3 b c d -> longer (D4 a b c d) m
  D4 b c d e -> longer (D2 a b) (cons (three c d e) m)
  where
    longer front middle = Deep (n + sizeOfNode a) front middle r

snoc :: Tree a -> Node a -> Tree a
snoc None !a = Single a
snoc (Single b) a = deep (D1 b) None (D1 a)
snoc (Deep n l m r) a = case r of
  D1 b -> longer m (D2 b a)
  D2 c b -> longer m (D3 c b a)
  D3 d c b -> longer m (D4 d c b a)
  D4 e d c b -> longer (snoc m (three e d c)) (D2 b a)
  where
    longer = Deep (n + sizeOfNode a) l

data View a = NoView | View !(Node a) !(Tree a)

viewFirst, viewLast :: Tree a -> View a
viewFirst None = NoView
viewFirst (Single a) = View a None
viewFirst (Deep n l m r) = case l of
  D1 a -> View a (withoutFront m r)
  D2 a b -> shorter a (D1 b)
  D3 a b c -> shorter a (D2 b c)
  D4 a b c d -> shorter a (D3 b c d)
  where
    shorter a front = View a (Deep (n - sizeOfNode a) front m r)
viewLast None = NoView
viewLast (Single a) = View a None
viewLast (Deep n l m r) = case r of
  D1 a -> View a (withoutBack l m)
  D2 b a -> shorter a (D1 b)
  D3 c b a -> shorter a (D2 c b)
  D4 d c b a -> shorter a (D3 d c b)
  where
    shorter a back = View a (Deep (n - sizeOfNode a) l m back)

withoutFront :: Tree a -> Digit a -> Tree a
withoutFront m r = case viewFirst m of { View a rest -> deep (opened a) rest r; NoView -> treeOf (nodesOf r) }

withoutBack :: Digit a -> Tree a -> Tree a
withoutBack l m = case viewLast m of { View a rest -> deep l rest (opened a); NoView -> treeOf (nodesOf l) }

treeOf :: [Node a] -> Tree a
treeOf = foldl' snoc None

-- With some nodes between the two.
joined :: Tree a -> [Node a] -> Tree a -> Tree a
joined None between t = foldr cons t between
joined (Single a) between t = cons a (foldr cons t between)
joined s between None = foldl' snoc s between
joined s between (Single a) = snoc (foldl' snoc s between) a
joined (Deep _ l m r) between (Deep _ l' m' r') = deep l (joined m (grouped (nodesOf r ++ between ++ nodesOf l')) m') r'
  where
    grouped (a : b : []) = two a b : []
    grouped (a : b : c : d : []) = two a b : two c d : []
    grouped (a : b : c : rest) = three a b c : grouped rest
    grouped _ = []

data Split a = Split !(Tree a) !(Node a) !(Tree a)

-- Around the node that has the element at an index, which is in range.
splitAround :: Int -> Tree a -> Split a
splitAround !_ (Single a) = Split None a None
splitAround i (Deep _ l m r)
  | i < front = among i l None (withoutFront m r)
  | i >= back = among (i - back) r (withoutBack l m) None
  | Split before a after <- splitAround (i - front) m =
      among (i - front - sizeOf before) (opened a) (withoutBack l before) (withoutFront after r)
  where
    !front = sizeOfDigit l
    back = front + sizeOf m
    among first digit start end = go first start (nodesOf digit)
      where
        go !j !before (a : rest)
          | j < sizeOfNode a = Split before a (foldr cons end rest)
          | otherwise = go (j - sizeOfNode a) (snoc before a) rest

-- The index is in range. It gives an `Element`.
elementAt :: Int -> Tree a -> Node a
elementAt !i (Single a) = inNode i a
elementAt i (Deep _ l m r)
  | i < front = inDigit i l
  | i < front + sizeOf m = elementAt (i - front) m
  | otherwise = inDigit (i - front - sizeOf m) r
  where
    !front = sizeOfDigit l
    inDigit !j digit = case digit of
      D1 a -> inNode j a
      D2 a b -> passing a (\k -> inNode k b) j
      D3 a b c -> passing a (passing b (\k -> inNode k c)) j
      D4 a b c d -> passing a (passing b (passing c (\k -> inNode k d))) j

inNode :: Int -> Node a -> Node a
inNode !i (Two _ a b) = passing a (\j -> inNode j b) i
inNode i (Three _ a b c) = passing a (passing b (\j -> inNode j c)) i
inNode _ element = element

passing :: Node a -> (Int -> Node a) -> Int -> Node a
passing a later i = if i < sizeOfNode a then inNode i a else later (i - sizeOfNode a)

-- Replaces each `Element` that is from the first index up to the second, by what the function makes of
-- its index and its content. It visits no other part of the tree.
replaced :: (Int -> a -> Node a) -> Int -> Int -> Tree a -> Tree a
replaced f !start !end = tree 0
  where
    isOutside i size = i >= end || i + size <= start
    tree !i t = case t of
      Single a -> Single (node i a)
      Deep n l m r | not (isOutside i n) ->
        Deep n (digit i l) (tree (i + sizeOfDigit l) m) (digit (i + n - sizeOfDigit r) r)
      _ -> t
    digit = onDigit node
    node !i a = if isOutside i (sizeOfNode a) then a else onNode f node i a

mapped :: (Int -> a -> Node b) -> Tree a -> Tree b
mapped f = tree 0
  where
    tree !_ None = None
    tree i (Single a) = Single (node i a)
    tree i (Deep n l m r) = Deep n (onDigit node i l) (tree (i + sizeOfDigit l) m) (onDigit node (i + n - sizeOfDigit r) r)
    node !i a = onNode f node i a

-- Each function is told the index of the first element of what it is given.
onDigit :: (Int -> Node a -> Node b) -> Int -> Digit a -> Digit b
onDigit f i (D1 a) = D1 (f i a)
onDigit f i (D2 a b) = D2 (f i a) (f (i + sizeOfNode a) b)
onDigit f i (D3 a b c) = let !j = i + sizeOfNode a in D3 (f i a) (f j b) (f (j + sizeOfNode b) c)
onDigit f i (D4 a b c d) =
  let { !j = i + sizeOfNode a; !k = j + sizeOfNode b } in D4 (f i a) (f j b) (f k c) (f (k + sizeOfNode c) d)

onNode :: (Int -> a -> Node b) -> (Int -> Node a -> Node b) -> Int -> Node a -> Node b
onNode f _ i (Element x) = f i x
onNode _ f i (Two n a b) = Two n (f i a) (f (i + sizeOfNode a) b)
onNode _ f i (Three n a b c) = let !j = i + sizeOfNode a in Three n (f i a) (f j b) (f (j + sizeOfNode b) c)

forwardsOnto, backwardsOnto :: Tree a -> [a] -> [a]
forwardsOnto None rest = rest
forwardsOnto (Single a) rest = nodeForwards a rest
forwardsOnto (Deep _ l m r) rest = foldr nodeForwards (forwardsOnto m (foldr nodeForwards rest (nodesOf r))) (nodesOf l)
backwardsOnto None rest = rest
backwardsOnto (Single a) rest = nodeBackwards rest a
backwardsOnto (Deep _ l m r) rest = foldl nodeBackwards (backwardsOnto m (foldl nodeBackwards rest (nodesOf l))) (nodesOf r)

nodeForwards :: Node a -> [a] -> [a]
nodeForwards (Element x) rest = x : rest
nodeForwards (Two _ a b) rest = nodeForwards a (nodeForwards b rest)
nodeForwards (Three _ a b c) rest = nodeForwards a (nodeForwards b (nodeForwards c rest))

nodeBackwards :: [a] -> Node a -> [a]
nodeBackwards rest (Element x) = x : rest
nodeBackwards rest (Two _ a b) = nodeBackwards (nodeBackwards rest a) b
nodeBackwards rest (Three _ a b c) = nodeBackwards (nodeBackwards (nodeBackwards rest a) b) c
