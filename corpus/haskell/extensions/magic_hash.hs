{-# LANGUAGE MagicHash #-}
twice# x = 2 * x
twice = 100
a # b = a + b

main = print (twice# 4, twice # 4)
