(** The functions that are written for a [let rec] act as its members do. The induction is on steps,
    so it covers runs that never end. *)

From Lozenge Require Export CallFacts.

Definition is_written (P : ir_program) (index : nat) (d : draft) : Prop :=
  exists next v out, let start := Position 0 0 next in let entry := meeting (taking d) start in
  content d (past entry start) = Some (v, out) /\ lies P next (functions_made out) /\
  nth_error P index = Some (Routine (giving d) (blocks_made entry ++ blocks_made out)).

Lemma write_all_writes P drafts : forall next own inner, write_all drafts next = Some (own, inner) ->
  length own = length drafts /\ forall first, lies P first own -> lies P next inner ->
  forall j d, nth_error drafts j = Some d -> is_written P (j + first) d.
Proof.
  induction drafts as [|d drafts IH]; intros next own inner; cbn [write_all].
  - intros [= <- <-]. split; [trivial|]. now intros ? _ _ [].
  - destruct content as [[v out]|] eqn:E; [|easy]. destruct write_all as [[others deeper]|] eqn:Es; intros [= <- <-].
    apply IH in Es as [L rest]. split; [cbn; congruence|].
    intros first [here there]%(lies_app P [_]) [? ?]%lies_app [|j] d' N.
    + injection N as <-. exists next, v, out. repeat split; trivial. now apply (here 0).
    + rewrite Nat.add_succ_comm. now apply rest.
Qed.

Lemma define_writes P drafts here index out : define drafts here = Some (index, out) ->
  lies P (next_index here) (functions_made out) ->
  index = next_index here /\ names_made out = 0%N /\ blocks_made out = [] /\
  forall j d, nth_error (drafts index) j = Some d -> is_written P (j + index) d.
Proof.
  unfold define. destruct write_all as [[own inner]|] eqn:E; intros [= <- <-] [? Li]%lies_app.
  apply (write_all_writes P) in E as [L all]. rewrite L in Li. auto.
Qed.

Lemma define_computes c drafts r :
  computes c (define drafts) r (fun index _ =>
    forall j d, nth_error (drafts index) j = Some d -> is_written (whole c) (j + index) d).
Proof.
  intros s e here index out E [_ L] B next. destruct (define_writes _ _ _ _ _ E L) as (_ & names & blocks & all).
  unfold past in next. rewrite names, blocks in next. now apply next.
Qed.

Lemma draft_runs evaluate P n index types env ts Ls R e xs ys vs K callers s :
  is_faithful evaluate -> is_written P index (draft_of evaluate types env (map scalar_type_of xs) (Ls, R) e) ->
  are_closed types -> (forall r, loaded r 0 xs -> stands_for P n r env ts) ->
  encode_all Ls ys vs -> is_context K -> returns P n R K callers ->
  agree P n (K (fold_left (fun f v => Apply f v) vs (fill 0 ts types e))) s (advance P (call_of P index (xs ++ ys) callers s)).
Proof.
  intros faithful (next & v & out & E & inner & own) C captures arguments context back.
  unfold call_of. rewrite own. cbn [draft_of taking content fst snd] in *.
  rewrite <- (proj1 (proj2 encoding_facts _ _ _ arguments)), <- map_app, width_map in *.
  set (start := Position 0 0 next) in *. set (entry := meeting _ start) in *.
  set (c := Setting P n (blocks_made entry ++ blocks_made out) callers).
  assert (is_placed c start (joined entry out)) as [L1 L2]%placed_joined by (split; [apply lies_whole|trivial]).
  apply (run_meeting c start _ _ _ _ _ L1); [apply hold_literals|apply below_empty|].
  intros r _ B [first others]%loaded_app.
  refine ((_ : follows c _ r s _ (fun _ _ _ _ => False)) _ _ _ E L2 _ _); [|cbn; now rewrite width_map|easy].
  eapply follows_bind.
  - apply apply_all_yields; [trivial|eapply unknown_stands; eassumption|auto|]. split; [trivial|]. now intros ? [= <-].
  - intros result r1 s1 ? _ (t & -> & S). apply (follows_computing _ _ _ _ _ _ _ _ (flatten_encodes c _ _ _ _ S)).
    intros atoms r2 _ (zs & Z & ?). apply follows_leave, agree_ir_step. cbn [advance exiting].
    rewrite (hold_read_all _ _ _ Z). now apply back.
Qed.

