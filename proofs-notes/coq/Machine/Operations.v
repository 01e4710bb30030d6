(** The tables of Definition/Primitives.v, as functions on the machine's values. *)

From Lozenge Require Export Closures FastIntegers.

Definition same_int_type (t u : int_type) : {t = u} + {t <> u}.
Proof. decide equality. Defined.

Definition same_float_type (t u : float_type) : {t = u} + {t <> u}.
Proof. decide equality. Defined.

Definition float_val (t : float_type) (n : Z) : val := plain (Op.Float t n) [].
Definition number_val (t : int_type) (n : Z) : val := plain (Op.Number t n) [].
Definition bool_val (b : bool) : val := plain (Op.Bool b) [].
Definition world_val : val := plain Op.World [].
Definition dia_val (place : nat) : val := plain (Op.Dia place) [].
Definition cell_val (place : nat) (v : val) : val := plain (Op.Cell place) [v].
Definition pair_val (a b : val) : val := plain Op.Tuple [a; b].

Definition emit (more : bytes) (io : effects) : effects :=
  Effects (to_read io) (rev_append more (emitted io)) (places io).

Definition new_place (io : effects) : effects := Effects (to_read io) (emitted io) (S (places io)).

Definition yield_number (t : int_type) (a : attempt Z) (io : effects) : action :=
  match a with Gives n => Yield (number_val t n) io | Fails t => Raise t end.

Definition yield_read (t : int_type) (a : attempt (Z * bytes)) (io : effects) : action :=
  match a with
  | Gives (n, rest) => Yield (pair_val world_val (number_val t n)) (Effects rest (emitted io) (places io))
  | Fails t => Raise t
  end.

Local Notation IsNumber t n := (Plain (Op.Number t n) []) (only parsing).
Local Notation IsFloat t n := (Plain (Op.Float t n) []) (only parsing).
Local Notation IsWorld := (Plain Op.World []) (only parsing).
Local Notation IsDia place := (Plain (Op.Dia place) []) (only parsing).

Definition do_primitive (p : Prim.t) (vs : list val) (io : effects) : action :=
  match p, vs with
  | Prim.Arithmetic o, [IsNumber t a; IsNumber u b] =>
      if same_int_type t u then yield_number t (fast_arithmetic o t a b) io else NoRule
  | Prim.Shift o, [IsNumber t a; IsNumber I64 b] => yield_number t (fast_shifted o t a b) io
  | Prim.Compare o, [IsNumber t a; IsNumber u b] =>
      if same_int_type t u then Yield (bool_val (compared o a b)) io else NoRule
  | Prim.Complement, [IsNumber t a] => Yield (number_val t (fast_wrap t (- a - 1))) io
  | Prim.Convert to, [IsNumber _ a] => Yield (number_val to (fast_wrap to a)) io
  | Prim.WriteByte, [IsNumber U8 a; IsWorld] => Yield world_val (emit [byte_of a] io)
  | Prim.PrintInt, [IsNumber _ a; IsWorld] => Yield world_val (emit (printed a) io)
  | Prim.ReadByte, [IsWorld] => yield_read U8 (read_byte (to_read io)) io
  | Prim.AtEnd, [IsWorld] => Yield (pair_val world_val (bool_val (is_empty (to_read io)))) io
  | Prim.ReadInt, [IsWorld] => yield_read I64 (read_int (to_read io)) io
  | Prim.InputAt, [IsNumber I64 i] => Yield (number_val I64 (byte_at i (to_read io))) io

  | Prim.FloatUnary o, [IsFloat t a] => Yield (float_val t (float_unary t o a)) io
  | Prim.FloatBinary o, [IsFloat t a; IsFloat u b] =>
      if same_float_type t u then Yield (float_val t (float_binary t o a b)) io else NoRule
  | Prim.FloatCompare o, [IsFloat t a; IsFloat u b] =>
      if same_float_type t u then Yield (bool_val (float_compared t o a b)) io else NoRule
  | Prim.ToFloat to, [IsNumber _ a] => Yield (float_val to (float_of_integer to a)) io
  | Prim.ToFloat to, [IsFloat t a] => Yield (float_val to (rounded to (decode t a))) io
  | Prim.Truncate to, [IsFloat t a] => Yield (number_val to (truncated t to a)) io
  | Prim.ToBits t, [IsFloat u a] =>
      if same_float_type t u then Yield (number_val (word t) (encode t (decode t a))) io else NoRule
  | Prim.FromBits t, [IsNumber u a] =>
      if same_int_type (word t) u then Yield (float_val t (encode t (decode t a))) io else NoRule
  | _, _ => NoRule
  end.

Definition dequeue (cells : rope val) (io : effects) : action :=
  match rope_front cells with
  | None => Yield (plain (Op.Inject "Empty") [unit_val]) io
  | Some (Plain (Op.Cell p) [v], rest) =>
      Yield (plain (Op.Inject "Front") [plain Op.Tuple [dia_val p; v; QueueVal rest]]) io
  | Some _ => NoRule
  end.

Definition do_in_place (p : InPlace.t) (vs : list val) (io : effects) : action :=
  match p, vs with
  | InPlace.NewDia, [IsWorld] => Yield (pair_val world_val (dia_val (places io))) (new_place io)
  | InPlace.FreeDia, [IsDia _; IsWorld] => Yield world_val io
  | InPlace.Put, [IsDia p; v] => Yield (cell_val p v) io
  | InPlace.Take, [Plain (Op.Cell p) [v]] => Yield (pair_val (dia_val p) v) io
  | InPlace.Fold, [v] => Yield (plain Op.Folded [v]) io
  | InPlace.Unfold, [Plain Op.Folded [v]] => Yield v io

  | InPlace.EmptyQueue, [] => Yield (QueueVal None) io
  | InPlace.Cons, [QueueVal cs; IsDia p; v] => Yield (QueueVal (rope_join (rope_one (cell_val p v)) cs)) io
  | InPlace.Snoc, [QueueVal cs; IsDia p; v] => Yield (QueueVal (rope_join cs (rope_one (cell_val p v)))) io
  | InPlace.Append, [QueueVal cs; QueueVal ds] => Yield (QueueVal (rope_join cs ds)) io
  | InPlace.Dequeue, [QueueVal cs] => dequeue cs io

  | InPlace.NewArray n, [IsWorld] =>
      Yield (pair_val world_val (ArrayVal (places io) n empty_trie)) (new_place io)
  | InPlace.FullArray n, [ArrayVal p m a; v] =>
      Yield (pair_val (ArrayVal p m a) (ArrayVal (places io) n (trie_of (repeat v (Z.to_nat n))))) (new_place io)
  | InPlace.Push, [ArrayVal p n a; v] =>
      if (trie_size a <? n)%Z then Yield (ArrayVal p n (trie_push a v)) io else Raise OutOfBounds
  | InPlace.Length, [ArrayVal p n a] => Yield (pair_val (ArrayVal p n a) (number_val I64 (trie_size a))) io
  | InPlace.Get, [ArrayVal p n a; IsNumber I64 i] =>
      match trie_get i a with Some v => Yield (pair_val (ArrayVal p n a) v) io | None => Raise OutOfBounds end
  | InPlace.Set_, [ArrayVal p n a; IsNumber I64 i; v] =>
      if trie_get i a then Yield (ArrayVal p n (trie_set i v a)) io else Raise OutOfBounds
  | InPlace.Freeze, [ArrayVal _ _ a] => Yield (pair_val (TableVal a) (number_val I64 (trie_size a))) io
  | InPlace.At, [TableVal a; IsNumber I64 i] =>
      match trie_get i a with Some v => Yield v io | None => Raise OutOfBounds end
  | _, _ => NoRule
  end.
