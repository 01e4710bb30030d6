(** Every number that a primitive gives fits its type. *)

From Lozenge Require Export Primitives Lists.
Local Open Scope Z_scope.

Lemma fits_range t n : fits t n = true <-> least t <= n < least t + 2 ^ bits t.
Proof. unfold fits. rewrite Bool.andb_true_iff. lia. Qed.

Lemma zero_in_range t : least t <= 0 < least t + 2 ^ bits t.
Proof. now destruct t. Qed.

Lemma wrap_fits t n : fits t (wrap t n) = true.
Proof.
  apply fits_range. unfold wrap. pose proof (zero_in_range t).
  pose proof (Z.mod_pos_bound (n - least t) (2 ^ bits t)). lia.
Qed.

Lemma truncated_fits t to a : fits to (truncated t to a) = true.
Proof. apply fits_range. unfold truncated. pose proof (zero_in_range to). lia. Qed.

Lemma nearer_zero_fits t a n : fits t a = true -> 0 <= n <= a \/ a <= n <= 0 -> fits t n = true.
Proof. rewrite !fits_range. pose proof (zero_in_range t). lia. Qed.

Lemma fit_fits t a n : fit t a = Gives n -> fits t n = true.
Proof. unfold fit. destruct (fits t a) eqn:E; congruence. Qed.

Lemma arithmetic_fits o t a b n :
  fits t a = true -> fits t b = true -> arithmetic o t a b = Gives n -> fits t n = true.
Proof.
  intros Fa Fb. destruct o; cbn [arithmetic]; try (destruct (Z.eqb_spec b 0); [easy|]);
    try apply fit_fits; intros [= <-]; try apply wrap_fits.
  - apply (nearer_zero_fits _ _ _ Fb). rewrite <- Z.mod_eq by trivial.
    pose proof (Z.mod_pos_bound a b). pose proof (Z.mod_neg_bound a b). lia.
  - apply (nearer_zero_fits _ _ _ Fa). pose proof (Z.mul_quot_le a b). pose proof (Z.mul_quot_ge a b). lia.
Qed.

Lemma shifted_fits o t a b n : fits t a = true -> shifted o t a b = Gives n -> fits t n = true.
Proof.
  intros Fa. unfold shifted. destruct (Z.ltb_spec b 0); [easy|].
  destruct o; intros [= <-]; [apply wrap_fits|].
  apply (nearer_zero_fits _ _ _ Fa). assert (P : 0 < 2 ^ b) by now apply Z.pow_pos_nonneg.
  revert P. generalize (2 ^ b). intros d P.
  pose proof (Z.div_mod a d). pose proof (Z.mod_pos_bound a d). nia.
Qed.

Lemma read_byte_fits input got : read_byte input = Gives got -> fits U8 (fst got) = true.
Proof.
  destruct input as [|c]; [easy|]. intros [= <-]. apply fits_range. unfold byte_value.
  pose proof (N_ascii_bounded c). cbn. lia.
Qed.

Lemma read_int_fits input got : read_int input = Gives got -> fits I64 (fst got) = true.
Proof.
  unfold read_int. destruct (skip_space input); [easy|]. destruct (read_sign _) as [sign unsigned].
  destruct (read_digits _ _) as [[n|] rest]; [|easy]. destruct (fits I64 (sign * n)) eqn:E; [|easy].
  now intros [= <-].
Qed.

Lemma count_fits n : Z.of_nat n <= 2 ^ 30 -> fits I64 (Z.of_nat n) = true.
Proof. intros. apply fits_range. cbn in *. lia. Qed.

Lemma split_at_splits {X} (xs : list X) : forall i before x after,
  split_at i xs = Gives (before, x, after) -> xs = before ++ x :: after.
Proof.
  induction xs as [|y xs IH]; intros i before x after; cbn; [easy|].
  destruct (i =? 0); [now intros [= <- <- <-]|].
  destruct (split_at (i - 1) xs) as [[[b f] a]|] eqn:E; [|easy]. intros [= <- <- <-].
  now rewrite (IH _ _ _ _ E).
Qed.
