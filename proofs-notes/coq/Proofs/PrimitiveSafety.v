(** A primitive that is given values of its operands' types acts, and its result has its type. *)

From Lozenge Require Export Promises Canonical Numbers.

(** Names each operand, with its typing. *)
Ltac operands :=
  repeat match goal with
  | T : have _ [] _ |- _ => apply have_none in T as ->
  | T : have _ (_ :: _) _ |- _ => invert T
  | V : Forall value (_ :: _) |- _ => apply Forall_cons_iff in V as [? V]
  | V : Forall value [] |- _ => clear V
  | T : has _ _ (allowed One _) |- _ => apply used_once in T
  | T : has _ _ (allowed Many _) |- _ => apply -> has_shared in T
  end.

Ltac shapes :=
  repeat match goal with V : value ?v, T : has ?v _ _ |- _ =>
    first [ destruct (canonical_number _ _ _ V T) as (? & -> & ?)
          | destruct (canonical_float _ _ _ V T) as (? & ->)
          | destruct (canonical_world _ _ V T) as (-> & ?)
          | destruct (canonical_dia _ _ V T) as (? & -> & ?)
          | destruct (canonical_cell _ _ _ _ V T) as (? & ? & -> & ? & ?)
          | destruct (canonical_queue _ _ _ _ V T) as (? & -> & ? & ?)
          | destruct (canonical_array _ _ _ _ V T) as (? & ? & -> & ? & ? & ?)
          | destruct (canonical_table _ _ _ _ V T) as (? & -> & ?) ];
    clear V T
  end.

Ltac is_allowed := match goal with |- _ ?r => at_resource r end.

(** Whoever has the [maker], which is the world or an array, gets the places that are made from [s] to [s']. *)
Definition grown (maker : resource) (s s' : state) (U : usage) : usage :=
  fun r => U r \/ (U maker /\ exists p, r = Place p /\ made s <= p < made s').

Definition keeps_type {Σ : store_typing} (s : state) (A : ty) (U : usage) (r : result) : Prop :=
  match r with
  | Next e s' => (made s <= made s' /\ stored s' = stored s) /\ exists maker, has e A (grown maker s s' U)
  | Trap _ => True
  end.

Notation acts s p vs B U := (exists r, in_place s p vs r /\ keeps_type s B U r).

Section AnyStore.
Context {Σ : store_typing}.

Lemma present_ground s U : present s U -> ground U.
Proof. intros P n. exact (P (Variable_ n)). Qed.

Lemma nothing_made s s' e A U :
  (made s', stored s') = (made s, stored s) -> has e A U -> keeps_type s A U (Next e s').
Proof.
  intros [= ? ?] T. split; [split; [lia|trivial]|]. exists TheWorld. apply (typed_more _ _ _ _ _ T). now left.
Qed.

Lemma one_made s e A (U : usage) :
  U TheWorld -> has e A (only (Place (made s))) ->
  keeps_type s (with_world One A) U (Next (Tuple [World; e]) (making s)).
Proof.
  intros HU T. split; [cbn; auto|]. exists TheWorld.
  apply has_tuple, (have_first TheWorld); [now left|now apply has_world|].
  apply have_one, has_once, (typed_more _ _ _ _ _ T). intros r ->. split; [|easy]. right.
  split; [trivial|]. exists (made s). cbn. auto.
Qed.

Lemma if_it_succeeds {X} s A U (a : attempt X) next :
  (forall x, a = Gives x -> keeps_type s A U (next x)) -> keeps_type s A U (on_success a next).
Proof. destruct a; cbn [on_success]; [auto|easy]. Qed.

Lemma byte_at_fits i input : fits I64 (byte_at i input) = true.
Proof.
  unfold byte_at. destruct (split_at i input) as [[[? c] ?]|]; [|trivial].
  now destruct c as [[] [] [] [] [] [] [] []].
Qed.

Lemma primitive_safe s p As B vs U :
  takes p As B -> Forall value vs -> have vs (once As) U ->
  exists r, primitive s p vs r /\ keeps_type s B U r.
Proof.
  intros P Vs Ts. destruct P; cbn [once map] in Ts; operands; shapes; eexists; (split; [constructor|]);
    try (apply if_it_succeeds; intros got E); (apply nothing_made; [reflexivity|]);
    try apply has_pair_shared; try (apply has_world; is_allowed); apply has_constant; constructor;
    eauto using arithmetic_fits, shifted_fits, wrap_fits, read_byte_fits, read_int_fits, truncated_fits, byte_at_fits;
    apply wrap_fits.
Qed.

Lemma dia_safe s p fields B vs U :
  on_dia p fields B -> Forall value vs -> have vs fields U -> acts s p vs B U.
Proof.
  intros P Vs Ts. destruct P; operands; shapes; eexists; (split; [constructor|]).
  - apply one_made; [is_allowed|now apply has_dia].
  - apply nothing_made, has_world; [trivial|is_allowed].
Qed.

Lemma filled d v m A U : value d -> have [d; v] [(One, TDia); (m, A)] U ->
  exists p, d = Dia p /\ has (Cell p v) (Held (CellOf m) A) U.
Proof.
  intros V Ts. inversion Ts as [|? ? ? ? ? ? U1 U2 ? Td Tv S]; subst. apply have_one in Tv.
  destruct (canonical_dia _ _ V Td) as (p & -> & [_ HU]). exists p. split; [trivial|].
  apply has_cell; [is_allowed|]. apply (typed_more _ _ _ _ _ Tv).
  intros r [? H]. repeat split; [trivial|from_part S|]. intros ->. now apply (S (Place p)).
Qed.

Lemma put_safe s m A vs U :
  Forall value vs -> have vs [(One, TDia); (m, A)] U -> acts s InPlace.Put vs (Held (CellOf m) A) U.
Proof.
  intros Vs Ts. pose proof (have_length _ _ _ _ Ts). destruct vs as [|d [|v []]]; try easy.
  apply filled in Ts as (p & -> & T); [|now invert Vs]. eexists. split; [constructor|now apply nothing_made].
Qed.

Lemma emptied c m A U : value c -> has c (Held (CellOf m) A) U ->
  exists p v, c = Cell p v /\ have [Dia p; v] [(One, TDia); (m, A)] U.
Proof.
  intros V T. destruct (canonical_cell _ _ _ _ V T) as (p & v & -> & ? & ?). exists p, v. split; [trivial|].
  apply (have_first (Place p)); [trivial|now apply has_dia|now apply have_one].
Qed.

Lemma take_safe s m A vs U : Forall value vs -> have vs [(One, Held (CellOf m) A)] U ->
  acts s InPlace.Take vs (product [(One, TDia); (m, A)]) U.
Proof.
  intros Vs (c & -> & V & T%used_once)%one_operand; [|trivial].
  destruct (emptied _ _ _ _ V T) as (p & v & -> & ?).
  eexists. split; [constructor|now apply nothing_made, has_tuple].
Qed.

Lemma has_joined cs ds m A U V W :
  have cs (cells m A cs) U -> have ds (cells m A ds) V -> splits W U V ->
  has (Queue (cs ++ ds)) (Held (QueueOf m) A) W.
Proof. intros. apply has_queue. rewrite app_length, repeat_app. eapply have_app; eassumption. Qed.

Lemma queue_and_cell vs m A W :
  Forall value vs -> have vs [(One, Held (QueueOf m) A); (One, TDia); (m, A)] W ->
  exists cs p v U V, vs = [Queue cs; Dia p; v] /\
    have cs (cells m A cs) U /\ have [Cell p v] (cells m A [Cell p v]) V /\ splits W U V.
Proof.
  intros Vs Ts. pose proof (have_length _ _ _ _ Ts). destruct vs as [|q [|d [|v []]]]; try easy.
  inversion Ts as [|? ? ? ? ? ? U V ? Tq rest S]; subst. apply filled in rest as (p & -> & T).
  - apply Forall_inv in Vs. apply used_once in Tq.
    destruct (canonical_queue _ _ _ _ Vs Tq) as (cs & -> & _ & ?).
    exists cs, p, v, U, V. do 2 (split; [trivial|]). split; [now apply have_one, has_once|trivial].
  - now inversion Vs as [|? ? _ []].
Qed.

Lemma queue_safe s m A op fields B vs W :
  on_queue m A op fields B -> Forall value vs -> have vs fields W -> acts s op vs B W.
Proof.
  intros P. case P; intros Vs Ts.
  - operands. eexists. split; [constructor|]. apply nothing_made, has_queue; constructor.
  - apply queue_and_cell in Ts as (cs & p & v & U & V & -> & Tq & Tc & S); [|trivial].
    eexists. split; [constructor|]. apply nothing_made, (has_joined _ _ _ _ _ _ _ Tc Tq); [trivial|sets].
  - apply queue_and_cell in Ts as (cs & p & v & U & V & -> & Tq & Tc & S); [|trivial].
    eexists. split; [constructor|]. now apply nothing_made, (has_joined _ _ _ _ _ _ _ Tq Tc).
  - operands. shapes. eexists. split; [constructor|]. apply nothing_made; [trivial|].
    eapply has_joined; [eassumption..|sets].
  - apply one_operand in Ts as (q & -> & V & T%used_once); [|trivial].
    destruct (canonical_queue _ _ _ _ V T) as (cs & -> & [|c rest Vc _] & Ts).
    + eexists. split; [constructor|]. apply nothing_made; [trivial|].
      eapply has_form; [now apply T_Inject|trivial|]. apply have_one, has_constant. constructor.
    + inversion Ts as [|? ? ? ? ? ? U1 U2 ? Tc Trest S]; subst. apply used_once in Tc.
      destruct (emptied _ _ _ _ Vc Tc) as (p & v & -> & front).
      eexists. split; [constructor|]. apply nothing_made; [trivial|].
      eapply has_form; [now apply T_Inject|trivial|]. apply have_one, has_once, has_tuple.
      apply (have_app _ _ _ front [_] [_] U2); [|trivial]. now apply have_one, has_once, has_queue.
Qed.

Lemma full_array_made s p m vs B n v A (U : usage) :
  present s U -> U (Place p) -> has (Array p m vs) B (only (Place p)) ->
  has (Array (made s) n (repeat v (Z.to_nat n))) A (only (Place (made s))) ->
  keeps_type s (product [(One, B); (One, A)]) U
    (Next (Tuple [Array p m vs; Array (made s) n (repeat v (Z.to_nat n))]) (making s)).
Proof.
  intros P HU Tg Tm. split; [cbn; auto|]. exists (Place p).
  apply has_tuple, (have_first (Place p)); [now left|trivial|].
  apply have_one, has_once, (typed_more _ _ _ _ _ Tm). intros r ->. split.
  - right. split; [trivial|]. exists (made s). cbn. auto.
  - apply P in HU. intros [= E]. lia.
Qed.

Lemma array_safe s n A p fields B vs U :
  present s U ->  on_array n A p fields B -> Forall value vs -> have vs fields U -> acts s p vs B U.
Proof.
  intros Pr P. case P; intros; operands; shapes; eexists; (split; [constructor|]);
    try (apply if_it_succeeds; intros [[before found] after] ->%split_at_splits).
  - apply one_made; [is_allowed|now apply has_array].
  - apply full_array_made; [trivial|is_allowed|now apply has_array|].
    apply has_array; [reflexivity|rewrite repeat_length; cbn in *; lia|].
    apply Forall_forall. now intros ? ->%repeat_spec.
  - unfold count. destruct (Z.ltb_spec (Z.of_nat (length x0)) n); [|easy].
    apply nothing_made, has_array; [trivial|is_allowed|rewrite app_length; cbn [length]; lia|].
    apply Forall_app. auto.
  - apply nothing_made, has_pair_shared; [trivial|apply has_array; trivial; is_allowed|].
    apply has_number, count_fits. unfold greatest_capacity in *. lia.
  - apply nothing_made, has_pair_shared; [trivial|apply has_array; trivial; is_allowed|].
    eapply (Forall_elt (P := fun v => has v A nothing)). eassumption.
  - apply nothing_made, has_array; [trivial|is_allowed|now rewrite app_length in *|].
    rewrite Forall_app, Forall_cons_iff in *. tauto.
  - apply nothing_made, has_tuple, more_operands with nothing nothing; [trivial|now apply has_table| |sets].
    apply have_one, has_number, count_fits. unfold greatest_capacity in *. lia.
  - apply nothing_made, has_any; [trivial|]. eapply (Forall_elt (P := fun v => has v A nothing)). eassumption.
Qed.

End AnyStore.
