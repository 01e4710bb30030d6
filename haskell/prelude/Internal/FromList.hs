-- A container is shown and read as `fromList` of a list.
module Internal.FromList where

showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList d xs = showParen (d > 10) (showString "fromList " . shows xs)

readsFromList :: Read a => Int -> ([a] -> b) -> ReadS b
readsFromList d make = readParen (d > 10) (\s -> [(make xs, u) | ("fromList", t) <- lex s, (xs, u) <- readsPrec 11 t])
