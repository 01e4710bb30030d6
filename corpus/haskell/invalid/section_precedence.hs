-- expect: reject: binds more tightly
-- The operator of a section must bind least.
main = print ((+ 1 + 2) 3, (* 1 + 2) 3)
