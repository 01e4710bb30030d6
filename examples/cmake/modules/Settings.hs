module Settings where

import Data.Int

wanted, slack :: Int16
wanted = 200
slack = 5