Lemma interface_arity fuel : forall A i, interface_of fuel A = Some i -> arity A (length (fst i)).
Proof.
  induction fuel as [|fuel IH]; [easy|]. intros A i. cbn [interface_of].
  destruct A as [| |F A|f As]; try easy.
  - destruct head_step eqn:E; [|easy]. apply head_step_reduces in E. eauto using arity_reduce.
  - destruct f; try (destruct layout_of; intros [= <-]; now apply arity_none).
    destruct As as [|A [|B []]]; try now destruct fuel.
    destruct layout_of; [|easy]. destruct interface_of as [[]|] eqn:E; intros [= <-]. apply arity_arrow, (IH _ _ E).
Qed.

Lemma nth_combined {X Y} (xs : list X) : forall (ys : list Y) j x y,
  nth_error xs j = Some x -> nth_error ys j = Some y -> nth_error (combine xs ys) j = Some (x, y).
Proof. induction xs; intros [|? ys] [|j]; cbn; try easy; [congruence|auto]. Qed.

Section Group.
  Variables (P : ir_program) (types : nat -> ty) (ts : list tm) (interfaces : list interface) (group : list (scope * tm)).
  Hypotheses (closed_types : are_closed types) (ground_ts : Forall ground ts).

  Let arities := map (fun i : interface => length (fst i)) interfaces.
  Let member j vs := Member arities j vs (fill_bodies ts types group).

  Definition the_members : list tm := map (fun j => member j []) (seq 0 (length interfaces)).

  Lemma tie_fills e :
    tie arities (fill_bodies ts types group) (fill (length interfaces + 0) ts types e) = fill 0 (the_members ++ ts) types e.
  Proof.
    unfold tie. rewrite <- substitute_fill by trivial. unfold the_members, arities at 2. now rewrite !map_length, seq_length.
  Qed.

  Lemma member_ground j vs : Forall is_finished vs -> ground (member j vs).
  Proof.
    intros [_ G]%Forall_and_inv. rewrite Forall_forall in G.
    destruct (fill_ground ts types (Member arities j [] group) ground_ts closed_types) as [terms kinds]. split; intros; cbn.
    - injection (terms depth vs0) as E. unfold member. f_equal; [|exact E]. apply map_id_in. intros. now apply G.
    - injection (kinds s) as E. unfold member. f_equal; [|exact E]. apply map_id_in. intros. now apply G.
  Qed.

  Lemma member_gathers n index j R Ls : forall xs done,
    Forall is_finished done -> length done + length Ls = nth j arities 0 ->
    (forall ys vs, encode_all Ls ys vs -> acts_as P n index (xs ++ ys) [] R (member j (done ++ vs))) ->
    acts_as P n index xs Ls R (member j done).
  Proof.
    induction Ls as [|L Ls IH]; intros xs done F count called.
    - specialize (called _ _ encode_none). now rewrite !app_nil_r in called.
    - assert (V : value (member j done)).
      { apply value_inversion. split; [apply Nat.ltb_lt; cbn in count; lia|now apply Forall_and_inv in F]. }
      split; [now apply member_ground|]. split; [trivial|]. intros ys v E. destruct (proj1 encoding_facts _ _ _ E) as [_ Fv].
      exists (member j (done ++ [v])). split; [intros s; apply step_here; [destruct Fv; auto|apply E_RecArg]|].
      apply IH; [apply Forall_app; auto|rewrite app_length; cbn in *; lia|].
      intros zs vs Es. rewrite <- !app_assoc. now apply called, encode_more.
  Qed.

  Lemma group_stands n r atoms xs some : hold r atoms xs -> forall index first,
    (forall j Ls R, nth_error some j = Some (Ls, R) -> acts_as P n (j + index) xs Ls R (member (j + first) [])) ->
    stands_for P n r (group_of index atoms some) (map (fun j => member j []) (seq first (length some))).
  Proof.
    intros H. induction some as [|[Ls R] some IH]; intros index first acts; constructor.
    - specialize (acts 0 _ _ eq_refl). destruct Ls; eauto using entry_for, function_stands.
    - apply IH. intros j. rewrite <- !Nat.add_succ_comm. apply (acts (S j)).
  Qed.

  Lemma members_act evaluate n r kept index xs (passed := nodup same_atom (leaves_in kept)) (captured := map atom_type passed) :
    is_faithful evaluate -> stands_for P n r kept ts -> hold r passed xs ->
    (forall j i, nth_error interfaces j = Some i -> exists e, nth_error group j = Some (Names (length interfaces), e) /\
       is_written P (j + index) (draft_of evaluate types
         (group_of index (map Register (numbered 0 captured)) interfaces ++ relabel_in (received passed 0) kept) captured i e)) ->
    forall m, m <= n -> forall j Ls R, nth_error interfaces j = Some (Ls, R) -> acts_as P m (j + index) xs Ls R (member j []).
  Proof.
    intros faithful E H written. unfold captured in written. rewrite (hold_types _ _ _ H) in written.
    induction m as [m IH] using lt_wf_ind. intros less j Ls R N. destruct (written _ _ N) as (e & Ne & W).
    apply (map_nth_error (fun i : interface => length (fst i))) in N as count. fold arities in count.
    apply member_gathers; [constructor|symmetry; now apply nth_error_nth|]. intros ys vs arguments.
    destruct (proj2 encoding_facts _ _ _ arguments) as [_ F]. split; [now apply member_ground|].
    intros [|k] K callers s fewer context back.
    { destruct W as (? & ? & ? & _ & _ & own). unfold call_of. rewrite own. apply agree_at_once. }
    eapply (agree_both_step _ _ _ _ (K (fold_left (fun f v => Apply f v) vs 
      (tie arities (fill_bodies ts types group) (fill (length interfaces + 0) ts types e))))).
    - eapply (context _ _ (Next _ s)), step_here; [now apply Forall_and_inv in F|]. apply E_RecCall.
      + rewrite count. f_equal. clear - arguments. induction arguments; cbn in *; congruence.
      + unfold arities, fill_bodies. now rewrite map_length, (map_nth_error _ _ _ Ne).
    - rewrite tie_fills.
      apply (draft_runs _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _ faithful W); trivial.
      + intros r' loads. apply Forall2_app.
        * apply (group_stands _ _ _ xs); [now apply loaded_hold|]. intros j'. rewrite Nat.add_0_r. apply IH; lia.
        * apply (environment_moves _ n _ _ r); [lia|trivial|]. intros a x I. apply (loaded_received _ _ _ _ H _ loads). now apply nodup_In.
      + intros zs v s' Z. apply (agree_less _ _ _ _ _ _ (back _ _ _ Z)). lia.
  Qed.
