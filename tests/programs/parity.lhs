\section{Parity}
A byte has even parity if its ones pair off.

\begin{code}
import Data.Bits
import Data.Word
\end{code}

The eighth bit makes that so.

\begin{code}
withParity :: Word8 -> Word8
withParity b = if odd (popCount b) then setBit b 7 else b

main :: IO ()
main = getLine >>= print . map (withParity . fromIntegral . fromEnum)
\end{code}
