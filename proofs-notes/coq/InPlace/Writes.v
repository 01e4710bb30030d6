(** Each primitive overwrites only what its own operands hold, and so gives what it gives on values. *)

From Lozenge Require Export Pointing.

Record pool_is_free (o : owners) (m : heap) : Prop := {
  pool_distinct : NoDup (pool m);
  pool_unowned a : In a (pool m) -> o a = None /\ a < untouched m;
  rest_unowned a : untouched m <= a -> o a = None }.

Lemma pool_same o m m' : pool_is_free o m -> pool m' = pool m -> untouched m' = untouched m -> pool_is_free o m'.
Proof. intros [] A B. split; rewrite ?A, ?B; trivial. Qed.

Lemma updated_here {X} (f : nat -> X) a x : updated f a x a = x.
Proof. unfold updated. now rewrite Nat.eqb_refl. Qed.

Lemma updated_elsewhere {X} (f : nat -> X) a x b : b <> a -> updated f a x b = f b.
Proof. unfold updated. now intros ->%Nat.eqb_neq. Qed.

Lemma content_unchanged o m a v p q : o a = Some p -> q <> p -> is_unchanged o m o (set_content a v m) q.
Proof. split; [trivial|]. intros b ?. cbn. rewrite updated_elsewhere; [easy|congruence]. Qed.

Lemma link_unchanged o m a b p q : o a = Some p -> q <> p -> is_unchanged o m o (set_link a b m) q.
Proof. split; [trivial|]. intros c ?. cbn. rewrite updated_elsewhere; [easy|congruence]. Qed.

Lemma items_unchanged o m p vs q : q <> p -> is_unchanged o m o (set_items p vs m) q.
Proof. split; [now apply updated_elsewhere|easy]. Qed.

Section OnePlace.
  Variables (o : owners) (m m' : heap) (p : nat).
  Hypothesis others : forall q, q <> p -> is_unchanged o m o m' q.

  Lemma unaffected e e' : points o m e e' -> held p e = 0 -> points o m' e e'.
  Proof. intros P ?. apply (proj1 (framing _ _ _ _) _ _ P). intros q ?. apply others. intros ->. lia. Qed.

  Lemma all_unaffected es es' : all_point o m es es' -> all_held p es = 0 -> all_point o m' es es'.
  Proof. intros P ?. apply (proj1 (proj2 (framing _ _ _ _)) _ _ P). intros q ?. apply others. intros ->. lia. Qed.
End OnePlace.

Lemma filled_points o m a p v v' :
  o a = Some p -> is_settled v -> points o m v v' -> held p v = 0 -> points o (set_content a v' m) (Cell p v) (CellAt a).
Proof.
  intros O ? P ?. constructor; trivial. cbn. rewrite updated_here. apply (unaffected o m _ p); eauto using content_unchanged.
Qed.

(** * Queues *)

Lemma queue_cases o m cs q : points o m (Queue cs) q -> cs = [] /\ q = Queue [] \/ exists a z, q = QueueFrom a z.
Proof. inversion 1; eauto. easy. Qed.

Lemma queue_starts o m cs a z : points o m (Queue cs) (QueueFrom a z) -> exists p v rest,
  cs = Cell p v :: rest /\ o a = Some p /\ is_settled v /\ points o m v (contents m a) /\
  (rest = [] /\ z = a \/ points o m (Queue rest) (QueueFrom (links m a) z)).
Proof.
  inversion 1 as [| | | | | |? ? C|? ? ? ? C]; [easy|..]; subst; apply points_to_cell in C as (p & v & -> & ? & ? & ?); eauto 10.
Qed.

Lemma last_is_held o m cs : forall a z, points o m (Queue cs) (QueueFrom a z) -> exists p, o z = Some p /\ 0 < all_held p cs.
Proof.
  induction cs as [|c cs IH]; intros a z (p & v & ? & [= -> <-] & ? & _ & _ & [[_ ->]|(q & ? & ?)%IH])%queue_starts;
    [exists p|exists q]; (split; [trivial|counting; lia]).
Qed.

Lemma linked_points o m z b y p ds : o z = Some p -> points o (set_link z b m) (Queue ds) (QueueFrom b y) ->
  forall cs a, points o m (Queue cs) (QueueFrom a z) -> all_held p cs <= 1 -> points o (set_link z b m) (Queue (cs ++ ds)) (QueueFrom a y).
