(** Type safety: progress and preservation, in one induction. *)

From Lozenge Require Export ArenaSafety.

Section AnyStore.
Context {Σ : store_typing}.

Lemma have_scaled m vs fields U : have vs fields (allowed m U) -> have vs (map (scaled m) fields) U.
Proof.
  enough (H : forall W, have vs fields W -> subset W (allowed m W) -> have vs (map (scaled m) fields) W).
  { intros T. eapply operands_more; [apply (H _ T)|]; clear H; sets. }
  revert fields. induction vs as [|v vs IH]; inversion 1 as [|? ? ? ? ? ? U1 U2 ? T]; subst; intros S;
    [constructor|].
  apply more_operands with U1 U2; [apply (typed_more _ _ _ _ _ T)|apply IH|]; trivial; clear IH; [|sets].
  destruct m; cbn [times fst]; sets.
Qed.

Lemma lookup_in {X} label (entries : list (string * X)) x :
  lookup label entries = Some x -> In label (map fst entries).
Proof.
  induction entries as [|[known y] rest IH]; cbn; [easy|]. destruct (String.eqb_spec label known); auto.
Qed.

Lemma first_body bodies b B demands W : typed_bodies empty bodies (Demand One b B :: demands) W ->
  exists e rest, bodies = (scope_of b, e) :: rest /\
    typed (enter b empty) e B (inside (names (scope_of b)) W) /\
                 typed_bodies empty rest demands W.
Proof.
  inversion 1 as [|? e rest ? ? ? ? ? T]. exists e, rest. repeat split; trivial.
  apply (typed_more _ _ _ _ _ T), inside_subset. sets.
Qed.

Lemma unbound e B V W : typed (enter (Variables_ []) empty) e B (inside 0 V) -> subset V W -> has e B W.
Proof. intros T S. apply (typed_more _ _ _ _ _ T). now intros r ?%inside_none%S. Qed.

Lemma chosen m alternatives B labels demands label v f U V W :
  arms m alternatives B labels demands -> lookup label alternatives = Some f ->
  have [v] [scaled m f] U -> splits W U V -> ground W ->
  forall bodies, typed_bodies empty bodies demands V -> (length demands = length labels -> In label labels) ->
  exists e, choose label v labels bodies = Some e /\ has e B W.
Proof.
  intros Ar L Tv S Gr. induction Ar as [known f' labels rest L' _ _ IH| |]; intros bodies Tb covered.
  - apply first_body in Tb as (e & others & -> & Te & Tb). cbn.
    destruct (String.eqb_spec label known) as [<-|different].
    + replace f' with f in Te by congruence.
      eexists. split; [reflexivity|exact (typed_substitute _ _ _ _ _ _ _ Te Tv S Gr)].
    + apply IH; [trivial|]. intros E. destruct covered; cbn; (congruence || trivial).
  - apply one_body in Tb as (e & -> & Te). exists e. split; [trivial|]. apply (unbound _ _ _ _ Te). sets.
  - now destruct covered.
Qed.

Lemma storeless_redex_safe s op vs bodies fields demands A U V W :
  rule [] op fields demands A -> (forall p, op <> Op.Arena p) ->
  builds_value op (length vs) = false -> Forall value vs ->
  have vs fields U -> typed_bodies empty bodies demands V -> splits W U V -> present s W ->
  exists r, reduces s (Form op vs bodies) r /\ keeps_type s A W r.
