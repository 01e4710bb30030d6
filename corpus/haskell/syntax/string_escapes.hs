-- Character escapes, string gaps, and how show writes them back.
import Data.Char (chr, ord)

poem :: String
poem = "one, \
       \two,\n\
\three\   \!"

main :: IO ()
main = do
  n <- readLn
  putStrLn poem
  putStrLn "tab\there \"quoted\" back\\slash 'single' \'also\'"
  print (map ord "\a\b\f\n\r\t\v\0")
  print (map ord "\65\x41\o101\^A\^[\ESC\DEL\NUL\SP")
  print (length "\SOH", length "\SO\&H", length "\12\&3", length "\&")
  print "\SO\&H \1234\&5 \1234x \200 \DEL"
  print ['\'', '"', '\\']
  print ('\'', '"', '\\', '\n', '\1114111')
  print (map chr [n .. n + 12])
  putStrLn (show (show "a\"b"))
  putStrLn "\955x. \x3bb\&b"
