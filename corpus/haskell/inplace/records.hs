{-# LANGUAGE NamedFieldPuns, RecordWildCards #-}
-- Record syntax on a node, and a record stored in it.
import Control.Monad (foldM)
import Lozenge

data Kind = Current | Savings deriving (Show, Eq)

data Account = Account {number :: Int, kind :: Kind, balance :: Int} deriving Show

data Ledger = Closed | Entry {cell :: Dia, account :: Account, others :: Ledger}

open :: Ledger -> Int -> IO Ledger
open others number = do
  cell <- newDia
  let kind = if odd number then Savings else Current
      account = Account {number, kind, balance = 100 * number}
  return Entry {..}

interest :: Ledger -> Ledger
interest Closed = Closed
interest Entry {cell, account = a@Account {..}, others}
  | kind == Savings =
      Entry {cell, account = a {balance = balance * 11 `div` 10}, others = interest others}
  | otherwise = Entry cell a (interest others)

freezeFirst :: Ledger -> Ledger
freezeFirst e@Entry {} = e {account = Account 0 Current 0}
freezeFirst Closed = Closed

report :: Ledger -> IO ()
report Closed = putStrLn "closed"
report Entry {..} = print account >> freeDia cell >> report others

main :: IO ()
main = do
  n <- readLn
  ledger <- foldM open Closed [1 .. n]
  report (freezeFirst (interest (others ledger)))
