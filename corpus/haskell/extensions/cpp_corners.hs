{-# OPTIONS_GHC -cpp -DSTEP=3 -DTWICE(x)=x+x #-}
#if __GLASGOW_HASKELL__ >= 800 && (1 << 3) - 0x8 == 0 && (0 ? 1 / 0 : 1) && !defined NOTHING
{-# LANGUAGE LambdaCase #-}
#endif
#define QUOTED(name) "name"
#define JOINED(a, b) a/**/b
#define APPLY TWICE
#define EMPTY() 0
#  ifdef STEP /* it is */
#    undef EMPTY
#    define EMPTY() 1
#  elif 1 / 0
#    error never
#  endif

onetwo :: Int
onetwo = 12

main :: IO ()
main = do
  print (STEP * 2, "STEP /* kept */", JOINED(one,two), APPLY(STEP), EMPTY()) /* a comment
  of C */
  putStrLn QUOTED(a b)
  print (TWICE(max (1)
     2))
  (\case { '"' -> print STEP; _ -> pure () }) '"'
