(** spec/kinds.md: subkinding, type equality and kinding. Rule [K-Var] there is [K_Var] here. *)

From Lozenge Require Export Types.

Inductive subkind : kind -> kind -> Prop :=
| S_Order i j : level i <= level j -> subkind (Proper i) (Proper j)
| S_Arrow k1 k2 k1' k2' :
    subkind k1' k1 -> subkind k2 k2' -> subkind (Operator k1 k2) (Operator k1' k2').

(** [Δ]: the kind of each type variable, and its definition if it is an alias. Every definition is
    numbered for the whole context, so looking one up needs no shift. *)
Definition type_context := list (kind * option ty).

Definition declare (k : kind) (alias : option ty) (D : type_context) : type_context :=
  map (fun entry => (fst entry, option_map shift (snd entry))) ((k, alias) :: D).

(** Under [n] more variables. Equality does not look at their kind. *)
Notation under n D := (repeatedly n (declare Type1 None) D).

(** [A ≡ B] *)
Inductive equal : type_context -> ty -> ty -> Prop :=
| Q_Alias D n k A : nth_error D n = Some (k, Some A) -> equal D (TVar n) A
| Q_Beta D A B : equal D (TApp (TLam A) B) (instantiate A B)
| Q_Eta D F : equal D (TLam (TApp (shift F) (TVar 0))) F
| equal_refl D A : equal D A A
| equal_sym D A B : equal D A B -> equal D B A
| equal_trans D A B C : equal D A B -> equal D B C -> equal D A C
| equal_lam D A B : equal (under 1 D) A B -> equal D (TLam A) (TLam B)
| equal_app D F G A B : equal D F G -> equal D A B -> equal D (TApp F A) (TApp G B)
| equal_part D f before A B after :
    equal (under (Former.binders f) D) A B ->
    equal D (Node f (before ++ A :: after)) (Node f (before ++ B :: after)).

Definition guards (f : Former.t) : bool :=
  match f with Former.Held (CellOf _ | QueueOf _ | SharedOf | MutableOf) => true | _ => false end.

(** Variable [n] occurs outside every holder that guards. *)
Inductive exposed : nat -> ty -> Prop :=
| exposed_var n : exposed n (TVar n)
| exposed_lam n A : exposed (S n) A -> exposed n (TLam A)
| exposed_function n F A : exposed n F -> exposed n (TApp F A)
| exposed_argument n F A : exposed n A -> exposed n (TApp F A)
| exposed_part n f As A :
    guards f = false -> In A As -> exposed (Former.binders f + n) A -> exposed n (Node f As).

(** No member holds itself: they can be ranked so that each holds only lower ones. The spec looks
    at a member's normal form, which exposes least; here any equal type may stand for it. *)
Definition sized (D : type_context) (members : list ty) : Prop :=
  exists rank : nat -> nat, forall j A, nth_error members j = Some A ->
  exists B, equal D A B /\ forall i, i < length members -> exposed i B -> rank i < rank j.

Definition greatest_capacity : Z := 2 ^ 30.

Definition capacity_is_allowed (h : holder) : Prop :=
  match h with ArrayOf n | TableOf n => (0 <= n <= greatest_capacity)%Z | _ => True end.

(** [Δ ⊢ A :: κ] *)
Inductive kinded : type_context -> ty -> kind -> Prop :=
| K_Base D b : kinded D (Base b) Type1
| K_Var D n k alias : nth_error D n = Some (k, alias) -> kinded D (TVar n) k
| K_Arrow D m A B i j k :
    kinded D A (Proper i) -> kinded D B (Proper j) ->
    level k = max (min (level i + 1) 3) (level j) ->
    kinded D (Arrow m A B) (Proper k)
| K_Product D ms As k :
    length ms = length As -> k <> Order2 -> (forall A, In A As -> kinded D A (Proper k)) ->
    kinded D (Node (Former.Product ms) As) (Proper k)
| K_Sum D labels As k :
    length labels = length As -> NoDup (map fst labels) ->
    k <> Order2 -> (forall A, In A As -> kinded D A (Proper k)) ->
    kinded D (Node (Former.Sum labels) As) (Proper k)
| K_Forall D k A : kinded (declare k None D) A Type3 -> kinded D (TForall k A) Type3
| K_Abs D k A k' : kinded (declare k None D) A k' -> kinded D (TLam A) (Operator k k')
| K_App D F A k k' : kinded D F (Operator k k') -> kinded D A k -> kinded D (TApp F A) k'
| K_Sub D A k k' : kinded D A k -> subkind k k' -> kinded D A k'
| K_Held D h A : capacity_is_allowed h -> kinded D A Type1 -> kinded D (Held h A) Type1
| K_Rec D n i As :
    length As = n -> i < n ->
    (forall A, In A As -> kinded (under n D) A Type1) -> sized (under n D) As ->
    kinded D (TRec n i As) Type1.

Lemma K_Lazy D S A : kinded D S Type1 -> kinded D A Type1 -> kinded D (TLazy S A) Type1.
Proof. intros. apply K_Held, K_Product; try easy. intros ? [<-|[<-|[]]]; [now apply K_Held|trivial]. Qed.
