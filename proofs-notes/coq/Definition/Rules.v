(** The typing rules of spec/typing.md, spec/in-place.md and spec/arena.md, one row for each form.
    Typing.v says how a row is read. Rule [T-Abs] there is [T_Abs] here. *)

From Lozenge Require Export Orders Floats.

(** What a body is typed under, with an alias's definition if it is one. *)
Inductive binding := Variables_ (fields : list field) | TypeVariable (k : kind) (alias : option ty).

(** What a rule asks of a body. If it [runs] [Many] times, it may use nothing linear. *)
Record demand := Demand { runs : mult; binds : binding; yields : ty }.

Notation "fields ⊢ B" := (Demand One (Variables_ fields) B) (at level 70).

Definition scaled (m : mult) (f : field) : field := (times m (fst f), snd f).
Definition shared (As : list ty) : list field := map (pair Many) As.
Definition once (As : list ty) : list field := map (pair One) As.

(** The right-hand sides of a group whose members have the types [As]. *)
Definition members (As : list ty) : list demand := map (Demand Many (Variables_ (shared As))) As.

Notation with_world m A := (product [(One, TWorld); (m, A)]).

(** The tables of spec/primitives.md and spec/floats.md. *)
Inductive takes : Prim.t -> list ty -> ty -> Prop :=
| takes_arithmetic o t : takes (Prim.Arithmetic o) [TInt t; TInt t] (TInt t)
| takes_shift o t : takes (Prim.Shift o) [TInt t; TInt I64] (TInt t)
| takes_compare o t : takes (Prim.Compare o) [TInt t; TInt t] TBool
| takes_complement t : takes Prim.Complement [TInt t] (TInt t)
| takes_convert to t : takes (Prim.Convert to) [TInt t] (TInt to)
| takes_write_byte : takes Prim.WriteByte [TInt U8; TWorld] TWorld
| takes_print_int t : takes Prim.PrintInt [TInt t; TWorld] TWorld
| takes_read_byte : takes Prim.ReadByte [TWorld] (with_world Many (TInt U8))
| takes_at_end : takes Prim.AtEnd [TWorld] (with_world Many TBool)
| takes_read_int : takes Prim.ReadInt [TWorld] (with_world Many (TInt I64))
| takes_input_at : takes Prim.InputAt [TInt I64] (TInt I64)
| takes_float_unary o t : takes (Prim.FloatUnary o) [TFloat t] (TFloat t)
| takes_float_binary o t : takes (Prim.FloatBinary o) [TFloat t; TFloat t] (TFloat t)
| takes_float_compare o t : takes (Prim.FloatCompare o) [TFloat t; TFloat t] TBool
| takes_integer_to_float to t : takes (Prim.ToFloat to) [TInt t] (TFloat to)
| takes_float_to_float to t : takes (Prim.ToFloat to) [TFloat t] (TFloat to)
| takes_truncate to t : takes (Prim.Truncate to) [TFloat t] (TInt to)
| takes_to_bits t : takes (Prim.ToBits t) [TFloat t] (TInt (word t))
| takes_from_bits t : takes (Prim.FromBits t) [TInt (word t)] (TFloat t).

Inductive constant : Op.t -> ty -> Prop :=
| constant_unit : constant Op.Unit TUnit
| constant_bool b : constant (Op.Bool b) TBool
| constant_number t n : fits t n = true -> constant (Op.Number t n) (TInt t)
| constant_float t n : fits (word t) n = true -> constant (Op.Float t n) (TFloat t).

Inductive on_dia : InPlace.t -> list field -> ty -> Prop :=
| on_new_dia : on_dia InPlace.NewDia [(One, TWorld)] (with_world One TDia)
| on_free_dia : on_dia InPlace.FreeDia [(One, TDia); (One, TWorld)] TWorld.

Inductive on_queue (m : mult) (A : ty) (Q := Held (QueueOf m) A) : InPlace.t -> list field -> ty -> Prop :=
| on_empty_queue : on_queue m A InPlace.EmptyQueue [] Q
| on_cons : on_queue m A InPlace.Cons [(One, Q); (One, TDia); (m, A)] Q
| on_snoc : on_queue m A InPlace.Snoc [(One, Q); (One, TDia); (m, A)] Q
| on_append : on_queue m A InPlace.Append [(One, Q); (One, Q)] Q
| on_dequeue :
    on_queue m A InPlace.Dequeue [(One, Q)]
      (sum [("Empty"%string, (Many, TUnit));
            ("Front"%string, (One, product [(One, TDia); (m, A); (One, Q)]))]).

Inductive on_array (n : Z) (A : ty) (V := Held (ArrayOf n) A) : InPlace.t -> list field -> ty -> Prop :=
| on_new_array :
    capacity_is_allowed (ArrayOf n) ->
    on_array n A (InPlace.NewArray n) [(One, TWorld)] (with_world One V)
| on_full_array m B :
    capacity_is_allowed (ArrayOf n) ->
    on_array n A (InPlace.FullArray n) [(One, Held (ArrayOf m) B); (Many, A)]
      (product [(One, Held (ArrayOf m) B); (One, V)])
| on_push : on_array n A InPlace.Push [(One, V); (Many, A)] V
| on_length : on_array n A InPlace.Length [(One, V)] (product [(One, V); (Many, TInt I64)])
| on_get : on_array n A InPlace.Get [(One, V); (One, TInt I64)] (product [(One, V); (Many, A)])
| on_set : on_array n A InPlace.Set_ [(One, V); (One, TInt I64); (Many, A)] V
| on_freeze :
    on_array n A InPlace.Freeze [(One, V)] (product [(Many, Held (TableOf n) A); (Many, TInt I64)])
| on_at : on_array n A InPlace.At [(One, Held (TableOf n) A); (One, TInt I64)] A.

Inductive on_shared (A : ty) : Arena.t -> list field -> ty -> Prop :=
| on_share : on_shared A Arena.Share [(Many, A)] (Held SharedOf A)
| on_open : on_shared A Arena.Open [(One, Held SharedOf A)] A.

(** [n] type variables are in scope. An address keeps its type for the whole run, so what makes one may
    name no others. *)
Inductive on_lazy (n : nat) (S A : ty) : Arena.t -> list field -> ty -> Prop :=
| on_ready : on_lazy n S A Arena.Ready [(Many, A)] (TLazy S A)
| on_suspend : scoped n (TLazy S A) -> on_lazy n S A Arena.Suspend [(Many, S)] (TLazy S A)
| on_force : on_lazy n S A Arena.Force [(One, TLazy S A); (Many, Arrow Many S A)] A
| on_value_or : on_lazy n S A Arena.ValueOr [(One, TLazy S A); (Many, Arrow Many (TLazy S A) A)] A.

Notation TMutable A := (Held MutableOf A).

Inductive on_mutable (n : nat) (A : ty) : Arena.t -> list field -> ty -> Prop :=
| on_new_mutable :
    scoped n (TMutable A) -> on_mutable n A Arena.NewMutable [(One, TInt I64); (Many, A)] (TMutable A)
| on_size : on_mutable n A Arena.Size [(One, TMutable A)] (TInt I64)
| on_read : on_mutable n A Arena.Read [(One, TMutable A); (One, TInt I64)] A
| on_write : on_mutable n A Arena.Write [(One, TMutable A); (One, TInt I64); (Many, A)] TUnit
| on_copy : on_mutable n A Arena.Copy [(One, TMutable A)] (TMutable A)
| on_same : on_mutable n A Arena.Same [(One, TMutable A); (One, TMutable A)] TBool.

(** [Σ]: the type of each address. It is a class so that [rule] and [typed] can leave it unwritten. *)
Class store_typing := type_at_address : address -> option ty.

Definition no_addresses : store_typing := fun _ => None.

Definition typed_address (Σ : store_typing) (p : address) (A : ty) : Prop := Σ p = Some A /\ scoped 0 A.

(** The arms of a [case m] with these labels, over a sum with these alternatives. *)
Inductive arms (m : mult) (alternatives : list (string * field)) (B : ty) :
    list string -> list demand -> Prop :=
| arm_for label f labels rest :
    lookup label alternatives = Some f -> ~ In label labels -> arms m alternatives B labels rest ->
    arms m alternatives B (label :: labels) (([scaled m f] ⊢ B) :: rest)
| arm_for_the_rest : arms m alternatives B [] [[] ⊢ B]
| no_more_arms : arms m alternatives B [] [].

(** [rule Δ op operands bodies A]: the form [op] has type [A], if its operands have those
    multiplicities and types, and its bodies meet those demands. *)
Inductive rule {Σ : store_typing} (D : type_context) : Op.t -> list field -> list demand -> ty -> Prop :=
| T_Const c A : constant c A -> rule D c [] [] A
| T_Abs m A B : rule D Op.Lambda [] [[(m, A)] ⊢ B] (Arrow m A B)
| T_App m A B : rule D Op.Apply [(One, Arrow m A B); (m, A)] [] B
| T_TypeAbs k A : rule D Op.TypeLambda [] [Demand One (TypeVariable k None) A] (TForall k A)
| T_TypeApp k A B :
    kinded D B k -> rule D (Op.TypeApply B) [(One, TForall k A)] [] (instantiate A B)
| T_Tuple fields : rule D Op.Tuple fields [] (product fields)
| T_Inject label f alternatives :
    lookup label alternatives = Some f -> rule D (Op.Inject label) [f] [] (sum alternatives)
| T_If A : rule D Op.If [(One, TBool)] [[] ⊢ A; [] ⊢ A] A
| T_Case m alternatives labels demands B :
    arms m alternatives B labels demands ->
    (length demands = length labels -> incl (map fst alternatives) labels) ->
    rule D (Op.Case labels) [(m, sum alternatives)] demands B
| T_Let m A B : rule D Op.Let [(m, A)] [[(m, A)] ⊢ B] B
| T_LetTuple m fields B : rule D Op.LetTuple [(m, product fields)] [map (scaled m) fields ⊢ B] B
| T_LetRec As B :
    (forall A, In A As -> kinded D A Type2) ->
    rule D (Op.LetRec As) [] ((shared As ⊢ B) :: members As) B
| T_LetType k A B :
    kinded D A k ->
    rule D (Op.LetType A) [] [Demand One (TypeVariable k (Some A)) B] (instantiate B A)
| T_Prim p As B : takes p As B -> rule D (Op.Prim p) (once As) [] B
| T_Error text A : rule D (Op.Error text) [] [] A

| T_Dia p operands B : on_dia p operands B -> rule D (Op.InPlace p) operands [] B
| T_Put m A : rule D (Op.InPlace InPlace.Put) [(One, TDia); (m, A)] [] (Held (CellOf m) A)
| T_Take m A :
    rule D (Op.InPlace InPlace.Take) [(One, Held (CellOf m) A)] [] (product [(One, TDia); (m, A)])
| T_Fold n i As A :
    nth_error As i = Some A ->
    rule D (Op.InPlace InPlace.Fold) [(One, unfolding n As A)] [] (TRec n i As)
| T_Unfold n i As A :
    nth_error As i = Some A ->
    rule D (Op.InPlace InPlace.Unfold) [(One, TRec n i As)] [] (unfolding n As A)
| T_Queue m A p operands B : on_queue m A p operands B -> rule D (Op.InPlace p) operands [] B
| T_Array n A p operands B : on_array n A p operands B -> rule D (Op.InPlace p) operands [] B

| T_Shared A p operands B : on_shared A p operands B -> rule D (Op.Arena p) operands [] B
| T_Lazy S A p operands B : on_lazy (length D) S A p operands B -> rule D (Op.Arena p) operands [] B
| T_Once site A : data 0 A -> rule D (Op.Arena (Arena.Once site A)) [(Many, Arrow Many TUnit A)] [] A
| T_Mutable A p operands B : on_mutable (length D) A p operands B -> rule D (Op.Arena p) operands [] B

(** The spec has no need to type the forms that arise at run time, but type safety has. *)
| world_has : rule D Op.World [] [] TWorld
| member_has arities i As A given B :
    Forall2 (fun A n => exists N, equal D A N /\ chain n N) As arities ->
    nth_error As i = Some A -> equal D A (arrows given B) -> length given <= nth i arities 0 ->
    rule D (Op.Member arities i) given (members As) B
| dia_has p : rule D (Op.Dia p) [] [] TDia
| cell_has p m A : rule D (Op.Cell p) [(m, A)] [] (Held (CellOf m) A)
| folded_has n i As A :
    nth_error As i = Some A -> rule D Op.Folded [(One, unfolding n As A)] [] (TRec n i As)
| queue_has size m A : rule D Op.Queue (repeat (One, Held (CellOf m) A) size) [] (Held (QueueOf m) A)
| array_has p size n A :
    (Z.of_nat size <= n <= greatest_capacity)%Z ->
    rule D (Op.Array p n) (repeat (Many, A) size) [] (Held (ArrayOf n) A)
(** T-Const for a table literal is the case in which [n] is [size]. *)
| table_has size n A : rule D Op.Table (repeat (Many, A) size) [] (Held (TableOf n) A)
| shared_has A : rule D Op.Shared [(Many, A)] [] (Held SharedOf A)
| ready_has S A : rule D Op.Ready [(Many, A)] [] (TLazy S A)
| suspension_has p S A : typed_address Σ p (TLazy S A) -> rule D (Op.Address p) [] [] (TLazy S A)
| update_has p S A : typed_address Σ p (TLazy S A) -> rule D (Op.Arena (Arena.Update p)) [(Many, A)] [] A
| mutable_has p A : typed_address Σ p (TMutable A) -> rule D (Op.Address p) [] [] (TMutable A).
