(** Terms, values, and substitution in terms. *)

From Lozenge Require Export Types.

Module Prim.
  Inductive arithmetic :=
  | Add | Sub | Mul | AddChecked | SubChecked | MulChecked | Div | Mod | Quot | Rem | And | Or | Xor.
  Inductive direction := Shl | Shr.
  Inductive comparison := Eq | Ne | Lt | Le | Gt | Ge.
  Inductive unary := Neg | Abs | Sqrt.
  Inductive binary := Plus | Minus | Times | Over.
  Inductive t :=
  | Arithmetic (o : arithmetic) | Shift (o : direction) | Compare (o : comparison)
  | Complement | Convert (to : int_type)
  | WriteByte | PrintInt | ReadByte | AtEnd | ReadInt | InputAt
  | FloatUnary (o : unary) | FloatBinary (o : binary) | FloatCompare (o : comparison)
  | ToFloat (to : float_type) | Truncate (to : int_type)
  | ToBits (from : float_type) | FromBits (to : float_type).
End Prim.

Module InPlace.
  Inductive t :=
  | NewDia | FreeDia | Put | Take | Fold | Unfold
  | EmptyQueue | Cons | Snoc | Append | Dequeue
  | NewArray (capacity : Z) | Push | Length | Get | Set_ | Freeze | At
  | FullArray (capacity : Z).
End InPlace.

Notation address := positive.

