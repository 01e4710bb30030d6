(** What each primitive does to values: the tables of spec/primitives.md, spec/floats.md and spec/in-place.md. *)

From Lozenge Require Export Text Floats Store.

(** [made] counts the cells and arrays so far, and so names the next. *)
Record state := State { unread : bytes; written : bytes; made : nat; stored : store }.

Definition starting (input : bytes) := State input [] 0 empty_store.
Definition reading (rest : bytes) (s : state) := State rest (written s) (made s) (stored s).
Definition writing (more : bytes) (s : state) := State (unread s) (written s ++ more) (made s) (stored s).
Definition making (s : state) := State (unread s) (written s) (S (made s)) (stored s).
Definition storing (m : store) (s : state) := State (unread s) (written s) (made s) m.

(** What a step gives. A trap writes nothing. *)
Inductive result := Next (e : tm) (s : state) | Trap (t : trap).

Definition on_success {X} (a : attempt X) (next : X -> result) : result :=
  match a with Gives x => next x | Fails t => Trap t end.

Definition read_byte (input : bytes) : attempt (Z * bytes) :=
  match input with [] => Fails EndOfInput | c :: rest => Gives (byte_value c, rest) end.

Definition is_empty {X} (xs : list X) : bool := match xs with [] => true | _ => false end.

(** The elements before position [i], the one there, and those after it. *)
Fixpoint split_at {X} (i : Z) (xs : list X) : attempt (list X * X * list X) :=
  match xs with
  | [] => Fails OutOfBounds
  | x :: rest =>
      if (i =? 0)%Z then Gives ([], x, rest) else
      match split_at (i - 1) rest with
      | Gives (before, found, after) => Gives (x :: before, found, after)
      | Fails t => Fails t
      end
  end.

Definition byte_at (i : Z) (input : bytes) : Z :=
  match split_at i input with Gives (_, c, _) => byte_value c | Fails _ => -1 end.

Inductive primitive (s : state) : Prim.t -> list tm -> result -> Prop :=
| does_arithmetic o t a b :
    primitive s (Prim.Arithmetic o) [Number t a; Number t b]
      (on_success (arithmetic o t a b) (fun n => Next (Number t n) s))
| does_shift o t a b :
    primitive s (Prim.Shift o) [Number t a; Number I64 b]
      (on_success (shifted o t a b) (fun n => Next (Number t n) s))
| does_compare o t a b :
    primitive s (Prim.Compare o) [Number t a; Number t b] (Next (Boolean (compared o a b)) s)
| does_complement t a :
    primitive s Prim.Complement [Number t a] (Next (Number t (wrap t (- a - 1))) s)
| does_convert to t a :
    primitive s (Prim.Convert to) [Number t a] (Next (Number to (wrap to a)) s)
| does_write_byte a :
    primitive s Prim.WriteByte [Number U8 a; World] (Next World (writing [byte_of a] s))
| does_print_int t a :
    primitive s Prim.PrintInt [Number t a; World] (Next World (writing (printed a) s))
| does_read_byte :
    primitive s Prim.ReadByte [World]
      (on_success (read_byte (unread s))
         (fun got => Next (Tuple [World; Number U8 (fst got)]) (reading (snd got) s)))
| does_at_end :
    primitive s Prim.AtEnd [World] (Next (Tuple [World; Boolean (is_empty (unread s))]) s)
| does_read_int :
    primitive s Prim.ReadInt [World]
      (on_success (read_int (unread s))
         (fun got => Next (Tuple [World; Number I64 (fst got)]) (reading (snd got) s)))
| does_input_at i : primitive s Prim.InputAt [Number I64 i] (Next (Number I64 (byte_at i (unread s))) s)

| does_float_unary o t a : primitive s (Prim.FloatUnary o) [Float t a] (Next (Float t (float_unary t o a)) s)
| does_float_binary o t a b :
    primitive s (Prim.FloatBinary o) [Float t a; Float t b] (Next (Float t (float_binary t o a b)) s)
