-- A known prefix of a list that merges with itself.
hamming = 1 : m (map (*2) hamming) (m (map (*3) hamming) (map (*5) hamming))
m a@(x:xs) b@(y:ys) | x < y = x : m xs b | x > y = y : m a ys | otherwise = x : m xs ys
main = print (take 20 hamming)
