(** The typing of the members of a [let rec] group, as they are tied and called. *)

From Lozenge Require Export Forms Confluence Determinism.

Definition has_chain (A : ty) (n : nat) : Prop := exists N, equal [] A N /\ chain n N.
Definition is_data (A : ty) : Prop := exists N, equal [] A N /\ data 0 N.

Lemma equal_arrows m m' A A' B B' :
  equal [] (Arrow m A B) (Arrow m' A' B') -> m = m' /\ equal [] A A' /\ equal [] B B'.
Proof. intros [[= ->] parts]%equal_nodes. inversion parts as [|? ? ? ? ? rest]. invert rest. auto. Qed.

Lemma has_chain_equal A B n : equal [] A B -> has_chain A n -> has_chain B n.
Proof. intros E (N & ? & ?). exists N. eauto using equal_trans, equal_sym. Qed.

(** Each argument takes one arrow off the chain. *)
Lemma chain_applied given B : forall n, has_chain (arrows given B) n -> length given <= n ->
  has_chain B (n - length given) /\ Forall (fun f => is_data (snd f)) given.
Proof.
  induction given as [|[m A] given IH]; intros n C L; [now rewrite Nat.sub_0_r|].
  destruct C as (N & E & C). destruct C as [|m' A' B' k]; cbn in L; [lia|].
  apply equal_arrows in E as (_ & ? & ?).
  destruct (IH k); [now exists B'|lia|]. split; [trivial|]. constructor; [now exists A'|trivial].
Qed.

Section AnyStore.
Context {Σ : store_typing}.

Definition group_has (As : list ty) (arities : list nat) (group : list (scope * tm)) : Prop :=
  Forall2 has_chain As arities /\ typed_bodies empty group (members As) nothing.

Lemma members_use_nothing G fields As : forall group V,
  typed_bodies G group (map (Demand Many (Variables_ fields)) As) V ->
  typed_bodies G group (map (Demand Many (Variables_ fields)) As) nothing.
Proof.
  induction As; inversion 1; subst; constructor; [|eauto].
  eapply typed_more; [eassumption|]. apply inside_subset. now intros r [].
Qed.

Lemma has_member As arities group i A vs given B U :
  group_has As arities group -> nth_error As i = Some A -> equal [] A (arrows given B) ->
  length vs <= nth i arities 0 -> have vs given U -> has (Member arities i vs group) B U.
Proof.
  intros [chains bodies] N E L T. rewrite (have_length _ _ _ _ T) in L.
  apply by_rule with given (members As) U nothing; trivial; [now apply member_has with A|sets|easy].
Qed.

Lemma member_inversion arities i vs group B U : has (Member arities i vs group) B U ->
  exists As A given,
    group_has As arities group /\ nth_error As i = Some A /\ equal [] A (arrows given B) /\
    length vs <= nth i arities 0 /\ have vs given U.
Proof.
  intros (given & demands & B' & U' & V & R & E & T & bodies & S & _)%form_inversion.
  inversion R as [? ? C| | | | | | | | | | | | | | | | | | | | | | | | | | |? ? As A| | | | | | | | | | |]; [easy|subst].
  exists As, A, given. rewrite (have_length _ _ _ _ T). repeat split; trivial.
  - eapply members_use_nothing, bodies.
  - eapply equal_trans; [eassumption|]. clear - E. induction given; cbn; auto using equal_arrow.
  - apply (operands_more _ _ _ _ _ T). sets.
Qed.

Lemma member_result arities i vs group B U : has (Member arities i vs group) B U ->
  has_chain B (nth i arities 0 - length vs) /\
  exists given, have vs given U /\ Forall (fun f => is_data (snd f)) given.
Proof.
  intros (As & A & given & [chains _] & N & E & L & T)%member_inversion.
  destruct (Forall2_nth _ _ _ chains _ _ N) as (n & N' & C).
  rewrite (nth_error_nth _ _ _ N'), (have_length _ _ _ _ T) in *.
  destruct (chain_applied given B n); eauto using has_chain_equal.
Qed.

Lemma tied As arities group e B V :
  group_has As arities group -> ground V ->
  typed (enter (Variables_ (shared As)) empty) e B (inside (length (shared As)) V) ->
  has (tie arities group e) B V.
Proof.
  intros G Gr T. apply (typed_substitute _ _ _ _ nothing _ _ T); [|sets|trivial].
  rewrite <- (Forall2_length _ _ _ (proj1 G)).
  enough (H : forall rest k, (forall j A, nth_error rest j = Some A -> nth_error As (k + j) = Some A) ->
            have (map (fun j => Member arities j [] group) (seq k (length rest))) (shared rest) nothing)
    by now apply H.
  induction rest as [|A rest IH]; intros k N; [constructor|].
  apply more_operands with nothing nothing; [|apply IH|sets].
  - apply (has_member As _ _ _ A [] []); trivial; [|cbn; lia|constructor].
    rewrite <- (Nat.add_0_r k). now apply N.
  - intros j. rewrite Nat.add_succ_comm. apply (N (S j)).
Qed.

Lemma applied vs : forall f given B U V W,
  has f (arrows given B) U -> have vs given V -> splits W U V ->
  has (fold_left (fun f v => Apply f v) vs f) B W.
Proof.
  induction vs as [|v vs IH]; intros * Tf T S; inversion T as [|? ? ? ? ? ? V1 V2]; subst.
  - apply (typed_more _ _ _ _ _ Tf). sets.
  - eapply (IH _ _ _ (union U V1) V2); [eapply has_apply| |]; try eassumption; clear IH; sets.
Qed.

Lemma member_body G fields As : forall group V i A,
  typed_bodies G group (map (Demand Many (Variables_ fields)) As) V -> nth_error As i = Some A ->
  exists e, nth_error group i = Some (Names (length fields), e) /\
            typed (enter (Variables_ fields) G) e A (inside (length fields) nothing).
Proof.
  induction As as [|A0 As IH]; intros group V [|i] A T N; try easy; invert T; [|cbn; eauto].
  injection N as ->. eexists. split; [reflexivity|].
  eapply typed_more; [eassumption|]. apply inside_subset. now intros r [].
Qed.

Lemma called s arities i vs group B U :
  has (Member arities i vs group) B U -> nth i arities 0 <= length vs ->
  exists e, reduces s (Member arities i vs group) (Next e s) /\ has e B U.
Proof.
  intros (As & A & given & G & N & E & L & T)%member_inversion L'.
  destruct (Forall2_nth _ _ _ (proj1 G) _ _ N) as (n & N' & _). rewrite (nth_error_nth _ _ _ N') in *.
  destruct (member_body _ _ _ _ _ _ _ (proj2 G) N) as (e & Ne & Te). eexists. split.
  - apply E_RecCall; [rewrite N'; f_equal; lia|].
    rewrite Ne, <- (Forall2_length _ _ _ (proj1 G)). unfold shared. now rewrite map_length.
  - apply (applied _ _ given _ nothing U); [|trivial|sets].
    eapply has_equal; [|exact E]. now apply (tied As).
Qed.

Lemma one_more_argument arities i vs group v m A B U V W :
  has (Member arities i vs group) (Arrow m A B) U -> length vs < nth i arities 0 ->
  has v A (allowed m V) -> splits W U V -> has (Member arities i (vs ++ [v]) group) B W.
Proof.
  intros (As & A' & given & G & N & E & _ & T)%member_inversion L Tv%have_one S.
  apply (has_member As _ _ _ A' _ (given ++ [(m, A)])); trivial.
  - unfold arrows. now rewrite fold_right_app.
  - rewrite app_length. cbn. lia.
  - eapply have_app; eassumption.
Qed.

Lemma signatures_have_arities As : (forall A, In A As -> kinded [] A Type2) ->
  exists arities, Forall2 arity As arities /\ Forall2 has_chain As arities.
Proof.
  intros K. destruct (Forall2_choice (fun A n => arity A n /\ has_chain A n) As) as [arities both].
  - intros A (n & N & ? & ? & ?)%K%type2_is_chain. exists n.
    split; [|exists N]; auto using simplifies_to_equal.
  - exists arities. split; now apply (Forall2_impl_in _ _ _ _ both).
Qed.

End AnyStore.
