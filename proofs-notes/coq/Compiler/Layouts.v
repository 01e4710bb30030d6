(** From a closed type of order 1 or 2 to its scalars. *)

From Lozenge Require Export Statics.

Fixpoint scalars_of (L : layout) : list scalar_type :=
  match L with
  | Scalar t => [t]
  | Fixed _ parts => flat_map scalars_of parts
  | Either first others => Truth :: scalars_of first ++ scalars_of others
  | Void => []
  end.

Definition side_by_side (each : layout -> N -> static) : list layout -> N -> list static :=
  fix from parts first :=
    match parts with
    | [] => []
    | L :: parts => each L first :: from parts (first + width (scalars_of L))%N
    end.

(** The value whose scalars are in the variables from [first] on. *)
Fixpoint unknown (L : layout) (first : N) : static :=
  match L with
  | Scalar t => Leaf (Register (first, t))
  | Fixed h parts => Built h (side_by_side unknown parts first)
  | Either one others =>
      Choice (Register (first, Truth)) (unknown one (N.succ first))
        (unknown others (N.succ first + width (scalars_of one)))
  | Void => Never
  end.

Definition all_of {X Y} (f : X -> option Y) : list X -> option (list Y) :=
  fix all xs :=
    match xs with [] => Some [] | x :: xs => let? y := f x in let? ys := all xs in Some (y :: ys) end.

(** The outermost Q-Beta, if there is one. *)
Fixpoint head_step (A : ty) : option ty :=
  match A with
  | TApp (TLam body) B => Some (instantiate body B)
  | TApp F B => let? F := head_step F in Some (TApp F B)
  | _ => None
  end.

Notation TheWorldLayout := (Fixed AWorld []).

Fixpoint one_of (labels : list (string * mult)) (payloads : list layout) : layout :=
  match labels, payloads with
  | (label, _) :: labels, L :: payloads => Either (Fixed (ALabel label) [L]) (one_of labels payloads)
  | _, _ => Void
  end.

(** The primitives that make cells, arrays and their kin are left out, so those types have no value. *)
Fixpoint layout_of (fuel : nat) (A : ty) : option layout :=
  match fuel with 0 => None | S fuel =>
    match A with
    | Node (Former.Base Former.Unit) _ => Some (Fixed AUnit [])
    | Node (Former.Base Former.World) _ => Some TheWorldLayout
    | Node (Former.Base Former.Bool) _ => Some (Scalar Truth)
    | Node (Former.Base (Former.Int t)) _ => Some (Scalar (Integral t))
    | Node (Former.Base (Former.Float t)) _ => Some (Scalar (Floating t))
    | Node (Former.Product _) As => let? parts := all_of (layout_of fuel) As in Some (Fixed ATuple parts)
    | Node (Former.Sum labels) As => let? parts := all_of (layout_of fuel) As in Some (one_of labels parts)
    | Node (Former.Arrow _ | Former.Forall _) _ => None
    | Node _ _ => Some Void
    | _ => let? A := head_step A in layout_of fuel A
    end
  end.

(** The layouts of a function's parameters, and that of its result. *)
Notation interface := (list layout * layout)%type.

Fixpoint interface_of (fuel : nat) (A : ty) : option interface :=
  match fuel with 0 => None | S fuel =>
    match A with
    | Node (Former.Arrow _) [A; B] =>
        let? L := layout_of fuel A in let? (Ls, R) := interface_of fuel B in Some (L :: Ls, R)
    | Node _ _ => let? R := layout_of fuel A in Some ([], R)
    | _ => let? A := head_step A in interface_of fuel A
    end
  end.

Definition takes_the_world (p : Prim.t) : bool :=
  match p with Prim.WriteByte | Prim.PrintInt | Prim.ReadByte | Prim.AtEnd | Prim.ReadInt => true | _ => false end.

(** What a primitive gives for operands of these types, the [World] aside. *)
Definition result_of (p : Prim.t) (operands : list scalar_type) : option layout :=
  let if_same a b t := if same_type a b then Some (Scalar t) else None in
  let reading t := Some (Fixed ATuple [TheWorldLayout; Scalar t]) in
  match p, operands with
  | Prim.Arithmetic _, [Integral _ as a; b] | Prim.FloatBinary _, [Floating _ as a; b] => if_same a b a
  | Prim.Compare _, [Integral _ as a; b] | Prim.FloatCompare _, [Floating _ as a; b] => if_same a b Truth
  | Prim.Shift _, [Integral _ as a; b] => if_same b (Integral I64) a
  | Prim.Complement, [Integral _ as a] | Prim.FloatUnary _, [Floating _ as a] => Some (Scalar a)
  | Prim.Convert to, [Integral _] | Prim.Truncate to, [Floating _] => Some (Scalar (Integral to))
  | Prim.WriteByte, [Integral U8] | Prim.PrintInt, [Integral _] => Some TheWorldLayout
  | Prim.ReadByte, [] => reading (Integral U8)
  | Prim.AtEnd, [] => reading Truth
  | Prim.ReadInt, [] => reading (Integral I64)
  | Prim.InputAt, [a] => if_same a (Integral I64) a
  | Prim.ToFloat to, [(Integral _ | Floating _)] => Some (Scalar (Floating to))
  | Prim.ToBits t, [a] => if_same a (Floating t) (Integral (word t))
  | Prim.FromBits t, [a] => if_same a (Integral (word t)) (Floating t)
  | _, _ => None
  end.
