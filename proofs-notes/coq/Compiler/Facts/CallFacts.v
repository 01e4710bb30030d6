(** Primitives, calls and applications do in the IR what they do in the core. *)

From Lozenge Require Export JoiningFacts.

(** Takes each [match] at the top of the generator apart, and drops the cases that refuse. *)
Ltac unless_refused :=
  repeat match goal with
  | |- follows _ refuse _ _ _ _ => apply follows_refuse
  | |- follows _ (match ?x with _ => _ end) _ _ _ _ => is_var x; destruct x
  end.

Definition with_the_world (has_world : bool) (xs : list scalar) : list tm :=
  map term_of_scalar xs ++ if has_world then [World] else [].

Local Lemma encodes_world : encodes TheWorldLayout [] World.
Proof. apply (encodes_fixed AWorld), encode_none. Qed.

Local Lemma encodes_reading x :
  encodes (Fixed ATuple [TheWorldLayout; Scalar (scalar_type_of x)]) [x] (Tuple [World; term_of_scalar x]).
Proof.
  apply (encodes_fixed ATuple), (encode_more _ _ [] [x]); [apply encodes_world|].
  apply (encode_more _ _ [x] []); constructor.
Qed.

Lemma operate_is_primitive p xs R s : result_of p (map scalar_type_of xs) = Some R ->
  exists result, primitive s p (with_the_world (takes_the_world p) xs) result /\
  match result with
  | Next t s' => exists ys, operate p xs s = Some (Gives (ys, s')) /\ encodes R ys t
  | Trap t => operate p xs s = Some (Fails t)
  end.
Proof.
  destruct p, xs as [|[| |] [|[| |] [|]]]; try discriminate; cbn [result_of map scalar_type_of];
    try (destruct same_type as [E|]; [|discriminate]; try discriminate E; injection E as E; subst);
    try match goal with |- match ?t with I8 => _ | _ => _ end = _ -> _ => destruct t; try discriminate end;
    intros [= <-]; (eexists; split; [constructor|]); cbn [operate scalar_type_of];
    try (destruct same_type; [|congruence]);
    try match goal with |- context [on_success ?a _] => destruct a; cbn [on_success]; trivial end;
    (eexists; split; [reflexivity|]);
    first [apply encodes_world|apply (encodes_scalar (Flag _))|apply (encodes_scalar (Whole _ _))
          |apply (encodes_scalar (Pattern _ _))|apply (encodes_reading (Flag _))|apply (encodes_reading (Whole _ _))].
Qed.

Definition may_return (c : setting) (t : destination) (K : tm -> tm) : Prop :=
  is_context K /\ forall R, t = Some R -> returns (whole c) (depth c) R K (callers c).

Lemma operand_context c t K op vs es bodies :
  may_return c t K -> Forall value vs -> may_return c None (fun e => K (Form op (vs ++ e :: es) bodies)).
Proof. intros [? _] ?. split; [now apply context_operand|easy]. Qed.

(** What is asked of the evaluator. The rest of the proof shows that each step keeps it. *)
Definition is_faithful (evaluate : evaluator) : Prop := forall c t K types env ts e r s,
  may_return c t K -> are_closed types -> stands_for (whole c) (depth c) r env ts ->
  follows c (evaluate t types env e) r s (K (fill 0 ts types e)) (yields c K).

