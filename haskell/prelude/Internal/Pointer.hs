-- What the modules for raw memory need of Foreign.Ptr.
module Internal.Pointer (nullPtr, castPtr, plusPtr) where

instance Eq (Ptr a) where
  (==) = primEqPtr

nullPtr :: Ptr a
nullPtr = primNullPtr ()

castPtr :: Ptr a -> Ptr b
castPtr p = primPlusPtr p 0

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr = primPlusPtr