Module Arena.
  Inductive t :=
  | Share | Open | Ready | Suspend | Force | ValueOr
  (** [site] tells it from the others in the program's text. [A] is its type, which is closed data. *)
  | Once (site : Z) (A : ty)
  | NewMutable | Size | Read | Write | Copy | Same
  (** [#force[updating p, e]], which arises only at run time. *)
  | Update (p : address).
End Arena.

(** What a term is at its top, without its subterms. *)
Module Op.
  Inductive t :=
  | Unit | Bool (b : bool) | Number (t : int_type) (z : Z) | Float (t : float_type) (pattern : Z)
  | Lambda | Apply | TypeLambda | TypeApply (A : ty)
  | Tuple | Inject (label : string) | If
  (** One body for each label, and then perhaps one for [_]. *)
  | Case (labels : list string)
  | Let | LetTuple | LetType (A : ty)
  (** The first body is that of the [let], and the others are the members. *)
  | LetRec (signatures : list ty)
  | Prim (p : Prim.t) | InPlace (p : InPlace.t) | Arena (p : Arena.t) | Error (text : string)
  (** A literal, whose operands are constants, or an array that was frozen. *)
  | Table
  (** The rest arise only at run time. No rule of evaluation looks at a [place]: it is there so that
      a theorem can tell one cell or array from another. The operands of a queue are cells. *)
  | World
  | Member (arities : list nat) (chosen : nat)
  | Dia (place : nat) | Cell (place : nat) | Folded | Queue
  | Array (place : nat) (capacity : Z)
  | Shared | Ready | Address (p : address).
End Op.

(** What a body has in scope that its surroundings do not. Terms and types are numbered apart, and
    the [i]th name of a pattern or a group is index [i]. *)
Inductive scope := Names (count : nat) | TypeName.

(** The [operands] are evaluated from left to right, and then the form acts. The [bodies] wait.
    An annotation or a multiplicity plays no part in evaluation, so it has no form. *)
Inductive tm :=
| Var (n : nat)
| Form (op : Op.t) (operands : list tm) (bodies : list (scope * tm)).

Notation Unit := (Form Op.Unit [] []).
Notation Boolean b := (Form (Op.Bool b) [] []).
Notation Number t z := (Form (Op.Number t z) [] []).
Notation Float t pattern := (Form (Op.Float t pattern) [] []).
Notation Lambda e := (Form Op.Lambda [] [(Names 1, e)]).
Notation Apply f e := (Form Op.Apply [f; e] []).
Notation TypeLambda e := (Form Op.TypeLambda [] [(TypeName, e)]).
Notation TypeApply e A := (Form (Op.TypeApply A) [e] []).
Notation Tuple es := (Form Op.Tuple es []).
Notation Inject label e := (Form (Op.Inject label) [e] []).
Notation If c a b := (Form Op.If [c] [(Names 0, a); (Names 0, b)]).
Notation Case e labels arms := (Form (Op.Case labels) [e] arms).
Notation Let_ e b := (Form Op.Let [e] [(Names 1, b)]).
Notation LetTuple n e b := (Form Op.LetTuple [e] [(Names n, b)]).
Notation LetType A b := (Form (Op.LetType A) [] [(TypeName, b)]).
Notation LetRec signatures n b group := (Form (Op.LetRec signatures) [] ((Names n, b) :: group)).
Notation Prim p es := (Form (Op.Prim p) es []).
Notation InPlace p es := (Form (Op.InPlace p) es []).
Notation Arena p es := (Form (Op.Arena p) es []).
Notation Error text := (Form (Op.Error text) [] []).
Notation World := (Form Op.World [] []).
Notation Member arities i arguments group := (Form (Op.Member arities i) arguments group).
Notation Dia place := (Form (Op.Dia place) [] []).
Notation Cell place v := (Form (Op.Cell place) [v] []).
Notation Folded v := (Form Op.Folded [v] []).
Notation Queue cells := (Form Op.Queue cells []).
Notation Array place capacity vs := (Form (Op.Array place capacity) vs []).
Notation Table vs := (Form Op.Table vs []).
Notation Shared v := (Form Op.Shared [v] []).
Notation Ready v := (Form Op.Ready [v] []).
Notation Address p := (Form (Op.Address p) [] []).

(** Whether [op] is a value once its [count] operands are. *)
Definition builds_value (op : Op.t) (count : nat) : bool :=
  match op with
  | Op.Unit | Op.Bool _ | Op.Number _ _ | Op.Float _ _ | Op.World | Op.Lambda | Op.TypeLambda
  | Op.Tuple | Op.Inject _
  | Op.Dia _ | Op.Cell _ | Op.Folded | Op.Queue | Op.Array _ _ | Op.Table
  | Op.Shared | Op.Ready | Op.Address _ => true
  | Op.Member arities i => count <? nth i arities 0
  | _ => false
  end.

Inductive value : tm -> Prop :=
| value_form op vs bodies :
    builds_value op (length vs) = true -> (forall v, In v vs -> value v) -> value (Form op vs bodies).

Definition names (s : scope) : nat := match s with Names n => n | TypeName => 0 end.
Definition type_names (s : scope) : nat := match s with Names _ => 0 | TypeName => 1 end.

(** Puts the closed terms [vs] in place of the variables from [depth] on. *)
Fixpoint substitute_from (depth : nat) (vs : list tm) (e : tm) : tm :=
  match e with
  | Var n => if n <? depth then e else nth (n - depth) vs (Var (n - length vs))
  | Form op es bodies =>
      Form op (map (substitute_from depth vs) es)
        (map (fun b => (fst b, substitute_from (names (fst b) + depth) vs (snd b))) bodies)
  end.

Notation substitute := (substitute_from 0).

Definition subst_op (s : nat -> ty) (op : Op.t) : Op.t :=
  match op with
  | Op.TypeApply A => Op.TypeApply (subst s A)
  | Op.LetType A => Op.LetType (subst s A)
  | Op.LetRec signatures => Op.LetRec (map (subst s) signatures)
  | _ => op
  end.

Fixpoint subst_types (s : nat -> ty) (e : tm) : tm :=
  match e with
  | Var n => Var n
  | Form op es bodies =>
      Form (subst_op s op) (map (subst_types s) es)
        (map (fun b => (fst b, subst_types (repeatedly (type_names (fst b)) up s) (snd b))) bodies)
  end.

(** A term is closed when no substitution changes it. *)
Definition closed (e : tm) : Prop :=
  (forall vs, substitute vs e = e) /\ (forall s, subst_types s e = e).
