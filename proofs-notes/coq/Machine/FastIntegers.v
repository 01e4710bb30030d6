(** The operations of Definition/Integers.v, without a power, or a division that the program did not
    ask for. *)

From Lozenge Require Export Integers.
Local Open Scope Z_scope.

Local Ltac tabulate f :=
  let at_type t := eval vm_compute in (f t) in
  let i8 := at_type I8 in let i16 := at_type I16 in let i32 := at_type I32 in let i64 := at_type I64 in
  let u8 := at_type U8 in let u16 := at_type U16 in let u32 := at_type U32 in let u64 := at_type U64 in
  exact (fun t => match t with
                  | I8 => i8 | I16 => i16 | I32 => i32 | I64 => i64
                  | U8 => u8 | U16 => u16 | U32 => u32 | U64 => u64
                  end).

Definition lowest : int_type -> Z := ltac:(tabulate least).
Definition highest : int_type -> Z := ltac:(tabulate (fun t => least t + 2 ^ bits t - 1)).
Definition mask : int_type -> Z := ltac:(tabulate (fun t => Z.ones (bits t))).

Definition fast_fits (t : int_type) (n : Z) : bool := if n <? 0 then lowest t <=? n else n <=? highest t.

Definition fast_wrap (t : int_type) (n : Z) : Z :=
  if fast_fits t n then n else lowest t + Z.land (n - lowest t) (mask t).

Definition fast_fit (t : int_type) (n : Z) : attempt Z := if fast_fits t n then Gives n else Fails Overflow.

Definition fast_arithmetic (o : Prim.arithmetic) (t : int_type) (a b : Z) : attempt Z :=
  match o with
  | Prim.Add => Gives (fast_wrap t (a + b))
  | Prim.Sub => Gives (fast_wrap t (a - b))
  | Prim.Mul => Gives (fast_wrap t (a * b))
  | Prim.AddChecked => fast_fit t (a + b)
  | Prim.SubChecked => fast_fit t (a - b)
  | Prim.MulChecked => fast_fit t (a * b)
  | Prim.Div => if b =? 0 then Fails DivisionByZero else fast_fit t (a / b)
  | Prim.Mod => if b =? 0 then Fails DivisionByZero else Gives (a mod b)
  | Prim.Quot => if b =? 0 then Fails DivisionByZero else fast_fit t (a ÷ b)
  | Prim.Rem => if b =? 0 then Fails DivisionByZero else Gives (Z.rem a b)
  | Prim.And => Gives (fast_wrap t (Z.land a b))
  | Prim.Or => Gives (fast_wrap t (Z.lor a b))
  | Prim.Xor => Gives (fast_wrap t (Z.lxor a b))
  end.

(** A shift takes time in proportion to its count, so the count stops where the result stops changing. *)
Definition fast_shifted (o : Prim.direction) (t : int_type) (a b : Z) : attempt Z :=
  if b <? 0 then Fails Overflow else
  match o with
  | Prim.Shl => Gives (if b <? bits t then fast_wrap t (Z.shiftl a b) else 0)
  | Prim.Shr => Gives (if b <=? Z.log2 (Z.abs a) then Z.shiftr a b else if a <? 0 then -1 else 0)
  end.