Section InOneCall.
  Variables (c : setting) (t : destination) (K : tm -> tm).
  Hypothesis may : may_return c t K.

  Notation means := (stands (whole c) (depth c)).

  Lemma follows_redex {X} (g : generator X) r s op vs bodies e Q :
    Forall value vs -> reduces s (Form op vs bodies) (Next e s) ->
    follows c g r s (K e) Q -> follows c g r s (K (Form op vs bodies)) Q.
  Proof. intros V R. apply follows_step, (proj1 may _ _ (Next e s)). now apply step_here. Qed.

  Definition has_come_to (R : layout) (ys : list scalar) (_ : state) (e : tm) : Prop :=
    exists v, e = K v /\ encodes R ys v.

  Lemma unknown_yields R first r s ys v :
    loaded r first ys -> encodes R ys v -> follows c (just (unknown R first)) r s (K v) (yields c K).
  Proof. intros. eapply just_yields, unknown_stands; eassumption. Qed.

  Lemma call_yields index atoms xs R e r s :
    hold r atoms xs -> acts_as (whole c) (depth c) index xs [] R e ->
    follows c (call t index atoms R) r s (K e) (yields c K).
  Proof.
    intros H [_ acts]. eapply follows_bind; [apply (follows_perform _ _ _ _ _ _ _ _ (has_come_to R) H)|].
    - intros waiting back. apply acts; [trivial|apply may|]. intros ys v s' E.
      apply back; [eauto using encodes_types|now exists v].
    - intros first r' s' e' _ (ys & L & v & -> & E). pose proof (proj2 may) as in_tail. revert in_tail.
      generalize t. intros [own|] in_tail; [destruct same_layout as [->|]|]; eauto using unknown_yields.
      apply follows_leave, agree_ir_step. cbn [advance exiting].
      rewrite <- (encodes_types _ _ _ E), (hold_read_all _ _ _ (loaded_hold _ _ _ L)). now apply (in_tail R).
  Qed.

  Lemma operands_are_scalars has_world r vs ts : Forall2 (means r) vs ts ->
    forall atoms, scalar_operands has_world vs = Some atoms -> exists xs, hold r atoms xs /\ ts = with_the_world has_world xs.
  Proof.
    induction 1 as [|v t' vs ts S rest IH]; intros atoms; cbn [scalar_operands].
    - destruct has_world; intros [= <-]. exists []. now split; [constructor|].
    - destruct S as [a x R|[] [|] ? parts| | | |]; try easy.
      + destruct scalar_operands; intros [= <-]. destruct (IH _ eq_refl) as (xs & ? & ->). exists (x :: xs). now split; [constructor|].
      + invert parts. destruct rest, has_world; intros [= <-]. exists []. now split; [constructor|].
  Qed.

  Lemma primitive_yields p vs ts r s :
    Forall2 (means r) vs ts -> follows c (apply_primitive p vs) r s (K (Prim p ts)) (yields c K).
  Proof.
    intros S. unfold apply_primitive. destruct scalar_operands as [atoms|] eqn:E; [|apply follows_refuse].
    pose proof (all_stand_values _ _ _ _ _ S) as V. destruct (operands_are_scalars _ _ _ _ S _ E) as (xs & H & ->).
    rewrite (hold_types _ _ _ H). destruct result_of as [R|] eqn:ER; [|apply follows_refuse].
    destruct (operate_is_primitive _ _ _ s ER) as (result & does & same).
    apply E_Prim, (step_here _ _ _ _ _ V), (proj1 may) in does.
    eapply follows_bind; [apply (follows_perform _ _ _ _ _ _ _ _ (has_come_to R) H)|].
    - intros waiting back. cbn [performed]. destruct result as [v s'|trap].
      + destruct same as (ys & -> & ?). apply (agree_core_step _ _ _ _ _ _ _ does), back; [eauto using encodes_types|now exists v].
      + rewrite same. now apply (agree_at_end _ _ _ _ (Trapped trap)).
    - intros first r' s' e' _ (ys & L & v & -> & ?). eauto using unknown_yields.
  Qed.

  Variable evaluate : evaluator.
  Hypothesis faithful : is_faithful evaluate.

  Notation means_all r := (stands_for (whole c) (depth c) r).

  Lemma body_yields types env ts vs ws e n r s :
    are_closed types -> means_all r env ts -> Forall2 (means r) vs ws -> n = length ws ->
    follows c (evaluate t types (with_values vs env) e) r s (K (substitute ws (fill (n + 0) ts types e))) (yields c K).
  Proof.
    intros C E S ->. rewrite substitute_fill by (eapply environment_whole, E). auto using with_values_stands.
  Qed.

  Lemma type_body_yields types env ts B e r s :
    are_closed types -> means_all r env ts -> (forall s, subst s B = B) ->
    follows c (evaluate t (with_type B types) env e) r s (K (subst_types (replacing [B]) (fill 0 ts (up types) e))) (yields c K).
  Proof.
    intros C E ?. rewrite (subst_types_fill ts (proj1 (environment_whole _ _ _ _ _ E)) _ _ _ _ (with_type B types)).
    - auto using with_closed_type.
    - intros [|n]; [trivial|apply instantiate_shift].
  Qed.

  Lemma apply_yields f a tf ta r s :
    means r f tf -> means r a ta -> follows c (apply evaluate t f a) r s (K (Apply tf ta)) (yields c K).
  Proof.
    intros Sf Sa. assert (V : Forall value [tf; ta]) by (apply (all_stand_values (whole c) (depth c) r [f; a]); auto).
    revert f Sf. apply inspect_yields. intros f S.
    destruct S as [| | | |binds types e env ts C E|index atoms xs L Ls R ? H acts]; unless_refused.
    - eapply follows_redex; [exact V|apply E_Beta|]. apply body_yields; auto.
    - apply (follows_computing _ _ _ _ _ _ _ _ (flatten_encodes _ _ _ _ _ Sa)). intros more r' G (ys & Y & E).
      destruct acts as (_ & _ & acts), (acts _ _ E) as (t' & next & acts').
      apply (follows_step _ _ _ _ _ _ _ (proj1 may _ _ _ (next s))).
      assert (hold r' (atoms ++ more) (xs ++ ys)) by (apply hold_app; still).
      destruct Ls; [eapply call_yields|eapply just_yields, function_stands]; eassumption.
  Qed.

  Lemma apply_to_type_yields f tf B r s : means r f tf -> (forall s, subst s B = B) ->
    follows c (apply_to_type evaluate t f B) r s (K (TypeApply tf B)) (yields c K).
  Proof.
    intros Sf closed. assert (V : Forall value [tf]) by (apply (all_stand_values (whole c) (depth c) r [f]); auto).
    revert f Sf. apply inspect_yields. intros f S. destruct S as [| | | |binds types e env ts C E|]; unless_refused.
    eapply follows_redex; [exact V|apply E_TypeBeta|]. now apply type_body_yields.
  Qed.
End InOneCall.

Lemma apply_all_yields evaluate c r s arguments ws :
  is_faithful evaluate -> Forall2 (stands (whole c) (depth c) r) arguments ws -> forall f e,
  (forall t K, may_return c t K -> follows c (f t) r s (K e) (yields c K)) ->
  forall t K, may_return c t K ->
  follows c (apply_all evaluate f arguments t) r s (K (fold_left (fun f v => Apply f v) ws e)) (yields c K).
Proof.
  intros faithful. induction 1 as [|a w ? ? S _ IH]; intros f e first; [exact first|]. apply IH. intros t K may.
  eapply follows_bind; [apply (first _ _ (operand_context _ _ _ Op.Apply [] [w] [] may (Forall_nil _)))|].
  intros g r' s' e' G (tg & -> & ?). apply apply_yields; still.
Qed.
