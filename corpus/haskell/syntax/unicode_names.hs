{-# LANGUAGE UnicodeSyntax #-}
-- Unicode in names, operators, keywords and strings.
import Data.Char (ord, toUpper)

data Größe = Klein | Mittel | Groß deriving (Show, Eq, Ord, Enum)

infixr 9 ∘
(∘) ∷ (β → γ) → (α → β) → α → γ
(f ∘ g) x = f (g x)

infix 4 ∈, ≤
(∈) ∷ Eq α ⇒ α → [α] → Bool
(∈) = elem

(≤) ∷ Int → Int → Bool
(≤) = (<=)

φ ∷ Int → Int
φ n = length [κ | κ ← [1 .. n], gcd κ n == 1]

main ∷ IO ()
main = do
  número ← readLn
  let δ' = φ número
      сумма = (sum ∘ map φ) [1 .. número]
  print (δ', сумма, δ' ≤ 4, Groß ∈ [Klein ..])
  print [Klein ..]
  putStrLn ("φ(" ++ show número ++ ") → " ++ show δ' ++ " ✓ 日本語 🎉")
  print ("naïve λ", 'é', ord '→')
  putStrLn (map toUpper "café")
