-- Exercism "Allergies": decode a score into a list of allergens.
import Data.Bits (testBit)

data Allergen
  = Eggs
  | Peanuts
  | Shellfish
  | Strawberries
  | Tomatoes
  | Chocolate
  | Pollen
  | Cats
  deriving (Bounded, Enum, Eq, Show)

isAllergicTo :: Allergen -> Int -> Bool
isAllergicTo = flip testBit . fromEnum

allergies :: Int -> [Allergen]
allergies score = filter (`isAllergicTo` score) [minBound ..]

main :: IO ()
main = do
  score <- readLn
  print (allergies score)
  print (Peanuts `isAllergicTo` score)
  print (allergies 256)
