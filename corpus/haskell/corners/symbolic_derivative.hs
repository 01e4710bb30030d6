-- Differentiating and simplifying a known expression.
data E = X | C Int | E :+ E | E :* E deriving (Show,Eq)
d X = C 1
d (C _) = C 0
d (a :+ b) = d a :+ d b
d (a :* b) = (d a :* b) :+ (a :* d b)
simp (a :+ b) = case (simp a, simp b) of
  (C 0, y) -> y
  (x, C 0) -> x
  (x, y) -> x :+ y
simp (a :* b) = case (simp a, simp b) of
  (C 0, _) -> C 0
  (C 1, y) -> y
  (x, C 1) -> x
  (x, y) -> x :* y
simp e = e
main = print (simp (d (d (X :* X :* (C 3 :+ X)))))
