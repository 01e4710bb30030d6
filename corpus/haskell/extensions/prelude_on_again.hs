{-# LANGUAGE RebindableSyntax, NoRebindableSyntax, CPP, NoCPP, ImplicitPrelude #-}
main = print (sum [1, 2])
