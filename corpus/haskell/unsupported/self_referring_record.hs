-- expect: reject: needed to compute itself
-- The fields of a record are strict.
data P = P {w :: Int, area :: Int}
mk n = p where p = P {w = n, area = w p * 2}
main = readLn >>= print . area . mk
