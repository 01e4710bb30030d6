-- Kinds are built in, so there is nothing to export.
module Data.Kind () where
