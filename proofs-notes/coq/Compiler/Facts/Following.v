(** A program logic for generators: what the code that one writes does, beside a run of the core. *)

From Lozenge Require Export Emission Registers Agreement.

(** [part] is in [whole], from the position [first] on. *)
Definition lies {X} (whole : list X) (first : nat) (part : list X) : Prop :=
  forall i x, nth_error part i = Some x -> nth_error whole (i + first) = Some x.

Lemma lies_app {X} (whole a b : list X) first :
  lies whole first (a ++ b) -> lies whole first a /\ lies whole (length a + first) b.
Proof.
  intros L. split; intros i x E.
  - apply L. rewrite nth_error_app1; [trivial|]. apply nth_error_Some. congruence.
  - rewrite Nat.add_assoc. apply L. now rewrite nth_error_app2, Nat.add_sub by lia.
Qed.

Lemma lies_whole {X} (whole : list X) : lies whole 0 whole.
Proof. intros i x. now rewrite Nat.add_0_r. Qed.

Lemma past_joined a b here : past (joined a b) here = past b (past a here).
Proof. unfold past. cbn. rewrite !app_length. f_equal; lia. Qed.

Lemma past_one_block b here : past (one_block b) here = next_block here.
Proof. reflexivity. Qed.

Definition is_set (x : scalar) : bool := match x with Flag b => b | _ => false end.

(** One call of a function with these [blocks], followed for [depth] steps. *)
Record setting := Setting { whole : ir_program; depth : nat; blocks : list block; callers : stack }.

