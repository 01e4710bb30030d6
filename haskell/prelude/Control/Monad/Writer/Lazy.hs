module Control.Monad.Writer.Lazy
  ( module Control.Monad, module Control.Monad.Trans, module Control.Monad.Writer.Class
  , module Control.Monad.Fix, module Data.Monoid, WriterT (..), execWriterT, mapWriterT, Writer
  , runWriter, execWriter, mapWriter
  ) where

import Control.Monad
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Writer.Lazy
  (WriterT (..), execWriterT, mapWriterT, Writer, runWriter, execWriter, mapWriter)
import Control.Monad.Writer.Class
import Data.Monoid
