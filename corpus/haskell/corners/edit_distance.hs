-- Edit distance by rows, on known strings.
ed a b = last (foldl f [0..length a] b) where
  f xs@(x:r) c = scanl g (x+1) (zip3 a xs r) where g z (d,p,q) = minimum [q+1,z+1,p+fromEnum (c/=d)]
main = print (ed "kitten" "sitting")
