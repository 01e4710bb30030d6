module Text.Read (Read, read, reads, readMaybe) where
