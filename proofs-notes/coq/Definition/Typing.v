(** spec/typing.md: [Γ ⊢ e : A ▷ U], over the rows of Rules.v.

    The spec's [U] is the set that a term uses. Here it is a set that the term may use, so any larger
    one will do too. Then [V ∪ W] is one set for all the arms, and [m·U] is a function. *)

From Lozenge Require Export Rules.

(** A program uses linear variables. At run time their place is taken by what they stood for. *)
Inductive resource := Variable_ (n : nat) | TheWorld | Place (p : nat).

Definition usage := resource -> Prop.

Definition nothing : usage := fun _ => False.

(** What may go into a value that is used with multiplicity [m]. *)
Definition allowed (m : mult) (U : usage) : usage := fun r => m = One /\ U r.

(** [U ⊎ V] is defined, and lies in [W]. *)
Definition splits (W U V : usage) : Prop :=
  forall r, (U r -> W r) /\ (V r -> W r) /\ ~ (U r /\ V r).

(** [U] as it is seen under [n] more variables, with those variables. *)
Definition inside (n : nat) (U : usage) : usage :=
  fun r => match r with Variable_ i => i < n \/ (n <= i /\ U (Variable_ (i - n))) | _ => U r end.

Definition owns (op : Op.t) : option resource :=
  match op with
  | Op.World => Some TheWorld
  | Op.Dia p | Op.Cell p | Op.Array p _ => Some (Place p)
  | _ => None
  end.

Record context := Context { types : type_context; variables : list field }.

Definition empty : context := Context [] [].

Definition map_fields (f : ty -> ty) (fields : list field) : list field :=
  map (fun x => (fst x, f (snd x))) fields.

Definition enter (b : binding) (G : context) : context :=
  match b with
  | Variables_ fields => Context (types G) (fields ++ variables G)
  | TypeVariable k alias => Context (declare k alias (types G)) (map_fields shift (variables G))
  end.

Definition scope_of (b : binding) : scope :=
  match b with Variables_ fields => Names (length fields) | TypeVariable _ _ => TypeName end.

Inductive typed {Σ : store_typing} : context -> tm -> ty -> usage -> Prop :=
| T_Var G n m A (U : usage) :
    nth_error (variables G) n = Some (m, A) -> (m = One -> U (Variable_ n)) -> typed G (Var n) A U
| T_Equal G e A B U : typed G e A U -> equal (types G) A B -> typed G e B U
| by_rule G op es bodies fields demands A (U V W : usage) :
    rule (types G) op fields demands A ->
    typed_operands G es fields U -> typed_bodies G bodies demands V -> splits W U V ->
    (forall r, owns op = Some r -> W r /\ ~ U r /\ ~ V r) ->
    typed G (Form op es bodies) A W

(** [m1·U1 ⊎ … ⊎ mn·Un] *)
with typed_operands {Σ : store_typing} : context -> list tm -> list field -> usage -> Prop :=
| no_operands G U : typed_operands G [] [] U
| more_operands G e es m A fields U V W :
    typed G e A (allowed m U) -> typed_operands G es fields V -> splits W U V ->
    typed_operands G (e :: es) ((m, A) :: fields) W

(** [V1 ∪ … ∪ Vn] *)
with typed_bodies {Σ : store_typing} : context -> list (scope * tm) -> list demand -> usage -> Prop :=
| no_bodies G V : typed_bodies G [] [] V
| more_bodies G e bodies m b B demands V :
    typed (enter b G) e B (inside (names (scope_of b)) (allowed m V)) ->
    typed_bodies G bodies demands V ->
    typed_bodies G ((scope_of b, e) :: bodies) (Demand m b B :: demands) V.

(** An annotation leaves nothing in the term, so its rule says nothing new. *)
Definition Annotated (e : tm) (A : ty) : tm := e.

Lemma T_Annot (Σ : store_typing) G e A U : typed G e A U -> typed G (Annotated e A) A U.
Proof. trivial. Qed.

Inductive program : tm -> Prop :=
| T_Program e : typed (Σ := no_addresses) empty e (Arrow One TWorld TWorld) nothing -> program e.
