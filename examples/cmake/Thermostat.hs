module Thermostat where

import Data.Int
import Settings

foreign export ccall "thermostat_heats" heats :: Bool -> Int16 -> Bool

-- Temperatures are in tenths of a degree. Near the one that is wanted, the heater stays as it is.
heats :: Bool -> Int16 -> Bool
heats isHeating temperature
  | temperature < wanted - slack = True
  | temperature > wanted + slack = False
  | otherwise = isHeating