End Group.

Lemma let_rec_yields evaluate c t K types env ts signatures interfaces e group r s :
  is_faithful evaluate -> may_return c t K -> are_closed types -> stands_for (whole c) (depth c) r env ts ->
  Forall2 arity signatures (map (fun i : interface => length (fst i)) interfaces) ->
  length group = length interfaces -> Forall (fun b => fst b = Names (length interfaces)) group ->
  follows c (let_rec evaluate t types env interfaces e group) r s
    (K (LetRec signatures (length interfaces) (fill (length interfaces + 0) ts types e) (fill_bodies ts types group)))
    (yields c K).
Proof.
  intros faithful may C E arities count scopes. pose proof (proj1 (environment_whole _ _ _ _ _ E)) as G.
  eapply follows_redex; [exact may|constructor|apply E_LetRec; [|exact arities]|].
  { apply Forall2_length in arities. now rewrite map_length in arities. }
  rewrite tie_fills by trivial. unfold let_rec. set (kept := captured_by group env).
  assert (Ek : stands_for (whole c) (depth c) r kept ts) by now apply keeping_stands.
  destruct (hold_some r (nodup same_atom (leaves_in kept))) as [xs H].
  { intros a. rewrite nodup_In. apply (environment_whole _ _ _ _ _ Ek). }
  apply (follows_computing _ _ _ _ _ _ _ _ (define_computes _ _ _)). intros index r' more written.
  apply faithful; trivial. apply Forall2_app; [|still]. apply (group_stands _ _ _ _ _ _ _ _ xs); [still|].
  intros j. rewrite Nat.add_0_r. apply (members_act _ _ _ _ _ C G evaluate (depth c) r kept); trivial.
  clear j. intros j i N. destruct (nth_error group j) as [[binds body]|] eqn:Nb.
  - exists body. rewrite Forall_forall in scopes. rewrite <- (scopes _ (nth_error_In _ _ Nb)). split; [trivial|].
    apply written. now rewrite (map_nth_error _ _ _ (nth_combined _ _ _ _ _ N Nb)).
  - apply nth_error_None in Nb. rewrite count in Nb. apply nth_error_None in Nb. congruence.
Qed.
