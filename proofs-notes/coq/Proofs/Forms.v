(** Taking the typing of a closed form apart, and putting one together. *)

From Lozenge Require Export TermSubstitution.

Notation has := (typed empty).
Notation have := (typed_operands empty).

Definition only (r : resource) : usage := fun other => other = r.
Definition without (r : resource) (U : usage) : usage := fun other => U other /\ other <> r.

Ltac resources := unfold only, without in *; sets.

Notation cells m A cs := (repeat (One, Held (CellOf m) A) (length cs)).

Section AnyStore.
Context {Σ : store_typing}.

Lemma form_inversion G op es bodies A W : typed G (Form op es bodies) A W ->
  exists fields demands A' (U V : usage),
    rule (types G) op fields demands A' /\ equal (types G) A' A /\
    typed_operands G es fields U /\ typed_bodies G bodies demands V /\ splits W U V /\
    (forall r, owns op = Some r -> W r /\ ~ U r /\ ~ V r).
Proof.
  remember (Form op es bodies) as e eqn:E. induction 1; [easy| |injection E as -> -> ->; eauto 12].
  destruct (IHtyped E) as (fields & demands & A' & U' & V & ? & ? & ?).
  exists fields, demands, A', U', V. eauto using equal_trans.
Qed.

Lemma has_equal e A B U : has e A U -> equal [] A B -> has e B U.
Proof. apply T_Equal. Qed.

Lemma has_once e A U : has e A (allowed One U) <-> has e A U.
Proof. split; intros T; apply (typed_more _ _ _ _ _ T); sets. Qed.

Lemma used_once e A U : has e A (allowed One U) -> has e A U.
Proof. apply has_once. Qed.

Lemma has_shared e A U : has e A (allowed Many U) <-> has e A nothing.
Proof. split; intros T; apply (typed_more _ _ _ _ _ T); sets. Qed.

Lemma has_any e A U : has e A nothing -> has e A U.
Proof. intros T. now apply (typed_more _ _ _ _ _ T). Qed.

Lemma have_length G es fields U : typed_operands G es fields U -> length es = length fields.
Proof. induction 1; cbn; congruence. Qed.

Lemma have_none es U : have es [] U -> es = [].
Proof. now inversion 1. Qed.

Lemma have_one e m A U : have [e] [(m, A)] U <-> has e A (allowed m U).
Proof.
  split.
  - inversion 1; subst. eapply typed_more; [eassumption|sets].
  - intros T. apply more_operands with U nothing; [trivial|constructor|sets].
Qed.

Lemma have_app es fields U : have es fields U -> forall es' fields' V W,
  have es' fields' V -> splits W U V -> have (es ++ es') (fields ++ fields') W.
Proof.
  revert fields U. induction es as [|e es IH]; inversion 1 as [|? ? ? ? ? ? U1 U2]; subst; intros * T S.
  - apply (operands_more _ _ _ _ _ T). sets.
  - apply more_operands with U1 (union U2 V); [trivial|eapply IH; try eassumption|]; clear IH; sets.
Qed.

Lemma have_equal es ms As Bs U :
  have es (combine ms As) U -> Forall2 (equal []) As Bs -> have es (combine ms Bs) U.
Proof.
  intros T E. revert ms es U T. induction E; intros [|m ms] es U T; trivial.
  invert T. eapply more_operands; eauto using has_equal.
Qed.

Lemma have_shared vs A U : have vs (repeat (Many, A) (length vs)) U <-> Forall (fun v => has v A nothing) vs.
Proof.
  revert U. induction vs as [|v vs IH]; intros U; split; intros H; [constructor..| |]; invert H.
  - constructor; [eapply has_shared|eapply IH]; eassumption.
  - apply more_operands with nothing U; [now apply has_shared|now apply IH|sets].
Qed.

Lemma has_form op es fields A U :
  rule [] op fields [] A -> owns op = None -> have es fields U -> has (Form op es []) A U.
Proof.
  intros R O T. apply by_rule with fields [] U nothing; trivial; [constructor|sets|congruence].
Qed.

Lemma has_owner op es fields A r (U : usage) :
  rule [] op fields [] A -> owns op = Some r -> U r -> have es fields (without r U) ->
  has (Form op es []) A U.
Proof.
  intros R O HU T. apply by_rule with fields [] (without r U) nothing; trivial; [constructor|resources|].
  intros r'. rewrite O. intros [= <-]. now unfold without.
Qed.

Lemma has_constant c A U : constant c A -> has (Form c [] []) A U.
Proof. intros C. eapply has_form; [apply T_Const, C|now destruct C|constructor]. Qed.

Lemma has_number t n U : fits t n = true -> has (Number t n) (TInt t) U.
Proof. intros. now apply has_constant, constant_number. Qed.

Lemma has_world (U : usage) : U TheWorld -> has World TWorld U.
Proof. intros. eapply has_owner; [apply world_has|reflexivity|trivial|constructor]. Qed.

Lemma has_dia p (U : usage) : U (Place p) -> has (Dia p) TDia U.
Proof. intros. eapply has_owner; [apply dia_has|reflexivity|trivial|constructor]. Qed.

Lemma has_tuple vs fields U : have vs fields U -> has (Tuple vs) (product fields) U.
Proof. apply has_form; [apply T_Tuple|trivial]. Qed.

(** A first operand that uses [r] alone. *)
Lemma have_first r e A es fields (W : usage) :
  W r -> has e A (only r) -> have es fields (without r W) -> have (e :: es) ((One, A) :: fields) W.
Proof.
  intros HW T Ts. apply more_operands with (only r) (without r W); [now apply has_once|trivial|resources].
Qed.

Lemma has_pair_shared a A b B U :
  has a A U -> has b B nothing -> has (Tuple [a; b]) (product [(One, A); (Many, B)]) U.
Proof.
  intros Ta Tb. apply has_tuple, more_operands with U nothing;
    [now apply has_once|now apply have_one, has_shared|sets].
Qed.

Lemma has_cell p v m A (U : usage) :
  U (Place p) -> has v A (allowed m (without (Place p) U)) -> has (Cell p v) (Held (CellOf m) A) U.
Proof. intros. eapply has_owner; [apply cell_has|reflexivity|trivial|now apply have_one]. Qed.

Lemma has_queue cs m A U : have cs (cells m A cs) U -> has (Queue cs) (Held (QueueOf m) A) U.
Proof. apply has_form; [apply queue_has|trivial]. Qed.

Lemma has_array p n vs A (U : usage) :
  U (Place p) -> (Z.of_nat (length vs) <= n <= greatest_capacity)%Z ->
  Forall (fun v => has v A nothing) vs -> has (Array p n vs) (Held (ArrayOf n) A) U.
Proof. intros ? L ?. eapply has_owner; [apply array_has, L|reflexivity|trivial|now apply have_shared]. Qed.

Lemma has_table n vs A U : Forall (fun v => has v A nothing) vs -> has (Table vs) (Held (TableOf n) A) U.
Proof. intros. eapply has_form; [apply table_has|reflexivity|now apply have_shared]. Qed.

Lemma has_apply f v m A B U V W :
  has f (Arrow m A B) U -> has v A (allowed m V) -> splits W U V -> has (Apply f v) B W.
Proof.
  intros. eapply has_form; [apply T_App|trivial|].
  apply more_operands with U V; [apply has_once|apply have_one|]; eassumption.
Qed.

End AnyStore.
