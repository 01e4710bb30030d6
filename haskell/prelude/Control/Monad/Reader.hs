module Control.Monad.Reader
  ( module Control.Monad, module Control.Monad.Trans, module Control.Monad.Reader.Class
  , module Control.Monad.Fix, ReaderT (..), mapReaderT, withReaderT, Reader, runReader, mapReader
  , withReader
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Reader.Class
import Control.Monad.Trans
import Control.Monad.Trans.Reader
  (ReaderT (..), mapReaderT, withReaderT, Reader, runReader, mapReader, withReader)
