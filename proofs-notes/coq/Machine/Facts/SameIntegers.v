(** The fast operations on integers are those of the definition, on all numbers. *)

From Lozenge Require Import Numbers FastIntegers.
Local Open Scope Z_scope.

Lemma lowest_is_least t : lowest t = least t.
Proof. now destruct t. Qed.

Lemma bits_positive t : 0 < bits t.
Proof. now destruct t. Qed.

Lemma fast_fits_same t n : fast_fits t n = fits t n.
Proof.
  apply Bool.eq_true_iff_eq. rewrite fits_range. unfold fast_fits. rewrite lowest_is_least.
  replace (highest t) with (least t + 2 ^ bits t - 1) by now destruct t.
  pose proof (zero_in_range t). destruct (Z.ltb_spec n 0); rewrite Z.leb_le; lia.
Qed.

Lemma fast_wrap_same t n : fast_wrap t n = wrap t n.
Proof.
  unfold fast_wrap, wrap. rewrite fast_fits_same, lowest_is_least. destruct (fits t n) eqn:F.
  - apply fits_range in F. rewrite Z.mod_small; lia.
  - replace (mask t) with (Z.ones (bits t)) by now destruct t.
    now rewrite Z.land_ones by apply Z.lt_le_incl, bits_positive.
Qed.

Lemma fast_fit_same t n : fast_fit t n = fit t n.
Proof. unfold fast_fit. now rewrite fast_fits_same. Qed.

Lemma fast_arithmetic_same o t a b : fast_arithmetic o t a b = arithmetic o t a b.
Proof.
  destruct o; cbn [fast_arithmetic arithmetic]; rewrite ?fast_wrap_same, ?fast_fit_same; trivial;
    destruct (Z.eqb_spec b 0); trivial; f_equal; auto using Z.mod_eq, Z.rem_eq.
Qed.

Lemma wrap_far_left t a b : bits t <= b -> wrap t (a * 2 ^ b) = 0.
Proof.
  intros Far. pose proof (bits_positive t). pose proof (zero_in_range t). unfold wrap.
  replace b with (b - bits t + bits t) by lia. rewrite Z.pow_add_r, Z.mul_assoc by lia.
  unfold Z.sub at 1. rewrite (Z.add_comm _ (- _)), Z.mod_add, Z.mod_small; lia.
Qed.

Lemma divide_far_right a b : Z.log2 (Z.abs a) < b -> a / 2 ^ b = if a <? 0 then -1 else 0.
Proof.
  intros Far. assert (Z.abs a < 2 ^ b).
  { destruct (Z.eq_dec a 0) as [->|]; [apply Z.pow_pos_nonneg; cbn in *|apply Z.log2_lt_pow2]; lia. }
  destruct (Z.ltb_spec a 0); [|apply Z.div_small; lia]. symmetry. apply Z.div_unique with (a + 2 ^ b); lia.
Qed.

Lemma fast_shifted_same o t a b : fast_shifted o t a b = shifted o t a b.
Proof.
  unfold fast_shifted, shifted. destruct (Z.ltb_spec b 0); [trivial|]. destruct o; f_equal.
  - destruct (Z.ltb_spec b (bits t)); [|now rewrite wrap_far_left].
    now rewrite fast_wrap_same, Z.shiftl_mul_pow2.
  - destruct (Z.leb_spec b (Z.log2 (Z.abs a))); [now apply Z.shiftr_div_pow2|now rewrite divide_far_right].
Qed.
