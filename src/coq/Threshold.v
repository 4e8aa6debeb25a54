(* The threshold that the library computes, by inverting one linear piece of the index. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset Index Printed.
Local Open Scope R_scope.

Section Pieces.
Variables (a : arm) (b s f : R).
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).
Local Notation m := (m a).
Local Notation d := (rho0 a - rho1 a).
Local Notation shipped formula := (formula (rho0 a) (rho1 a) (p01 a) (p10 a) b).
Hypothesis ordered : rho0 a < rho1 a.
Hypothesis Hb : 0 <= b <= 1.
Hypothesis in_range : lowest_subsidy a b < s < rho1 a.
Hypothesis fixed : g f = f.
Hypothesis Hf : 0 <= f <= 1.
Hypothesis frozen : p01 a + p10 a = 0 -> f = 1.

Definition invert piece := shipped Real.threshold (piece 0) (piece 1) s.
Definition piece better K x := shipped Real.index x (better x) (b ^ K) (annuity b K) (rests K z).
Definition has_index t := probability t /\ W a b t = s.
Local Notation falling := (piece (shipped Real.afterRest)).
Local Notation level := (piece (fun x => x)).
Local Notation myopic := (invert (shipped Real.reward)).

(* A line that does not rise, and that passes the subsidy between x and y, is inverted there. *)
Lemma inverts line slope x y : (forall t, line t = line 0 + slope * t) -> slope <= 0 ->
  line y <= s < line x -> x < invert line <= y /\ line (invert line) = s.
Proof.
  intros linear falls between. rewrite (linear x), (linear y) in between.
  destruct falls as [falls | ->]; [| lra].
  assert (E : line 0 + slope * invert line = s).
  { unfold invert, Real.threshold. rewrite (linear 1). field. lra. }
  rewrite (linear (invert line)). nra.
Qed.

Lemma piece_eq better K x : piece better K x =
  rho1 a + d * (annuity b (S K) * (x - b * better x) + b ^ S K * rests K z).
Proof.
  unfold piece, Real.index. rewrite <- annuity_last. change (b ^ S K) with (b * b ^ K).
  replace (b * b ^ K) with (1 - (1 - b) * annuity b (S K)) by (rewrite annuity_sum; simpl; ring). ring.
Qed.

Lemma falling_eq K x : falling K x = rho1 a + d * (annuity b (S K) * (x - b * g x) + b ^ S K * rests K z).
Proof. rewrite piece_eq. unfold Real.afterRest, Statements.g. ring. Qed.

Lemma inverts_falling K x y : falling K y <= s < falling K x ->
  x < invert (falling K) <= y /\ falling K (invert (falling K)) = s.
Proof.
  apply (inverts _ (d * (annuity b (S K) * (1 - b * m)))).
  - intros t. rewrite !falling_eq. unfold Statements.g, Reset.m. ring.
  - assert (0 <= 1 - b * m) by (generalize (m_range a); nra).
    assert (0 <= annuity b (S K) * (1 - b * m)) by (generalize (annuity_range b (S K) Hb); nra). nra.
Qed.

Lemma inverts_level K x y : level K y <= s < level K x ->
  x < invert (level K) <= y /\ level K (invert (level K)) = s.
Proof.
  apply (inverts _ (d * (annuity b (S K) * (1 - b)))).
  - intros t. rewrite !piece_eq. ring.
  - assert (0 <= annuity b (S K) * (1 - b)) by (generalize (annuity_range b (S K) Hb); nra). nra.
Qed.

Lemma myopic_reward : r myopic = s.
Proof. unfold invert, Real.threshold, Real.reward, Statements.r. field. lra. Qed.

Lemma myopic_positive : 0 < myopic.
Proof. generalize myopic_reward. unfold Statements.r. nra. Qed.

Lemma rest_about x : g x = f + m * (x - f).
Proof. generalize (g_difference a x f). lra. Qed.

Lemma W_falling K x : is_least (fun k => rests k z < x) K -> f <= x -> W a b x = falling K x.
Proof.
  intros [past first] above. rewrite (W_below a ltac:(lra) b x K), falling_eq, Rmin_right; auto using Rnot_lt_le.
  rewrite rest_about. generalize (m_range a). nra.
Qed.

Lemma W_level K x : is_least (fun k => rests k z < x) K -> x <= f -> W a b x = level K x.
Proof.
  intros [past first] below. rewrite (W_below a ltac:(lra) b x K), piece_eq, Rmin_left; auto using Rnot_lt_le.
  rewrite rest_about. generalize (m_range a). nra.
Qed.

Lemma pieces_meet K : falling K f = level K f.
Proof. now rewrite falling_eq, piece_eq, fixed. Qed.

