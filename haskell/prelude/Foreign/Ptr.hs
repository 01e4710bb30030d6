-- Raw pointers. Nothing checks them in compiled code.
module Foreign.Ptr (Ptr, nullPtr, castPtr, plusPtr) where

instance Eq (Ptr a) where
  (==) = primEqPtr

nullPtr :: Ptr a
nullPtr = primNullPtr ()

castPtr :: Ptr a -> Ptr b
castPtr p = primPlusPtr p 0

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr = primPlusPtr
