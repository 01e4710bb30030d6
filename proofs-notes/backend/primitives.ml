type t =
  | Plain of Verified.Prim.t
  | In_place of Verified.InPlace.t
  | Arena of Verified.Arena.t
  | Foreign

(* The checker takes the capacity of a new array from its type. *)
let defined : (string * t) list =
  [
    ("add", Plain (Arithmetic Add));
    ("sub", Plain (Arithmetic Sub));
    ("mul", Plain (Arithmetic Mul));
    ("addChecked", Plain (Arithmetic AddChecked));
    ("subChecked", Plain (Arithmetic SubChecked));
    ("mulChecked", Plain (Arithmetic MulChecked));
    ("div", Plain (Arithmetic Div));
    ("mod", Plain (Arithmetic Mod));
    ("quot", Plain (Arithmetic Quot));
    ("rem", Plain (Arithmetic Rem));
    ("and", Plain (Arithmetic And));
    ("or", Plain (Arithmetic Or));
    ("xor", Plain (Arithmetic Xor));
    ("complement", Plain Complement);
    ("shl", Plain (Shift Shl));
    ("shr", Plain (Shift Shr));
    ("eq", Plain (Compare Eq));
    ("ne", Plain (Compare Ne));
    ("lt", Plain (Compare Lt));
    ("le", Plain (Compare Le));
    ("gt", Plain (Compare Gt));
    ("ge", Plain (Compare Ge));
    ("toInt8", Plain (Convert I8));
    ("toInt16", Plain (Convert I16));
    ("toInt32", Plain (Convert I32));
    ("toInt64", Plain (Convert I64));
    ("toInt", Plain (Convert I64));
    ("toWord8", Plain (Convert U8));
    ("toWord16", Plain (Convert U16));
    ("toWord32", Plain (Convert U32));
    ("toWord64", Plain (Convert U64));
    ("writeByte", Plain WriteByte);
    ("printInt", Plain PrintInt);
    ("readByte", Plain ReadByte);
    ("atEnd", Plain AtEnd);
    ("inputAt", Plain InputAt);
    ("readInt", Plain ReadInt);
    ("fneg", Plain (FloatUnary Neg));
    ("fabs", Plain (FloatUnary Abs));
    ("sqrt", Plain (FloatUnary Sqrt));
    ("fadd", Plain (FloatBinary Plus));
    ("fsub", Plain (FloatBinary Minus));
    ("fmul", Plain (FloatBinary Times));
    ("fdiv", Plain (FloatBinary Over));
    ("feq", Plain (FloatCompare Eq));
    ("fne", Plain (FloatCompare Ne));
    ("flt", Plain (FloatCompare Lt));
    ("fle", Plain (FloatCompare Le));
    ("fgt", Plain (FloatCompare Gt));
    ("fge", Plain (FloatCompare Ge));
    ("toFloat", Plain (ToFloat F32));
    ("toDouble", Plain (ToFloat F64));
    ("truncInt8", Plain (Truncate I8));
    ("truncInt16", Plain (Truncate I16));
    ("truncInt32", Plain (Truncate I32));
    ("truncInt64", Plain (Truncate I64));
    ("truncInt", Plain (Truncate I64));
    ("truncWord8", Plain (Truncate U8));
    ("truncWord16", Plain (Truncate U16));
    ("truncWord32", Plain (Truncate U32));
    ("truncWord64", Plain (Truncate U64));
    ("floatToBits", Plain (ToBits F32));
    ("doubleToBits", Plain (ToBits F64));
    ("floatFromBits", Plain (FromBits F32));
    ("doubleFromBits", Plain (FromBits F64));
    ("newDia", In_place NewDia);
    ("freeDia", In_place FreeDia);
    ("put", In_place Put);
    ("take", In_place Take);
    ("fold", In_place Fold);
    ("unfold", In_place Unfold);
    ("emptyQueue", In_place EmptyQueue);
    ("cons", In_place Cons);
    ("snoc", In_place Snoc);
    ("append", In_place Append);
    ("dequeue", In_place Dequeue);
    ("newArray", In_place (NewArray Z0));
    ("push", In_place Push);
    ("length", In_place Length);
    ("get", In_place Get);
    ("set", In_place Set_);
    ("fullArray", In_place (FullArray Z0));
    ("freeze", In_place Freeze);
    ("at", In_place At);
    ("share", Arena Share);
    ("open", Arena Open);
    ("ready", Arena Ready);
    ("suspend", Arena Suspend);
    ("force", Arena Force);
    ("valueOr", Arena ValueOr);
    ("newMutable", Arena NewMutable);
    ("size", Arena Size);
    ("read", Arena Read);
    ("write", Arena Write);
    ("copy", Arena Copy);
    ("same", Arena Same);
  ]

let foreign : string list =
  [ "call"; "callPure"; "nullPtr"; "plusPtr"; "eqPtr"; "peek"; "poke"; "sizeOf"; "alloca"; "export" ]
  @ [ "minusPtr"; "address"; "writeError"; "exit"; "argument"; "static"; "load"; "store"; "exchange" ]
  @ [ "spell"; "raise" ]
  @ [ "exp"; "expm1"; "log"; "log1p"; "pow"; "sin"; "cos"; "tan"; "asin"; "acos"; "atan" ]
  @ [ "sinh"; "cosh"; "tanh"; "asinh"; "acosh"; "atanh" ]

let by_name : (string, t) Hashtbl.t =
  Hashtbl.of_seq (List.to_seq (defined @ List.map (fun name -> (name, Foreign)) foreign))

let named = Hashtbl.find_opt by_name
let name p = fst (List.find (fun (_, known) -> known = p) defined)
