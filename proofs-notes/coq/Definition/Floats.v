(** spec/floats.md. A float is its bits. Each primitive reads them as a number of Coq's [SpecFloat],
    which defines IEEE 754 with no axiom, and writes its result back. *)

From Coq Require Import SpecFloat.
From Lozenge Require Export Integers.
Local Open Scope Z_scope.

Definition word (t : float_type) : int_type := match t with F32 => U32 | F64 => U64 end.

Section Format.
  Variable t : float_type.

  Let precision := match t with F32 => 24 | F64 => 53 end.
  (** 2 to this power is the first number that is too large. *)
  Let emax := match t with F32 => 128 | F64 => 1024 end.
  Let stored := precision - 1.
  Let hidden_bit := Z.shiftl 1 stored.
  Let all_ones := 2 * emax - 1.

  Definition decode (pattern : Z) : spec_float :=
    let sign := Z.testbit pattern (bits (word t) - 1) in
    let field := Z.land (Z.shiftr pattern stored) all_ones in
    let fraction := Z.land pattern (hidden_bit - 1) in
    if field =? all_ones then if fraction =? 0 then S754_infinity sign else S754_nan else
    match (if field =? 0 then fraction else hidden_bit + fraction) with
    | Zpos m => S754_finite sign m (emin precision emax + Z.max field 1 - 1)
    | _ => S754_zero sign
    end.

  (** Of a number that is rounded to this type. The hidden bit carries into the exponent's field. *)
  Definition encode (x : spec_float) : Z :=
    let signed (sign : bool) size := if sign then Z.shiftl 1 (bits (word t) - 1) + size else size in
    let infinity := Z.shiftl all_ones stored in
    wrap (word t)
      match x with
      | S754_zero sign => signed sign 0
      | S754_infinity sign => signed sign infinity
      | S754_nan => infinity + Z.shiftr hidden_bit 1
      | S754_finite sign m e => signed sign (Z.shiftl (e - emin precision emax) stored + Zpos m)
      end.

  Definition float_unary (o : Prim.unary) (a : Z) : Z :=
    encode (match o with Prim.Neg => SFopp | Prim.Abs => SFabs | Prim.Sqrt => SFsqrt precision emax end (decode a)).

  Definition float_binary (o : Prim.binary) (a b : Z) : Z :=
    let operation :=
      match o with Prim.Plus => SFadd | Prim.Minus => SFsub | Prim.Times => SFmul | Prim.Over => SFdiv end in
    encode (operation precision emax (decode a) (decode b)).

  (** A NaN is unordered, and differs even from itself. *)
  Definition float_compared (o : Prim.comparison) (a b : Z) : bool :=
    match SFcompare (decode a) (decode b), o with
    | None, Prim.Ne => true
    | None, _ => false
    | Some order, _ => compared o (match order with Lt => -1 | Eq => 0 | Gt => 1 end) 0
    end.

  Definition float_of_integer (n : Z) : Z := encode (binary_normalize precision emax n 0 false).

  (** [x] may have any precision. *)
  Definition rounded (x : spec_float) : Z :=
    encode match x with S754_finite sign m e => binary_round precision emax sign m e | _ => x end.

  (** The literal with these digits, times ten to this power. *)
  Definition decimal (digits power : Z) : Z :=
    let exactly n := match n with Zpos m => S754_finite false m 0 | _ => S754_zero false end in
    encode (SFdiv precision emax (exactly (digits * 10 ^ Z.max power 0)) (exactly (10 ^ Z.max (- power) 0))).

  Definition truncated (to : int_type) (a : Z) : Z :=
    let signed (sign : bool) size := if sign then - size else size in
    let whole :=
      match decode a with
      | S754_finite sign m e => signed sign (Z.shiftl (Zpos m) e)
      | S754_infinity sign => signed sign (2 ^ 64)
      | _ => 0
      end in
    Z.max (least to) (Z.min whole (least to + 2 ^ bits to - 1)).
End Format.