Proof.
  intros O back. pose proof (unaffected o m _ p (fun q => link_unchanged _ _ _ b _ q O)) as apart.
  induction cs as [|c cs IH]; intros a (q & v & ? & [= -> <-] & Oa & ? & ? & [[-> <-]|rest])%queue_starts; cbn [app].
  - replace q with p by congruence. counting. intros. apply link_points; [constructor; trivial; apply apart; trivial; lia|].
    cbn. now rewrite updated_here.
  - destruct (last_is_held _ _ _ _ _ rest) as (p' & O' & ?). replace p' with p in * by congruence. counting.
    destruct (Nat.eqb_spec p q); cbn [Nat.b2n]; intros; [lia|]. apply link_points; [constructor; trivial; apply apart; trivial; lia|].
    cbn. rewrite updated_elsewhere by congruence. apply IH; [trivial|lia].
Qed.

Lemma link_queues_points o m cs ds front back :
  points o m (Queue cs) front -> points o m (Queue ds) back -> (forall p, all_held p cs + all_held p ds <= 1) ->
  exists q m', link_queues front back m = (q, m') /\ points o m' (Queue (cs ++ ds)) q /\ pool m' = pool m /\ untouched m' = untouched m /\
    forall p, all_held p cs = 0 -> is_unchanged o m o m' p.
Proof.
  intros F B linear. destruct (queue_cases _ _ _ _ F) as [[-> ->]|(a & z & ->)]; [now exists back, m|].
  destruct (queue_cases _ _ _ _ B) as [[-> ->]|(b & y & ->)]; [exists (QueueFrom a z), m; now rewrite app_nil_r|].
  destruct (last_is_held _ _ _ _ _ F) as (p & O & ?). specialize (linear p). exists (QueueFrom a y), (set_link z b m).
  split; [trivial|]. split; [|split; [trivial|split; [trivial|]]].
  - apply (linked_points _ _ _ _ _ _ _ O); [|trivial|lia]. apply (unaffected o m _ p); [eauto using link_unchanged|trivial|counting; lia].
  - intros q ?. apply (link_unchanged _ _ _ _ _ _ O). intros ->. lia.
Qed.

(** * Arrays *)

Lemma split_points o m vs ws : all_point o m vs ws -> forall i,
  match split_at i vs, split_at i ws with
  | Gives (a, v, b), Gives (a', w, b') => vs = a ++ v :: b /\ all_point o m a a' /\ points o m v w /\ all_point o m b b'
  | Fails t, Fails t' => t = t'
  | _, _ => False
  end.
Proof.
  induction 1 as [|? ? ? ? ? ? IH]; intros i; cbn; [trivial|]. destruct (i =? 0)%Z; [auto with pointing|]. specialize (IH (i - 1)%Z).
  do 2 destruct split_at as [[[]]|]; trivial. destruct IH as (-> & ? & ? & ?). auto with pointing.
Qed.

Lemma stored_points o m p n vs ws :
  Forall is_settled vs -> all_point o m vs ws -> all_held p vs = 0 -> points o (set_items p ws m) (Array p n vs) (ArrayAt p n).
Proof. constructor; [trivial|]. cbn. rewrite updated_here. apply (all_unaffected o m _ p); auto using items_unchanged. Qed.

(** * Each primitive *)

