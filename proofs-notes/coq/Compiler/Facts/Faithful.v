(** The IR that the partial evaluator writes does what the program does. *)

From Lozenge Require Export RecursionFacts.

Section Step.
  Variables (evaluate : evaluator) (c : setting) (t : destination) (K : tm -> tm) (types : nat -> ty).
  Variables (env : static_environment) (ts : list tm).
  Hypotheses (faithful : is_faithful evaluate) (may : may_return c t K) (closed_types : are_closed types).

  Notation means := (stands (whole c) (depth c)).
  Notation means_all r := (stands_for (whole c) (depth c) r).

  Lemma operands_yield op bodies es : forall done r s, means_all r env ts -> Forall value done ->
    follows c (in_turn (evaluate None types env) es) r s (K (Form op (done ++ map (fill 0 ts types) es) bodies))
      (fun vs r' _ e => exists ws, e = K (Form op (done ++ ws) bodies) /\ Forall2 (means r') vs ws).
  Proof.
    induction es as [|e es IH]; intros done r s E V; cbn [in_turn map]; [apply follows_just; eauto|].
    eapply follows_bind; [now apply (faithful _ _ _ _ _ ts _ _ _ (operand_context _ _ _ op done _ bodies may V))|].
    intros v r1 s1 ? G1 (w & -> & S). change (done ++ w :: ?rest) with (done ++ [w] ++ rest). rewrite app_assoc.
    eapply follows_bind; [apply IH; [still|]|].
    - apply Forall_app. destruct (stands_finished _ _ _ _ _ S). auto.
    - intros vs r2 s2 ? G2 (ws & -> & ?). apply follows_just. exists (w :: ws). rewrite <- app_assoc.
      split; [trivial|constructor; still].
  Qed.

  Lemma arm_yields label v w whole_case r s : means_all r env ts -> means r v w ->
    forall labels arms,
    (forall e, choose label w labels (fill_bodies ts types arms) = Some e -> step s whole_case (Next (K e) s)) ->
    follows c (select_arm evaluate t types env label v labels arms) r s whole_case (yields c K).
  Proof.
    intros E S. induction labels as [|known labels IH]; intros arms next; cbn [select_arm]; unless_refused.
    - apply (follows_step _ _ _ _ _ _ _ (next _ eq_refl)). now apply faithful.
    - cbn [fill_bodies map choose fst] in next. destruct String.eqb; [|now apply IH].
      apply (follows_step _ _ _ _ _ _ _ (next _ eq_refl)). apply body_yields; auto.
  Qed.

  Lemma closure_yields (binds : scope) e r s : means_all r env ts ->
    follows c (just (Closure binds types e (captured_by [(binds, e)] env))) r s
      (K (fill 0 ts types (Form (if binds then Op.Lambda else Op.TypeLambda) [] [(binds, e)]))) (yields c K).
  Proof. intros. apply just_yields, closure_stands; [trivial|now apply keeping_stands]. Qed.

  Lemma group_yields fuel signatures bodies r s : means_all r env ts ->
    follows c (reduce evaluate fuel t types env (Op.LetRec signatures) [] bodies) r s
      (K (Form (Op.LetRec (map (subst types) signatures)) [] (fill_bodies ts types bodies))) (yields c K).
  Proof.
    intros E. cbn [reduce]. unless_refused. destruct all_of as [interfaces|] eqn:I; [|apply follows_refuse].
    destruct andb eqn:checks; [|apply follows_refuse]. apply all_of_pairs in I.
    assert (L : length signatures = length interfaces) by now rewrite <- (Forall2_length _ _ _ I), map_length.
    rewrite L in checks. apply andb_prop in checks as [count%Nat.eqb_eq scopes]. rewrite forallb_forall, <- Forall_forall in scopes.
    apply (Forall_impl (fun b => fst b = Names (length interfaces))) in scopes.
    - inversion_clear scopes as [|? ? own others]. cbn in own. subst. apply let_rec_yields; trivial.
      clear - I. induction I; constructor; eauto using interface_arity.
    - unfold binds_names. intros [[n|] ?]; [|easy]. now intros ->%Nat.eqb_eq.
  Qed.

  Lemma reduce_yields fuel op vs ws bodies r s : means_all r env ts -> Forall2 (means r) vs ws ->
    follows c (reduce evaluate fuel t types env op vs bodies) r s
      (K (Form (subst_op types op) ws (fill_bodies ts types bodies))) (yields c K).
  Proof.
    intros E S. pose proof (all_stand_values _ _ _ _ _ S) as V.
    destruct op; try (destruct S; [now apply group_yields|apply follows_refuse]); cbn [reduce]; unless_refused;
      repeat match goal with H : Forall2 (means r) (_ :: _) _ |- _ => invert H | H : Forall2 (means r) [] _ |- _ => invert H end;
      cbn [subst_op].
    - apply just_yields, (built_stands _ _ _ AUnit). constructor.
    - now apply just_yields, (leaf_stands _ _ _ _ (Flag _)).
    - now apply just_yields, (leaf_stands _ _ _ _ (Whole _ _)).
    - now apply just_yields, (leaf_stands _ _ _ _ (Pattern _ _)).
    - now apply (closure_yields (Names 1)).
    - now apply apply_yields.
    - now apply (closure_yields TypeName).
    - apply apply_to_type_yields; auto using closing.
    - now apply just_yields, (built_stands _ _ _ ATuple).
    - apply just_yields, (built_stands _ _ _ (ALabel _)). auto.
    - eapply inspect_yields; [|eassumption]. intros u [tag x R| | | | |]; unless_refused.
      destruct same_type as [T|]; [|apply follows_refuse]. rewrite (read_type _ _ _ R) in T. destruct x as [b| |]; [|easy..].
      apply (either_yields _ _ _ _ _ _ _ _ _ R).
      destruct b; (eapply follows_redex; [exact may|now repeat constructor|constructor|now apply faithful]).
    - eapply inspect_yields; [|eassumption]. intros u S. destruct S as [|h us ws parts| | | |]; unless_refused.
      inversion parts as [|? w ? ? ? none]. invert none. eapply arm_yields; [eassumption..|].
      intros e chosen. apply (proj1 may _ _ (Next e s)), step_here; [trivial|now apply E_Case].
    - eapply follows_redex; [exact may|trivial|apply E_Let|]. apply body_yields; auto.
    - eapply inspect_yields; [|eassumption]. intros u S. destruct S as [|h us ws parts| | | |]; unless_refused.
      rewrite (Forall2_length _ _ _ parts). destruct (Nat.eqb_spec (length ws) count); [|apply follows_refuse].
      eapply follows_redex; [exact may|trivial|now apply E_LetTuple|]. apply body_yields; auto.
    - eapply follows_redex; [exact may|trivial|apply E_LetType|]. apply type_body_yields; auto using closing.
    - apply (inspect_all_yields _ _ _ _ _ _ _ S). intros. now apply (primitive_yields _ t).
    - apply follows_leave, agree_ir_step, (agree_at_end _ _ _ _ (Trapped _)), (proj1 may _ _ (Trap _)), step_here; constructor.
  Qed.

  Lemma top_yields fuel e r s : means_all r env ts ->
    follows c (evaluate_top evaluate fuel t types env e) r s (K (fill 0 ts types e)) (yields c K).
  Proof.
    intros E. destruct e as [n|op es bodies]; cbn [evaluate_top fill].
    - destruct nth_error eqn:N; [|apply follows_refuse]. apply (Forall2_nth _ _ _ E) in N as (w & N & entry).
      cbn. rewrite Nat.sub_0_r, (nth_error_nth _ _ _ N).
      destruct entry; [now apply just_yields|eapply call_yields; eassumption|apply follows_refuse].
    - eapply follows_bind; [now apply (operands_yield _ _ _ [])|]. intros vs r' s' ? G (ws & -> & ?). apply reduce_yields; still.
  Qed.
End Step.

Lemma evaluate_is_faithful fuel : is_faithful (evaluate fuel).
Proof.
  induction fuel as [|fuel IH]; intros c t K types env ts e r s may C E; [easy|].
  exact (top_yields _ _ _ _ _ _ _ IH may C fuel e r s E).
Qed.

Theorem compile_keeps_meaning fuel p P input : closed p -> compile fuel p = Some P -> behave_alike p P input.
Proof.
  unfold compile. intros C. destruct define as [[index out]|] eqn:E; intros [= <-].
  apply (define_writes (functions_made out)) in E as (-> & _ & _ & written); [|apply lies_whole].
  apply agreement_suffices. intros n. apply agree_ir_step. rewrite <- (fill_closed p (fun _ => TUnit) C) at 1.
  apply (draft_runs _ _ _ _ _ _ [] _ _ _ [] [] [World] (fun e => e) _ _ (evaluate_is_faithful _) (written 0 _ eq_refl));
    try easy.
  - apply (encode_more _ _ [] []); [apply (encodes_fixed AWorld)|]; constructor.
  - now intros s e [].
  - intros xs t s encoded. inversion encoded as [|? ? ? ? none| |]. invert none. now apply (agree_at_end _ _ _ _ Exit).
Qed.