| does_float_compare o t a b :
    primitive s (Prim.FloatCompare o) [Float t a; Float t b] (Next (Boolean (float_compared t o a b)) s)
| does_integer_to_float to t a :
    primitive s (Prim.ToFloat to) [Number t a] (Next (Float to (float_of_integer to a)) s)
| does_float_to_float to t a :
    primitive s (Prim.ToFloat to) [Float t a] (Next (Float to (rounded to (decode t a))) s)
| does_truncate to t a : primitive s (Prim.Truncate to) [Float t a] (Next (Number to (truncated t to a)) s)
| does_to_bits t a : primitive s (Prim.ToBits t) [Float t a] (Next (Number (word t) (encode t (decode t a))) s)
| does_from_bits t a : primitive s (Prim.FromBits t) [Number (word t) a] (Next (Float t (encode t (decode t a))) s).

Definition count {X} (xs : list X) : Z := Z.of_nat (length xs).

Inductive in_place (s : state) : InPlace.t -> list tm -> result -> Prop :=
| does_new_dia : in_place s InPlace.NewDia [World] (Next (Tuple [World; Dia (made s)]) (making s))
| does_free_dia p : in_place s InPlace.FreeDia [Dia p; World] (Next World s)
| does_put p v : in_place s InPlace.Put [Dia p; v] (Next (Cell p v) s)
| does_take p v : in_place s InPlace.Take [Cell p v] (Next (Tuple [Dia p; v]) s)
| does_fold v : in_place s InPlace.Fold [v] (Next (Folded v) s)
| does_unfold v : in_place s InPlace.Unfold [Folded v] (Next v s)

| does_empty_queue : in_place s InPlace.EmptyQueue [] (Next (Queue []) s)
| does_cons cs p v : in_place s InPlace.Cons [Queue cs; Dia p; v] (Next (Queue (Cell p v :: cs)) s)
| does_snoc cs p v : in_place s InPlace.Snoc [Queue cs; Dia p; v] (Next (Queue (cs ++ [Cell p v])) s)
| does_append cs ds : in_place s InPlace.Append [Queue cs; Queue ds] (Next (Queue (cs ++ ds)) s)
| does_dequeue_empty : in_place s InPlace.Dequeue [Queue []] (Next (Inject "Empty" Unit) s)
| does_dequeue p v cs :
    in_place s InPlace.Dequeue [Queue (Cell p v :: cs)]
      (Next (Inject "Front" (Tuple [Dia p; v; Queue cs])) s)

| does_new_array n :
    in_place s (InPlace.NewArray n) [World] (Next (Tuple [World; Array (made s) n []]) (making s))
| does_full_array p m vs n v :
    in_place s (InPlace.FullArray n) [Array p m vs; v]
      (Next (Tuple [Array p m vs; Array (made s) n (repeat v (Z.to_nat n))]) (making s))
| does_push p n vs v :
    in_place s InPlace.Push [Array p n vs; v]
      (if (count vs <? n)%Z then Next (Array p n (vs ++ [v])) s else Trap OutOfBounds)
| does_length p n vs :
    in_place s InPlace.Length [Array p n vs] (Next (Tuple [Array p n vs; Number I64 (count vs)]) s)
| does_get p n vs i :
    in_place s InPlace.Get [Array p n vs; Number I64 i]
      (on_success (split_at i vs) (fun '(_, v, _) => Next (Tuple [Array p n vs; v]) s))
| does_set p n vs i v :
    in_place s InPlace.Set_ [Array p n vs; Number I64 i; v]
      (on_success (split_at i vs) (fun '(before, _, after) => Next (Array p n (before ++ v :: after)) s))
| does_freeze p n vs :
    in_place s InPlace.Freeze [Array p n vs] (Next (Tuple [Table vs; Number I64 (count vs)]) s)
| does_at vs i :
    in_place s InPlace.At [Table vs; Number I64 i]
      (on_success (split_at i vs) (fun '(_, v, _) => Next v s)).
