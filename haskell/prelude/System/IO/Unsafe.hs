-- Only for a top-level reference or array. The compiler refuses any other use.
module System.IO.Unsafe (unsafePerformIO) where
