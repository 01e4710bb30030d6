(** spec/primitives.md, "Integers": the arithmetic of the whole numbers, then [wrap] or [fit]. *)

From Lozenge Require Export Terms.
Local Open Scope Z_scope.

Inductive trap :=
| DivisionByZero | Overflow | NoNumber | EndOfInput | OutOfBounds | Raised (text : string).

Inductive attempt (X : Type) := Gives (x : X) | Fails (t : trap).
Arguments Gives {X}.
Arguments Fails {X}.

Definition bits (t : int_type) : Z :=
  match t with I8 | U8 => 8 | I16 | U16 => 16 | I32 | U32 => 32 | I64 | U64 => 64 end.

Definition least (t : int_type) : Z :=
  match t with I8 | I16 | I32 | I64 => - 2 ^ (bits t - 1) | _ => 0 end.

Definition fits (t : int_type) (n : Z) : bool := (least t <=? n) && (n <? least t + 2 ^ bits t).

Definition wrap (t : int_type) (n : Z) : Z := least t + (n - least t) mod 2 ^ bits t.

Definition fit (t : int_type) (n : Z) : attempt Z := if fits t n then Gives n else Fails Overflow.

(** Coq's [/] rounds down and its [÷] toward zero. Its bit operations are in two's complement. *)
Definition arithmetic (o : Prim.arithmetic) (t : int_type) (a b : Z) : attempt Z :=
  let dividing result := if b =? 0 then Fails DivisionByZero else result in
  match o with
  | Prim.Add => Gives (wrap t (a + b))
  | Prim.Sub => Gives (wrap t (a - b))
  | Prim.Mul => Gives (wrap t (a * b))
  | Prim.AddChecked => fit t (a + b)
  | Prim.SubChecked => fit t (a - b)
  | Prim.MulChecked => fit t (a * b)
  | Prim.Div => dividing (fit t (a / b))
  | Prim.Mod => dividing (Gives (a - b * (a / b)))
  | Prim.Quot => dividing (fit t (a ÷ b))
  | Prim.Rem => dividing (Gives (a - b * (a ÷ b)))
  | Prim.And => Gives (wrap t (Z.land a b))
  | Prim.Or => Gives (wrap t (Z.lor a b))
  | Prim.Xor => Gives (wrap t (Z.lxor a b))
  end.

Definition shifted (o : Prim.direction) (t : int_type) (a b : Z) : attempt Z :=
  if b <? 0 then Fails Overflow else
  match o with
  | Prim.Shl => Gives (wrap t (a * 2 ^ b))
  | Prim.Shr => Gives (a / 2 ^ b)
  end.

Definition compared (o : Prim.comparison) (a b : Z) : bool :=
  match o with
  | Prim.Eq => a =? b | Prim.Ne => negb (a =? b)
  | Prim.Lt => a <? b | Prim.Le => a <=? b
  | Prim.Gt => a >? b | Prim.Ge => a >=? b
  end.