Proof.
  intros R storeless is_redex Vs Ts Tb S Pr. pose proof (present_ground _ _ Pr) as Gr.
  assert (pure : forall e, reduces s (Form op vs bodies) (Next e s) -> has e A W ->
                 exists r, reduces s (Form op vs bodies) r /\ keeps_type s A W r)
    by eauto using nothing_made.
  assert (acting : forall p, acts s p vs A W -> exists r, reduces s (InPlace p vs) r /\ keeps_type s A W r)
    by (intros p (r & ? & ?); eauto using E_InPlace).
  assert (TW : have vs fields W) by (apply (operands_more _ _ _ _ _ Ts); sets).
  assert (Tb' : typed_bodies empty bodies demands W) by (apply (bodies_more _ _ _ _ _ Tb); sets).
  destruct R; try discriminate; try (now destruct (storeless _ eq_refl));
    try match type of Tb with typed_bodies _ _ [] _ => invert Tb; clear Ts S end.
  - now destruct H.
  - inversion TW as [|? f rest ? ? ? U1 U2 ? Tf Tr S]; subst. apply Forall_cons_iff in Vs as [Vf Vs].
    apply one_operand in Tr as (v & -> & _ & Tv); [|trivial]. apply used_once in Tf.
    destruct (canonical_function _ _ _ _ _ Vf Tf) as [(? & ? & ? & ? & -> & L)|(e & A' & -> & E & Te)].
    + eapply pure; [constructor|eauto using one_more_argument].
    + eapply pure; [constructor|]. apply (typed_substitute [_] _ _ _ U2 _ _ Te); [|sets|trivial].
      eapply have_one, has_equal; eassumption.
  - apply one_operand in TW as (v & -> & Vv & T%used_once); [|trivial].
    destruct (canonical_polymorphic _ _ _ _ Vv T) as (e & -> & Te).
    eapply pure; [constructor|eauto using typed_instantiate].
  - apply one_operand in Ts as (v & -> & Vv & T); [|trivial]. destruct (canonical_bool _ _ Vv T) as [b ->].
    apply first_body in Tb' as (yes & ? & -> & Ty & (no & -> & Tn)%one_body).
    destruct b; (eapply pure; [constructor|now apply unbound with W]).
  - apply one_operand in Ts as (v & -> & Vv & T); [|trivial].
    destruct (canonical_sum _ _ _ Vv T) as (label & payload & m' & A & -> & L & Tp).
    destruct (chosen _ _ _ _ _ label payload _ U V W H L) with bodies as (e & ? & ?); trivial.
    + apply have_one, (typed_more _ _ _ _ _ Tp). clear. destruct m; cbn [times fst]; sets.
    + intros E. eapply H0, lookup_in, L. trivial.
    + eapply pure; [constructor|]; eassumption.
  - apply one_body in Tb as (e & -> & Te). destruct (one_operand _ _ _ _ Vs Ts) as (v & -> & _).
    eapply pure; [constructor|exact (typed_substitute _ _ _ _ _ _ _ Te Ts S Gr)].
  - apply one_body in Tb as (e & -> & Te). apply one_operand in Ts as (v & -> & Vv & T); [|trivial].
    destruct (canonical_tuple _ _ _ Vv T) as (vs & -> & Ts%have_scaled).
    eapply pure; [constructor; exact (have_length _ _ _ _ Ts)|].
    exact (typed_substitute _ _ _ _ _ _ _ Te Ts S Gr).
  - apply have_none in Ts as ->. apply first_body in Tb' as (e & group & -> & Te & Tg%members_use_nothing).
    destruct (signatures_have_arities As) as (arities & ? & ?); trivial.
    eapply pure; [apply E_LetRec; [symmetry; apply map_length|eassumption]|]. now apply (tied As).
  - apply have_none in Ts as ->. apply one_body in Tb' as (e & -> & Te).
    eapply pure; [constructor|]. eauto using typed_instantiate, typed_more, inside_none.
  - edestruct primitive_safe as (r & ? & ?); eauto using E_Prim.
  - apply have_none in TW as ->. eexists. split; constructor.
  - eapply acting, dia_safe; eassumption.
  - now apply acting, put_safe.
  - now apply acting, take_safe.
  - destruct (one_operand _ _ _ _ Vs TW) as (v & -> & _). eapply pure; [repeat constructor|].
    eapply has_form; eauto using folded_has.
  - apply one_operand in TW as (v & -> & Vv & T%used_once); [|trivial].
    destruct (canonical_folded _ _ _ _ _ _ H Vv T) as (content & -> & ?).
    eapply pure; [repeat constructor|trivial].
  - eapply acting, queue_safe; eassumption.
  - eapply acting, array_safe; eassumption.
  - destruct (called s arities i vs bodies B W) as (e & ? & ?); [|now apply Nat.ltb_ge|eauto].
    eapply by_rule; [eapply member_has; eassumption|exact Ts|exact Tb|exact S|easy].
Qed.

Lemma redex_safe s op vs bodies fields demands A U V W :
  rule [] op fields demands A -> builds_value op (length vs) = false -> Forall value vs ->
  have vs fields U -> typed_bodies empty bodies demands V -> splits W U V ->
  present s W -> store_has Σ (stored s) ->
  exists r, reduces s (Form op vs bodies) r /\ stays_typed Σ s A W r.
Proof.
  intros R is_redex Vs Ts Tb S Pr M.
  assert ((exists p, op = Op.Arena p) \/ forall p, op <> Op.Arena p) as [[p ->]|storeless]
    by (destruct op; eauto; now right).
  - destruct (arena_safe s M _ _ _ _ _ W R Vs) as (-> & r & ? & ?); [apply (operands_more _ _ _ _ _ Ts); sets|].
    invert Tb. eauto using E_Arena.
  - edestruct storeless_redex_safe as (r & ? & ?); eauto using same_store.
Qed.

End AnyStore.

Lemma present_splits s W U V : splits W U V -> present s W -> present s U /\ present s V.
Proof. intros S P. split; intros r H; apply P; from_part S. Qed.

Lemma grown_splits maker s s' W U V :
  present s W -> splits W U V -> splits (grown maker s s' W) (grown maker s s' U) (grown maker s s' V).
Proof.
  intros P S r. pose proof (S maker). specialize (S r). specialize (P r). unfold grown.
  assert (W r -> ~ exists p, r = Place p /\ made s <= p < made s') by (intros L%P (p & -> & ?); lia).
  clear P. tauto.
Qed.

Lemma grown_more maker s s' U : subset U (grown maker s s' U).
Proof. now left. Qed.

Definition operands_stay_typed Σ (s : state) (before after : list tm) (fields : list field) (U : usage) (r : result) :=
  match r with
  | Next e s' =>
      made s <= made s' /\
      exists Σ' maker, extends Σ Σ' /\ store_has Σ' (stored s') /\
        typed_operands (Σ := Σ') empty (before ++ e :: after) fields (grown maker s s' U)
  | Trap _ => True
  end.

Lemma safety Σ s : store_has Σ (stored s) ->
  (forall G e A U, typed G e A U -> G = empty -> present s U ->
     value e \/ exists r, step s e r /\ stays_typed Σ s A U r) /\
  (forall G es fields U, typed_operands G es fields U -> G = empty -> present s U ->
     Forall value es \/
     exists vs e rest r, es = vs ++ e :: rest /\ Forall value vs /\ step s e r /\
                         operands_stay_typed Σ s vs rest fields U r) /\
  (forall G bodies demands U, typed_bodies G bodies demands U -> True).
Proof.
  intros M. apply typing_induction; auto.
  - intros G [] m A U N _ ->; discriminate.
  - intros * _ IH E -> P. destruct IH as [|(r & St & K)]; auto. right. exists r. split; [trivial|].
    destruct r; [|trivial]. destruct K as (? & Σ' & maker & ? & ? & ?). split; [trivial|].
    exists Σ', maker. eauto using has_equal.
  - intros * R Ts IH Tb _ S O -> P. destruct (present_splits _ _ _ _ S P) as [PU _].
    destruct IH as [Vs|(vs & e & rest & r & -> & Vs & St & K)]; trivial.
    + destruct (builds_value op (length es)) eqn:B; [left; now apply value_inversion|right].
      edestruct (redex_safe s) as (r & ? & ?); eauto using step_here.
    + right. eexists. split; [apply step_operand; eassumption|]. destruct r as [e' s'|]; [|exact I].
      destruct K as (L & Σ' & maker & more & M' & Ts').
      apply (rule_extends _ _ more) in R. apply (bodies_extend _ _ more) in Tb.
      split; [trivial|]. exists Σ', maker. do 2 (split; [trivial|]).
      apply by_rule with fields demands (grown maker s s' U) (grown maker s s' V);
        eauto using bodies_more, grown_more, grown_splits.
      intros r (HW & ? & ?)%O. split; [now left|]. apply P in HW.
      split; intros [|(_ & p & -> & ?)]; auto; lia.
  - intros * T IH Ts IHs S -> P. destruct (present_splits _ _ _ _ S P) as [PU PV].
    destruct IH as [Ve|(r & St & K)]; [trivial|now intros r [_ ?%PU]| |].
    + destruct IHs as [|(vs & e' & rest & r & -> & Vs & St & K)]; auto. right. exists (e :: vs), e', rest, r.
      repeat split; auto. destruct r as [e2 s'|]; [|trivial]. destruct K as (L & Σ' & maker & more & M' & Ts').
      split; [trivial|]. exists Σ', maker. do 2 (split; [trivial|]). apply (typed_extends _ _ more) in T.
      eapply more_operands; [|exact Ts'|apply (grown_splits _ _ _ _ _ _ P S)].
      apply (typed_more _ _ _ _ _ T). intros r []. split; [|left]; trivial.
    + right. exists [], e, es, r. repeat split; auto. destruct r as [e' s'|]; [|trivial].
      destruct K as (L & Σ' & maker & more & M' & T').
      split; [trivial|]. exists Σ', maker. do 2 (split; [trivial|]). apply (operands_extend _ _ more) in Ts.
      eapply more_operands; [| |apply (grown_splits _ _ _ _ _ _ P S)]; [|eauto using operands_more, grown_more].
      apply (typed_more _ _ _ _ _ T'). intros r. unfold grown, allowed. tauto.
Qed.

Theorem progress Σ e A U s : typed_in Σ s e A U -> value e \/ exists r, step s e r.
Proof. intros (T & P & M). destruct (proj1 (safety Σ s M) _ _ _ _ T) as [|(r & ? & _)]; eauto. Qed.

Theorem preservation Σ e A U s e' s' :
  typed_in Σ s e A U -> step s e (Next e' s') -> exists Σ' U', extends Σ Σ' /\ typed_in Σ' s' e' A U'.
Proof.
  intros (T & P & M) St. destruct (proj1 (safety Σ s M) _ _ _ _ T) as [V|(r & St' & K)]; trivial.
  - now apply value_does_not_step in St.
  - rewrite <- (step_deterministic _ _ _ _ St St') in K. destruct K as (L & Σ' & maker & more & M' & T').
    exists Σ'. eexists. split; [trivial|]. split; [exact T'|]. split; [|trivial].
    intros r' [H%P|(_ & p & -> & ?)]; [destruct r'; trivial|]; lia.
Qed.

Lemma steps_preserve e s e' s' : steps e s e' s' ->
  forall Σ A U, typed_in Σ s e A U -> exists Σ' U', typed_in Σ' s' e' A U'.
Proof.
  induction 1 as [|? ? ? ? ? ? St _ IH]; intros Σ A U T; [eauto|].
  destruct (preservation _ _ _ _ _ _ _ T St) as (? & ? & _ & ?). eauto.
Qed.

Theorem reached_is_typed p input e s : program p -> reaches p input e s -> exists Σ U, typed_in Σ s e TWorld U.
Proof.
  intros [p' T] R. apply (steps_preserve _ _ _ _ R no_addresses _ (only TheWorld)).
  split; [|split; [now intros r ->|apply empty_store_has]].
  apply (has_apply _ _ _ _ _ _ (only TheWorld) _ T); [now apply has_world|sets].
Qed.

Theorem reached_goes_on p input e s :
  program p -> reaches p input e s -> e = World \/ exists r, step s e r.
Proof.
  intros P (Σ & U & T)%reached_is_typed; [|trivial]. destruct (progress _ _ _ _ _ T) as [V|]; [left|auto].
  now apply (canonical_world _ _ V (proj1 T)).
Qed.

Lemma never_stuck p input e s : program p -> reaches p input e s -> ~ stuck e s.
Proof. intros P [|[r St]]%reached_goes_on; trivial; intros [? no_step]; [easy|exact (no_step _ St)]. Qed.