Lemma pieces_join K : falling (S K) (rests K z) = falling K (rests K z).
Proof. rewrite !falling_eq, (annuity_last b (S K)). simpl. ring. Qed.

(** * Type B, which never waits after a play *)

Section TypeB.
Hypothesis viral : type a = B.

Lemma reset_b : z = 0.
Proof. unfold Statements.z. now rewrite viral. Qed.

Lemma no_wait x : 0 < x -> is_least (fun k => rests k z < x) 0.
Proof. split; [simpl; now rewrite reset_b | lia]. Qed.

Lemma W_fixed_b : W a b f = level 0 f.
Proof. rewrite W_type_b, piece_eq, fixed, Rmin_left by (auto; lra). simpl. rewrite reset_b. ring. Qed.

Lemma falling_b : s < W a b f -> has_index (invert (falling 0)).
Proof.
  rewrite W_fixed_b, <- pieces_meet. intros low. destruct (inverts_falling 0 f 1) as [between E].
  - split; [| easy]. rewrite falling_eq. revert in_range. unfold lowest_subsidy, Statements.g. simpl.
    rewrite viral, reset_b. lra.
  - split; [split; lra |]. rewrite (W_falling 0); [easy | apply no_wait |]; lra.
Qed.

Lemma level_b : W a b f <= s -> has_index (invert (level 0)).
Proof.
  rewrite W_fixed_b. intros high. destruct (inverts_level 0 0 f) as [between E].
  - split; [easy |]. rewrite piece_eq. simpl. rewrite reset_b. lra.
  - split; [split; lra |]. rewrite (W_level 0); [easy | apply no_wait |]; lra.
Qed.

End TypeB.

(** * Type A *)

Hypothesis normal : type a = A.

Lemma reset_a : z = 1.
Proof. unfold Statements.z. now rewrite normal. Qed.

Lemma orbit k : rests k z = f + m ^ k * (1 - f).
Proof. rewrite reset_a, <- (rests_about a) by easy. ring. Qed.

(* Either no wait leads below the fixed point, or the first rest does. *)
Lemma W_fixed_a :
  0 <= m /\ W a b f = r f \/ m < 0 /\ rests 1 z < f /\ W a b f = level 1 f.
Proof.
  destruct (Rle_dec 0 m) as [slow | fast]; [left | right]; (split; [lra |]).
  - apply W_not_below; [lra |]. intros k. apply stays_above; rewrite ?reset_a; lra.
  - assert (f < 1) by (ranges a; revert fixed fast; unfold Statements.g, Reset.m; nra).
    assert (past : rests 1 z < f) by (rewrite orbit; nra). split; [easy |]. apply W_level; [| lra].
    rewrite reset_a in *. apply one_rest; [lra | easy].
Qed.

(* The search for the piece ends, because the index along the wait tends to that of the fixed point. *)
Lemma some_piece_reaches : s < W a b f -> exists k, s < falling k (rests k z).
Proof.
  destruct W_fixed_a as [[slow ->] | (fast & past & ->)]; intros low.
  - assert (near : forall k, falling k (rests k z) =
      r f + d * (1 - f) * (m ^ k * (1 + b * (annuity b (S k) * (1 - m))))).
    { intros k. rewrite falling_eq, rest_about, orbit. unfold Statements.r.
      replace (b ^ S k) with (1 - (1 - b) * annuity b (S k)) by (rewrite annuity_sum; ring). ring. }
    destruct (Req_dec f 1) as [top | inner]; [exists O; rewrite near; nra |].
    assert (Hm : 0 <= m < 1) by (ranges a; unfold Reset.m in *; lra).
    destruct (power_beats_count m (- d * (1 - f)) (r f - s) Hm) as [k small]; [nra | lra |].
    exists k. rewrite near. generalize (annuity_range b (S k) Hb) (power_range m k ltac:(lra)). intros.
    assert (0 <= annuity b (S k) * (1 - m) <= INR (S k) * (1 - m)) by nra.
    assert (b * (annuity b (S k) * (1 - m)) <= INR (S k) * (1 - m)) by nra.
    assert (0 <= - d * (1 - f) * m ^ k) by (apply Rmult_le_pos; nra).
    generalize (Rmult_le_compat_l _ _ _ H3 H2). lra.
  - exists 1%nat. rewrite <- pieces_meet in low. eapply Rlt_le_trans; [apply low |].
    rewrite !falling_eq, (rest_about (rests 1 z)), fixed. set (y := rests 1 z) in *. simpl.
    assert (0 <= (f - y) * (1 - b * m)) by (apply Rmult_le_pos; nra).
    assert (0 <= - d * (1 + b)) by nra. revert H H0. clear. nra.
Qed.