Section Logic.
  Variable c : setting.

  Notation agrees := (agree (whole c) (depth c)).

  Definition is_placed (here : position) (out : residue) : Prop :=
    lies (blocks c) (next_label here) (blocks_made out) /\ lies (whole c) (next_index here) (functions_made out).

  Definition exiting (last : exit) (r : registers) (s : state) : option processor :=
    Some (Active (Frame (blocks c) [] last r) (callers c) s).

  Definition going (to : edge) (r : registers) (s : state) : option processor :=
    let? f := follow (blocks c) to r in Some (Active f (callers c) s).

  Notation arriving here := (going (next_label here, [])).

  (** The code of [g], from the registers [r], keeps up with the term [e] until the two satisfy [Q]. *)
  Definition follows {X} (g : generator X) (r : registers) (s : state) (e : tm)
      (Q : X -> registers -> state -> tm -> Prop) : Prop :=
    forall here x out, g here = Some (x, out) -> is_placed here out -> below (next_name here) r ->
    (forall r' s' e', grows r r' -> below (next_name (past out here)) r' -> Q x r' s' e' ->
       agrees e' s' (arriving (past out here) r' s')) ->
    agrees e s (arriving here r s).

  Lemma placed_joined here a b : is_placed here (joined a b) -> is_placed here a /\ is_placed (past a here) b.
  Proof. now intros [[]%lies_app []%lies_app]. Qed.

  Lemma follows_just {X} (x : X) r s e (Q : _ -> _ -> _ -> _ -> Prop) : Q x r s e -> follows (just x) r s e Q.
  Proof. intros q here ? ? [= <- <-] _ B next. now apply next. Qed.

  Lemma follows_refuse {X} r s e Q : follows (@refuse X) r s e Q.
  Proof. easy. Qed.

  Lemma follows_bind {X Y} (g : generator X) (h : X -> generator Y) r s e Q R :
    follows g r s e Q -> (forall x r' s' e', grows r r' -> Q x r' s' e' -> follows (h x) r' s' e' R) ->
    follows (bind g h) r s e R.
  Proof.
    unfold bind. intros G H here y out E L B next. destruct (g here) as [[x a]|] eqn:Eg; [|easy].
    destruct (h x _) as [[? b]|] eqn:Eh; [|easy]. injection E as -> <-. apply placed_joined in L as [La Lb].
    rewrite past_joined in next. apply (G _ _ _ Eg La B). intros r' s' e' more B' q.
    apply (H _ _ _ _ more q _ _ _ Eh Lb B'). eauto using grows_trans.
  Qed.

  Lemma follows_weaken {X} (g : generator X) r s e (Q R : _ -> _ -> _ -> _ -> Prop) :
    follows g r s e Q -> (forall x r' s' e', grows r r' -> Q x r' s' e' -> R x r' s' e') -> follows g r s e R.
  Proof. intros G W here x out E L B next. eauto. Qed.

  Lemma follows_step {X} (g : generator X) r s e e' Q : step s e (Next e' s) -> follows g r s e' Q -> follows g r s e Q.
  Proof. intros next G here x out E L B after. eapply agree_core_step; eauto. Qed.

  (** * Blocks *)

  Lemma enter_block here names b more functions label atoms r s e :
    is_placed here (Residue names (b :: more) functions) -> label = next_label here ->
    agrees e s (let? Block parameters pending last := Some b in
                let? xs := read_all r atoms in let? r := assign parameters xs r in
                Some (Active (Frame (blocks c) pending last r) (callers c) s)) ->
    agrees e s (going (label, atoms) r s).
  Proof.
    intros [L _] ->. unfold going, follow. cbn [fst snd]. rewrite (L 0 b eq_refl : nth_error _ (next_label here) = _).
    destruct b. destruct read_all; [|trivial]. now destruct assign.
  Qed.

  Lemma run_one_block here last r s e :
    is_placed here (one_block (Block [] [] last)) -> agrees e s (exiting last r s) -> agrees e s (arriving here r s).
  Proof. intros L A. now apply (enter_block _ _ _ _ _ _ _ _ _ _ L). Qed.

  Lemma run_meeting here atoms xs r s e :
    is_placed here (meeting (map scalar_type_of xs) here) -> hold r atoms xs -> below (next_name here) r ->
    (forall r', grows r r' -> below (width xs + next_name here) r' -> loaded r' (next_name here) xs ->
       agrees e s (arriving (next_block here) r' s)) ->
    agrees e s (going (next_label here, atoms) r s).
  Proof.
    intros L H B next. apply (enter_block _ _ _ _ _ _ _ _ _ _ L); [trivial|].
    destruct (assign_fresh xs _ _ B) as (r' & A & ? & ? & ?). rewrite (hold_read_all _ _ _ H), A.
    now apply agree_ir_step, next.
  Qed.

  Lemma run_branch here tag x yes no r s e :
    is_placed here (branch tag yes no) -> read r tag = Some x ->
    agrees e s (going (if is_set x then yes else no) r s) -> agrees e s (arriving here r s).
  Proof.
    intros L R A. apply (run_one_block _ _ _ _ _ L), agree_ir_step. cbn [advance exiting]. rewrite R.
    cbn [edge_for]. now destruct same_scalar, x as [[]| |].
  Qed.

  Lemma follows_leave last r s e Q : agrees e s (exiting last r s) -> follows (leave last) r s e Q.
  Proof. intros A here ? ? [= <- <-] L _ _. now apply (run_one_block _ last). Qed.

  (** What an operation does, with [waiting] as its caller. *)
  Definition performed (o : operation) (xs : list scalar) (waiting : stack) (s : state) : option processor :=
    match o with
    | Call index => call_of (whole c) index xs waiting s
    | Primitive p =>
        let? result := operate p xs s in
        match result with Gives (ys, s) => return_to waiting ys s | Fails t => Some (Halted (Trapped t) (written s)) end
    end.

  Lemma follows_perform o atoms xs types r s e (Q : list scalar -> state -> tm -> Prop) :
    hold r atoms xs ->
    (forall waiting,
       (forall ys s' e', map scalar_type_of ys = types -> Q ys s' e' -> agrees e' s' (return_to waiting ys s')) ->
       agrees e s (performed o xs waiting s)) ->
    follows (perform o atoms types) r s e (fun first r' s' e' => exists ys, loaded r' first ys /\ Q ys s' e').
  Proof.
    intros H A here ? ? [= <- <-] L B next. apply (enter_block _ _ _ _ _ _ _ _ _ _ L); [trivial|].
    apply agree_ir_step. cbn [read_all assign advance]. rewrite (hold_read_all _ _ _ H). apply A.
    intros ys s' e' <- q. destruct (assign_fresh ys _ _ B) as (r' & E & ? & ? & ?). cbn [return_to]. rewrite E.
    apply agree_ir_step, next; [trivial| |eauto]. cbn [past next_name names_made]. now rewrite width_map.
  Qed.

  (** * Code that has no effect *)

  Definition computes {X} (g : generator X) (r : registers) (Q : X -> registers -> Prop) : Prop :=
    forall s e, follows g r s e (fun x r' s' e' => s' = s /\ e' = e /\ Q x r').

  Lemma computes_just {X} (x : X) r (Q : _ -> _ -> Prop) : Q x r -> computes (just x) r Q.
  Proof. intros q s e. now apply follows_just. Qed.

  Lemma computes_refuse {X} r Q : computes (@refuse X) r Q.
  Proof. easy. Qed.

  Lemma follows_computing {X Y} (g : generator X) (h : X -> generator Y) r s e Q R :
    computes g r Q -> (forall x r', grows r r' -> Q x r' -> follows (h x) r' s e R) -> follows (bind g h) r s e R.
  Proof. intros G H. apply (follows_bind _ _ _ _ _ _ _ (G s e)). intros * ? (-> & -> & ?). auto. Qed.

  Lemma computes_bind {X Y} (g : generator X) (h : X -> generator Y) r Q R :
    computes g r Q -> (forall x r', grows r r' -> Q x r' -> computes (h x) r' R) -> computes (bind g h) r R.
  Proof. intros G H s e. apply (follows_computing _ _ _ _ _ _ _ G). intros. now apply H. Qed.

  Lemma computes_weaken {X} (g : generator X) r (Q R : _ -> _ -> Prop) :
    computes g r Q -> (forall x r', grows r r' -> Q x r' -> R x r') -> computes g r R.
  Proof. intros G W s e. apply (follows_weaken _ _ _ _ _ _ (G s e)). intuition. Qed.

  Lemma computes_select tag x (b := is_set x) yes no xs ys r :
    read r tag = Some x -> hold r yes xs -> hold r no ys -> map scalar_type_of xs = map scalar_type_of ys ->
    computes (select tag yes no) r (fun atoms r' => hold r' atoms (if b then xs else ys)).
  Proof.
    intros R X Y same s e here ? ? [= <- <-] [L1 L2]%placed_joined B next.
    assert (E : map atom_type yes = map scalar_type_of (if b then xs else ys))
      by (rewrite (hold_types _ _ _ X); now destruct b).
    rewrite past_joined, E in next. rewrite E in L2. apply (run_branch _ _ _ _ _ _ _ _ L1 R). fold b.
    replace (if b then (_, yes) else _) with (S (next_label here), if b then yes else no) by now destruct b.
    apply (run_meeting _ _ _ _ _ _ L2); [now destruct b|trivial|]. intros r' G B' loads.
    apply next; [trivial| |auto using loaded_hold]. cbn [past next_name names_made meeting]. now rewrite width_map.
  Qed.

  (** * Branches *)

  (** [Q] is what is known of the value of the side that ran. It then holds of that value's copy. *)
  Lemma follows_fork tag (b : bool) yes no r s e (Q : static -> registers -> state -> tm -> Prop) :
    read r tag = Some (Flag b) -> follows (if b then yes else no) r s e Q ->
    (forall v r s e, Q v r s e -> readable r v) ->
    (forall v r s e f r', Q v r s e ->
       (forall a x, In a (leaves v) -> read r a = Some x -> read r' (f a) = Some x) -> Q (relabel f v) r' s e) ->
    follows (fork tag yes no) r s e (fun '(tag, u, v) r' s' e' =>
      read r' tag = Some (Flag b) /\ Q (if b then u else v) r' s' e' /\ readable r' (if b then v else u)).
  Proof.
    unfold fork. intros R side is_readable moves here met out E L B next.
    destruct (yes _) as [[u of_yes]|] eqn:Eyes; [|easy]. destruct (no _) as [[v of_no]|] eqn:Eno; [|easy].
    set (at_end := next_block (past of_no _)) in *.
    set (us := nodup same_atom (leaves u)) in *. set (vs := nodup same_atom (leaves v)) in *.
    injection E as <- <-.
    apply placed_joined in L as [L1 [L2 [L3 [L4 [L5 L6]%placed_joined]%placed_joined]%placed_joined]%placed_joined].
    rewrite !past_joined in next. unfold branch in L2, L3, L4, L5, L6, next. rewrite !past_one_block in *.
    fold at_end in L6, next.
    assert (arrive : forall r1 s1 e1 atoms xs ys, grows r r1 -> below (next_name at_end) r1 ->
      hold r1 atoms (xs ++ ys) -> map scalar_type_of xs = map atom_type us -> map scalar_type_of ys = map atom_type vs ->
      Q (if b then u else v) r1 s1 e1 -> hold r1 (if b then us else vs) (if b then xs else ys) ->
      agrees e1 s1 (exiting (Jump (next_label at_end, Literal (Flag b) :: atoms)) r1 s1)).
    { intros r1 s1 e1 atoms xs ys G B1 H Ex Ey q own. rewrite <- Ex, <- Ey, <- map_app in L6, next.
      apply agree_ir_step, (run_meeting _ _ (Flag b :: xs ++ ys)); [trivial|now constructor|trivial|].
      intros r2 G2 B2 [flag [Lx Ly]%loaded_app]. rewrite <- (width_map scalar_type_of), Ex, width_map in Ly.
      apply next; [eauto using grows_trans|now rewrite <- (width_map scalar_type_of) in B2|].
      split; [trivial|]. unfold readable. destruct b; split; rewrite ?leaves_relabel.
      1, 3: apply (moves _ _ _ _ _ _ q); intros a x I; eapply loaded_received; eauto; now apply nodup_In.
      all: intros ? (a & <- & I)%in_map_iff; eapply loaded_readable; eauto; now apply nodup_In. }
    assert (values : forall w r1 s1 e1, Q w r1 s1 e1 -> exists xs, hold r1 (nodup same_atom (leaves w)) xs).
    { intros w r1 s1 e1 q%is_readable. apply hold_some. intros a. rewrite nodup_In. apply q. }
    apply (run_branch _ _ _ _ _ _ _ _ L1 R). destruct b; cbn [is_set].
    - apply (side _ _ _ Eyes L2 B). intros r1 s1 e1 G B1 q. destruct (values _ _ _ _ q) as [xs H].
      apply (run_one_block _ _ _ _ _ L3), (arrive _ _ _ _ xs (map blank (map atom_type vs))); trivial.
      + apply (below_more _ _ _ B1). cbn. lia.
      + apply hold_app; [trivial|apply hold_literals].
      + symmetry. eauto using hold_types.
      + apply types_of_blanks.
    - apply (side _ _ _ Eno L4); [apply (below_more _ _ _ B); cbn; lia|].
      intros r1 s1 e1 G B1 q. destruct (values _ _ _ _ q) as [ys H].
      apply (run_one_block _ _ _ _ _ L5), (arrive _ _ _ _ (map blank (map atom_type us)) ys); trivial.
      + apply hold_app; [apply hold_literals|trivial].
      + apply types_of_blanks.
      + symmetry. eauto using hold_types.
  Qed.
End Logic.
