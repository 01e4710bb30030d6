(** A second semantics for spec/in-place.md, in which a cell or an array is only an address, and its
    primitives overwrite one mutable memory. Nothing in it looks at who else holds an address. *)

From Lozenge Require Export Evaluation.

(** Every address from [untouched] on is free, and so are those that were given back to the [pool].
    Arrays have addresses of their own. *)
Record heap := Heap {
  contents : nat -> tm; links : nat -> nat; items : nat -> list tm; pool : list nat; untouched : nat }.

Definition empty_heap : heap := Heap (fun _ => Unit) (fun _ => 0) (fun _ => []) [] 0.

Definition updated {X} (f : nat -> X) (a : nat) (x : X) (b : nat) : X := if b =? a then x else f b.

Definition set_content a v m := Heap (updated (contents m) a v) (links m) (items m) (pool m) (untouched m).
Definition set_link a b m := Heap (contents m) (updated (links m) a b) (items m) (pool m) (untouched m).
Definition set_items a vs m := Heap (contents m) (links m) (updated (items m) a vs) (pool m) (untouched m).
Definition set_pool free next m := Heap (contents m) (links m) (items m) free next.

Notation CellAt a := (Form (Op.Cell a) [] []).
Notation ArrayAt a capacity := (Form (Op.Array a capacity) [] []).
(** A queue that is not empty is its first and its last cell. *)
Notation QueueFrom first last := (Queue [Dia first; Dia last]).

Definition take_cell (m : heap) : nat * heap :=
  match pool m with
  | a :: free => (a, set_pool free (untouched m) m)
  | [] => (untouched m, set_pool [] (S (untouched m)) m)
  end.

Definition link_queues (front back : tm) (m : heap) : tm * heap :=
  match front, back with
  | QueueFrom first last, QueueFrom next final => (QueueFrom first final, set_link last next m)
  | Queue [], _ => (back, m)
  | _, _ => (front, m)
  end.

Definition overwriting (s : state) (m : heap) (p : InPlace.t) (vs : list tm) : option (result * heap) :=
  let giving '(v, m) := Some (Next v s, m) in
  let indexing i a next := match split_at i (items m a) with Gives found => next found | Fails t => Some (Trap t, m) end in
  match p, vs with
  | InPlace.NewDia, [World] => let (a, m) := take_cell m in Some (Next (Tuple [World; Dia a]) (making s), m)
  | InPlace.FreeDia, [Dia a; World] => giving (World, set_pool (a :: pool m) (untouched m) m)
  | InPlace.Put, [Dia a; v] => giving (CellAt a, set_content a v m)
  | InPlace.Take, [CellAt a] => giving (Tuple [Dia a; contents m a], m)
  | InPlace.Fold, [v] => giving (Folded v, m)
  | InPlace.Unfold, [Folded v] => giving (v, m)

  | InPlace.EmptyQueue, [] => giving (Queue [], m)
  | InPlace.Cons, [queue; Dia a; v] => giving (link_queues (QueueFrom a a) queue (set_content a v m))
  | InPlace.Snoc, [queue; Dia a; v] => giving (link_queues queue (QueueFrom a a) (set_content a v m))
  | InPlace.Append, [front; back] => giving (link_queues front back m)
  | InPlace.Dequeue, [Queue []] => giving (Inject "Empty" Unit, m)
  | InPlace.Dequeue, [QueueFrom a last] =>
      giving (Inject "Front" (Tuple [Dia a; contents m a; if a =? last then Queue [] else QueueFrom (links m a) last]), m)

  | InPlace.NewArray n, [World] => Some (Next (Tuple [World; ArrayAt (made s) n]) (making s), set_items (made s) [] m)
  | InPlace.FullArray n, [given; v] =>
      Some (Next (Tuple [given; ArrayAt (made s) n]) (making s), set_items (made s) (repeat v (Z.to_nat n)) m)
  | InPlace.Push, [ArrayAt a n; v] =>
      if (count (items m a) <? n)%Z then giving (ArrayAt a n, set_items a (items m a ++ [v]) m) else Some (Trap OutOfBounds, m)
  | InPlace.Length, [ArrayAt a n] => giving (Tuple [ArrayAt a n; Number I64 (count (items m a))], m)
  | InPlace.Get, [ArrayAt a n; Number I64 i] => indexing i a (fun '(_, v, _) => giving (Tuple [ArrayAt a n; v], m))
  | InPlace.Set_, [ArrayAt a n; Number I64 i; v] =>
      indexing i a (fun '(before, _, after) => giving (ArrayAt a n, set_items a (before ++ v :: after) m))
  | InPlace.Freeze, [ArrayAt a n] => giving (Tuple [Table (items m a); Number I64 (count (items m a))], m)
  | InPlace.At, [Table vs; Number I64 i] => Some (on_success (split_at i vs) (fun '(_, v, _) => Next v s), m)
  | _, _ => None
  end.

Definition is_in_place (op : Op.t) : bool := match op with Op.InPlace _ => true | _ => false end.

(** As [step], with a memory before and after. *)
Inductive step_in_place (s : state) (m : heap) : tm -> result -> heap -> Prop :=
| as_before op vs bodies r :
    is_in_place op = false -> Forall value vs -> reduces s (Form op vs bodies) r -> step_in_place s m (Form op vs bodies) r m
| in_memory p vs r m' : Forall value vs -> overwriting s m p vs = Some (r, m') -> step_in_place s m (InPlace p vs) r m'
| in_an_operand op vs e es bodies r m' :
    Forall value vs -> step_in_place s m e r m' ->
    step_in_place s m (Form op (vs ++ e :: es) bodies) (within (fun e' => Form op (vs ++ e' :: es) bodies) r) m'.

Inductive reaches_in_place (p : tm) (input : bytes) : tm -> state -> heap -> Prop :=
| at_the_start : reaches_in_place p input (Apply p World) (starting input) empty_heap
| one_step_on e s m e' s' m' :
    reaches_in_place p input e s m -> step_in_place s m e (Next e' s') m' -> reaches_in_place p input e' s' m'.

Inductive ends_in_place (p : tm) (input : bytes) : outcome -> bytes -> Prop :=
| exits_in_place s m : reaches_in_place p input World s m -> ends_in_place p input Exit (written s)
| traps_in_place e s m t m' :
    reaches_in_place p input e s m -> step_in_place s m e (Trap t) m' -> ends_in_place p input (Trapped t) (written s).

Definition takes_no_cell (m m' : heap) : Prop := untouched m' = untouched m /\ incl (pool m) (pool m').

(** All but the arena's primitives, and the cells, queues and arrays that no program text can hold. *)
Definition is_plain (op : Op.t) : bool :=
  match op with Op.Dia _ | Op.Cell _ | Op.Queue | Op.Array _ _ | Op.Arena _ => false | _ => true end.

Fixpoint has_no_arena (e : tm) : bool :=
  match e with
  | Var _ => true
  | Form op es bodies => is_plain op && forallb has_no_arena es && forallb (fun b => has_no_arena (snd b)) bodies
  end.