Lemma falling_a K : s < W a b f -> is_least (fun k => s < falling k (rests k z)) K ->
  has_index (invert (falling K)).
Proof.
  intros low [reaches first]. destruct K as [| K].
  { exfalso. revert reaches in_range. rewrite falling_eq. unfold lowest_subsidy, Statements.g. simpl.
    rewrite normal, reset_a. lra. }
  assert (before : falling (S K) (rests K z) <= s) by (rewrite pieces_join; apply Rnot_lt_le, first; lia).
  destruct (inverts_falling (S K) _ _ (conj before reaches)) as [between E].
  split; [destruct (rests_probability a K z), (rests_probability a (S K) z); auto; split; lra |].
  destruct W_fixed_a as [[slow _] | (fast & past & at_f)].
  - rewrite (W_falling (S K)); [easy | split; [easy |] |].
    + intros j early. enough (rests K z <= rests j z) by lra. rewrite !orbit.
      replace K with (j + (K - j))%nat by lia. rewrite pow_add.
      generalize (m_range a). intros. generalize (power_range m j ltac:(lra)) (power_range m (K - j) ltac:(lra)).
      intros. assert (m ^ j * m ^ (K - j) <= m ^ j) by nra. nra.
    + generalize (stays_above a z f (S K)) reset_a. lra.
  - rewrite at_f, <- pieces_meet in low. destruct K as [| K].
    + destruct (inverts_falling 1 _ _ (conj before low)) as [above _].
      rewrite (W_falling 1); [easy | | lra]. simpl in between. rewrite reset_a in *. apply one_rest; lra.
    + destruct (inverts_falling 1 f (rests 1 z)); [| lra]. split; [apply Rnot_lt_le, first; lia | easy].
Qed.

Lemma level_a : W a b f <= s -> has_index
  match least (fun k => rests k z < myopic) with Some K => invert (level K) | None => myopic end.
Proof.
  intros high. pose proof myopic_reward as reward. pose proof myopic_positive.
  assert (below : myopic <= f).
  { enough (r f <= s) by (generalize (r_difference a myopic f); nra).
    destruct W_fixed_a as [[_ E] | (_ & past & E)]; [lra |]. rewrite E, piece_eq in high.
    set (y := rests 1 z) in *. assert (0 <= - d * (f - y) * (b * b)) by (apply Rmult_le_pos; nra).
    unfold Statements.r. simpl in high. lra. }
  generalize (least_spec (fun k => rests k z < myopic)). destruct (least _) as [K |].
  - intros first. destruct W_fixed_a as [[slow _] | (fast & past & at_f)].
    { generalize (stays_above a z f K) reset_a (proj1 first). lra. }
    assert (lowest : rests 1 z <= rests K z).
    { destruct K; [generalize reset_a; simpl in *; lra |]. simpl. rewrite !rest_about, reset_a.
      destruct (rests_probability a K 1); [split; lra | nra]. }
    assert (one : forall x, rests 1 z < x <= 1 -> is_least (fun k => rests k z < x) 1).
    { rewrite reset_a. intros. now apply one_rest. }
    pose proof (proj1 first) as passes. cbv beta in passes.
    assert (K = 1%nat) as ->.
    { apply least_some in first. rewrite (least_some _ 1) in first by (apply one; lra). congruence. }
    destruct (inverts_level 1 (rests 1 z) f) as [between E].
    + split; [lra |]. rewrite piece_eq. generalize (r_difference a (rests 1 z) myopic).
      set (y := rests 1 z) in *. rewrite reward. unfold Statements.r. simpl. nra.
    + split; [destruct (rests_probability a 1 z); [auto | split; lra] |].
      rewrite (W_level 1); [easy | apply one |]; lra.
  - intros never. split; [split; lra |]. rewrite W_not_below; auto using Rnot_lt_le. lra.
Qed.

End Pieces.

Lemma threshold_by_formula a : shipped_threshold a.
Proof.
  intros ordered b s f Hb range fixed Hf frozen. cbv zeta.
  assert (strict : rho0 a < rho1 a).
  { destruct ordered as [| same]; [easy |]. revert range. unfold lowest_subsidy. rewrite same. destruct (type a); lra. }
  destruct (type a) eqn:kind; split; intros side.
  - destruct (least_exists (fun k => s < piece a b (Real.afterRest (rho0 a) (rho1 a) (p01 a) (p10 a) b) k (rests a k (z a))))
      as (K & E & first).
    { now apply (some_piece_reaches a b s f). }
    exists K. split; [easy |]. now apply (falling_a a b s f).
  - now apply (level_a a b s f).
  - exists O. split; [easy |]. now apply (falling_b a b s f).
  - rewrite (least_some _ O) by now apply no_wait, (myopic_positive a b s). now apply (level_b a b s f).
Qed.
