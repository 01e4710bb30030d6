-- Café crème, saved as Latin-1.
{- Naïve {- © -} -}
main :: IO ()
main = putStrLn "cafÃ©" -- déjà vu