Definition results_point (o : owners) (m : heap) (r r' : result) : Prop :=
  match r, r' with Next e s, Next e' s' => s = s' /\ points o m e e' | Trap t, Trap t' => t = t' | _, _ => False end.

(** The two go on alike, and only the places that are counted, or are new, have changed. *)
Definition go_on (o : owners) (m : heap) (s : state) (counted : nat -> nat) (r r' : result) (m' : heap) : Prop :=
  exists o', results_point o' m' r r' /\ pool_is_free o' m' /\ forall p, counted p = 0 -> p < made s -> is_unchanged o m o' m' p.

Lemma go_on_unchanged o m s counted r r' : pool_is_free o m -> results_point o m r r' -> go_on o m s counted r r' m.
Proof. now exists o. Qed.

Lemma taken_is_free o m p : pool_is_free o m -> let (a, m') := take_cell m in
  pool_is_free (updated o a (Some p)) m' /\ forall q, is_unchanged o m (updated o a (Some p)) m' q.
Proof.
  intros [distinct free rest]. unfold take_cell. destruct (pool m) as [|a others].
  - split; [split; cbn; [trivial|easy|]; intros; rewrite updated_elsewhere, rest; trivial; lia|].
    split; [trivial|]. intros b O. rewrite updated_elsewhere; [easy|]. intros ->. now rewrite rest in O.
  - invert distinct. destruct (free a (or_introl eq_refl)). split.
    + split; cbn; [trivial|..]; intros; rewrite updated_elsewhere; auto with datatypes; congruence || lia.
    + split; [trivial|]. intros b O. rewrite updated_elsewhere; [easy|congruence].
Qed.

Lemma given_back_is_free o m a p : pool_is_free o m -> o a = Some p -> pool_is_free (updated o a None) (set_pool (a :: pool m) (untouched m) m).
Proof.
  intros [distinct free rest] O. split; cbn; unfold updated.
  - constructor; [intros []%free; congruence|trivial].
  - intros b [<-|[]%free]; [|now destruct (b =? a)]. rewrite Nat.eqb_refl. split; [trivial|].
    destruct (le_lt_dec (untouched m) a) as [?%rest|]; congruence.
  - intros b ?. destruct (b =? a); auto.
Qed.

(** Finds the pointing form of each operand whose top is known, but for queues. *)
Ltac operands :=
  repeat match goal with
  | H : all_point _ _ (_ :: _) _ |- _ => invert H
  | H : all_point _ _ [] _ |- _ => invert H
  | H : bodies_point _ _ (_ :: _) _ |- _ => invert H
  | H : bodies_point _ _ [] _ |- _ => invert H
  | H : points _ _ (Form ?op _ _) _ |- _ =>
      lazymatch op with Op.Queue => fail | _ => invert H; try match goal with no : is_plain _ = true |- _ => discriminate no end end
  | H : Forall _ (_ :: _) |- _ => invert H
  end.

Lemma overwriting_agrees o m s p vs vs' r :
  in_place s p vs r -> all_point o m vs vs' -> Forall is_settled vs -> pool_is_free o m ->
  (forall q, all_held q vs <= 1) -> all_held (made s) vs = 0 ->
  exists r' m', overwriting s m p vs' = Some (r', m') /\ go_on o m s (fun q => all_held q vs) r r' m'.
Proof.
  intros does all settled free linear fresh.
  assert (one_place : forall p m' e e' s', (forall q, q <> p -> is_unchanged o m o m' q) -> pool m' = pool m -> untouched m' = untouched m ->
    p = made s \/ 0 < all_held p vs -> points o m' e e' -> go_on o m s (fun q => all_held q vs) (Next e s') (Next e' s') m').
  { intros * others ? ? ? ?. exists o. split; [easy|]. split; [eauto using pool_same|]. intros q ? ?. apply others. intros ->. lia. }
  destruct does as [|p|p v|p v|v|v| |cs p v|cs p v|cs ds| |p v cs|n|p k vs n v|p n vs v|p n vs|p n vs i|p n vs i v|p n vs|vs i];
    operands; cbn [overwriting];
    try match goal with H : all_point _ _ _ (items _ _) |- _ => unfold count; rewrite (all_point_length _ _ _ _ H) end;
    try (do 2 eexists; split; [reflexivity|apply go_on_unchanged; [trivial|split; auto 9 with pointing]]; fail).
  - pose proof (taken_is_free _ _ (made s) free) as taken. destruct take_cell as [a m'], taken. do 2 eexists. split; [reflexivity|].
    exists (updated o a (Some (made s))). split; [split|]; auto 8 using updated_here with pointing.
  - do 2 eexists. split; [reflexivity|]. exists (updated o a None). split; [split; auto with pointing|].
    split; [eauto using given_back_is_free|]. intros q none _. split; [trivial|]. intros b O. rewrite updated_elsewhere; [easy|].
    intros ->. replace q with p in none by congruence. revert none. counting. lia.
  - do 2 eexists. split; [reflexivity|]. apply (one_place p); eauto using content_unchanged; [counting; lia|].
    apply filled_points; trivial. generalize (linear p). counting. lia.
  - pose proof (linear p) as own. revert own. counting. intros.
    destruct (link_queues_points o (set_content a e'1 m) [Cell p v] cs (QueueFrom a a) e') as (q & m' & E & ? & ? & ? & same).
    + apply last_points, filled_points; trivial. lia.
    + apply (unaffected o m _ p); eauto using content_unchanged. counting. lia.
    + intros q. generalize (linear q). counting. lia.
    + rewrite E. do 2 eexists. split; [reflexivity|]. exists o. split; [easy|]. split; [eauto using pool_same|]. intros k none _.
      eapply unchanged_trans; [eapply (content_unchanged _ _ _ _ p); [eassumption|intros ->]|apply same]; revert none; counting; lia.
  - pose proof (linear p) as own. revert own. counting. intros.
    destruct (link_queues_points o (set_content a e'1 m) cs [Cell p v] e' (QueueFrom a a)) as (q & m' & E & ? & ? & ? & same).
    + apply (unaffected o m _ p); eauto using content_unchanged. counting. lia.
    + apply last_points, filled_points; trivial. lia.
    + intros q. generalize (linear q). counting. lia.
    + rewrite E. do 2 eexists. split; [reflexivity|]. exists o. split; [easy|]. split; [eauto using pool_same|]. intros k none _.
      eapply unchanged_trans; [eapply (content_unchanged _ _ _ _ p); [eassumption|intros ->]|apply same]; revert none; counting; lia.
  - destruct (link_queues_points o m cs ds e' e'0) as (q & m' & E & ? & ? & ? & same); trivial.
    + intros q. generalize (linear q). counting. lia.
    + rewrite E. do 2 eexists. split; [reflexivity|]. exists o. split; [easy|]. split; [eauto using pool_same|]. intros k none _.
      apply same. revert none. counting. lia.
  - match goal with Q : points _ _ (Queue _) _ |- _ => invert Q; [easy|] end.
    do 2 eexists. split; [reflexivity|]. apply go_on_unchanged; [trivial|split; auto 6 with pointing].
  - match goal with Q : points _ _ (Queue _) _ |- _ =>
      destruct (queue_cases _ _ _ _ Q) as [[[=] _]|(a & z & ->)]; apply queue_starts in Q as (? & ? & ? & [= <- <- <-] & O & _ & ? & rest) end.
    do 2 eexists. split; [reflexivity|]. apply go_on_unchanged; [trivial|]. split; [trivial|].
    enough (points o m (Queue cs) (if a =? z then Queue [] else QueueFrom (links m a) z)) by auto 9 with pointing.
    destruct rest as [[-> ->]|rest]; [rewrite Nat.eqb_refl; auto with pointing|]. destruct (Nat.eqb_spec a z) as [<-|]; [|trivial].
    destruct (last_is_held _ _ _ _ _ rest) as (q & ? & ?). replace q with p in * by congruence. generalize (linear p). counting. lia.
  - do 2 eexists. split; [reflexivity|]. apply (one_place (made s)); auto using items_unchanged. auto 8 using stored_points with pointing.
  - do 2 eexists. split; [reflexivity|]. apply (one_place (made s)); auto using items_unchanged.
    revert fresh. counting. intros fresh. constructor; [trivial| |constructor]. apply more_point; [|apply more_point; [|constructor]].
    + apply (unaffected o m _ (made s)); auto using items_unchanged with pointing. counting. lia.
    + apply stored_points; induction (Z.to_nat n); cbn [repeat]; auto with pointing. counting. lia.
  - destruct (_ <? n)%Z; do 2 eexists; (split; [reflexivity|]); [|now apply go_on_unchanged].
    apply (one_place p); auto using items_unchanged; [counting; lia|].
    apply stored_points; [apply Forall_app; auto|auto using all_point_app with pointing|]. generalize (linear p). counting. lia.
  - match goal with A : all_point _ _ vs _ |- _ => generalize (split_points _ _ _ _ A i) end.
    do 2 destruct split_at as [[[]]|]; try easy; intros parts; do 2 eexists; (split; [reflexivity|]); apply go_on_unchanged; trivial.
    destruct parts as (_ & _ & ? & _). split; auto 6 with pointing.
  - match goal with A : all_point _ _ vs _ |- _ => generalize (split_points _ _ _ _ A i) end.
    do 2 destruct split_at as [[[]]|]; try easy; intros parts; do 2 eexists; (split; [reflexivity|]); [|now apply go_on_unchanged].
    destruct parts as (-> & ? & _ & ?). apply (one_place p); auto using items_unchanged; [counting; lia|].
    apply stored_points; [|auto using all_point_app with pointing|generalize (linear p); counting; lia].
    match goal with S : Forall is_settled (_ ++ _) |- _ => apply Forall_app in S as [? ?%Forall_inv_tail] end. apply Forall_app. auto.
  - do 2 eexists. split; [reflexivity|]. apply go_on_unchanged; [trivial|].
    match goal with A : all_point _ _ vs _ |- _ => generalize (split_points _ _ _ _ A i) end.
    do 2 destruct split_at as [[[]]|]; cbn; tauto.
Qed.
