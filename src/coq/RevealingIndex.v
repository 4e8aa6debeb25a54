(* The main argument for a revealing arm. At any subsidy at which the two actions tie at x, the best
   waits are known, and they give that subsidy as W x. So there is at most one tie. The advantage of
   playing is continuous in the subsidy and goes from positive to negative, which settles its sign. *)
From Coq Require Import Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis RevealingStatements Orbits Stopping Bellman
  Process Surplus.
Local Open Scope R_scope.

(* If a rest moves x to the playing side, then every wait ends. *)
Lemma endless_wait a t x y : probability y -> (forall k, ~ beyond t x (rests a k y)) -> drift a t x = 0.
Proof.
  intros Hy never. unfold drift. destruct (Rlt_dec _ _) as [moves |]; [exfalso | easy].
  destruct (passes a (fun y => t * y) ltac:(intros ? ?; ring) x y Hy ltac:(lra)) as [k past].
  apply (never k). unfold beyond. lra.
Qed.

Lemma lead_untilted a b x y : lead a 0 b x y = 0.
Proof. unfold lead. rewrite least_none; [easy |]. intros k. unfold beyond. lra. Qed.

Lemma W_untilted a b x : tilt a b = 0 -> W a b x = premium a b x.
Proof. intros flat. unfold W. rewrite index_eq, flat. unfold Rdiv. ring. Qed.

(* The divisor in the formula of the index. *)
Definition feedback a t b x := 1 - b * (lead a t b x (z0 a) - lead a t b x (z1 a)).

Section AtATie.
Variables (a : arm) (b s x : R).
Hypotheses (Hb : discount b) (Hx : probability x) (ties : advantage a b s x = 0).
Local Notation t := (tilt a b).
Local Notation M := (M a b s).
Local Notation U := (U a b s).
Local Notation slope := (slope a b s).

Lemma plays_beyond y : probability y -> beyond t x y <-> 0 < advantage a b s y.
Proof.
  intros Hy. rewrite (beyond_iff a b s Hb).
  generalize (advantage_rises a b s Hb x y Hx Hy) (advantage_rises a b s Hb y x Hy Hx). destruct Hb.
  intros up down. split; intros; [specialize (up ltac:(lra)) | apply Rnot_le_lt; intros low; specialize (down low)]; nra.
Qed.

Lemma surplus_at_tie : (1 - b) * M x = b * slope * drift a t x.
Proof.
  generalize (proj1 (proj2 (advantage_by_tie a b s Hb x Hx)) ties) (beyond_iff a b s Hb x (g a x))
    (M_difference a b s Hb (g a x) x).
  unfold tie, drift, beyond. destruct (Rlt_dec _ _); intros E side step.
  - rewrite Rmax_right in E by lra. rewrite Rmult_assoc, <- step. lra.
  - rewrite Rmax_left in E by lra. lra.
Qed.

Lemma surplus_by_lead y : probability y -> b * U y = M x + b * slope * lead a t b x y.
Proof.
  intros Hy. rewrite (U_by_wait a b s Hb (beyond t x) y Hy plays_beyond). unfold lead.
  generalize surplus_at_tie (least_spec (fun k => beyond t x (rests a k y))). destruct (least _) as [k |].
  - intros E _. unfold Revealing.lead. rewrite <- annuity_last.
    replace (M (rests a k y)) with (M x + slope * (rests a k y - x)) by (rewrite <- M_difference by easy; ring).
    generalize (f_equal (Rmult (annuity b (S k))) E) (f_equal (Rmult (M x)) (annuity_sum b (S k))).
    simpl pow. lra.
  - intros E never. rewrite (endless_wait a t x y Hy never) in E. destruct Hb. nra.
Qed.

Lemma tie_is_index : s = W a b x /\ 0 < feedback a t b x.
Proof.
  generalize (surplus_by_lead (z0 a) ltac:(auto)) (surplus_by_lead (z1 a) ltac:(auto)). intros E0 E1.
  assert (tilted : t = feedback a t b x * slope) by (unfold feedback, Surplus.slope in *; lra).
  assert (positive : 0 < feedback a t b x).
  { destruct (slope_by_tilt a b s Hb) as (ratio & positive & E). destruct (Req_dec slope 0) as [flat | sloped].
    - unfold feedback. replace t with 0 by nra. rewrite !lead_untilted. lra.
    - replace (feedback a t b x) with ratio; [easy |]. apply (Rmult_eq_reg_r slope); lra. }
  split; [| easy]. unfold W. rewrite index_eq. fold (feedback a t b x).
  set (G0 := lead a t b x (z0 a)) in *. set (G1 := lead a t b x (z1 a)) in *. set (F := feedback a t b x) in *.
  replace (b * t * mean x G0 G1 / F) with (b * slope * mean x G0 G1) by (clearbody F G0 G1; rewrite tilted; field; lra).
  generalize (M_eq a b s Hb x) (f_equal (Rmult x) E0) (f_equal (Rmult (1 - x)) E1). unfold mean. lra.
Qed.

End AtATie.

Section Discounted.
Variables (a : arm) (b : R).
Hypothesis Hb : discount b.
Local Notation advantage := (advantage a b).

Lemma advantage_at_extremes : exists C, forall s x, probability x -> Rabs (advantage s x + s) <= C.
Proof.
  destruct (rewards_bounded a 0) as [C HC]. set (L := Rabs (lipschitz_constant a b)).
  exists (2 * C + L). intros s x Hx.
  assert (near : forall y, probability y -> Rabs (V a b s y - V a b s (g a x)) <= L).
  { intros y Hy. eapply Rle_trans; [apply V_lipschitz; auto |]. eapply Rle_trans; [apply Rle_abs |].
    rewrite Rabs_mult, Rabs_Rabsolu. fold L. assert (0 <= L) by apply Rabs_pos.
    assert (Rabs (y - g a x) <= 1) by (destruct Hy, (g_probability a x Hx); apply abs_le; lra). nra. }
  generalize (HC x Hx) (mean_abs x _ _ _ Hx (near (z0 a) ltac:(auto)) (near (z1 a) ltac:(auto))).
  unfold Surplus.advantage, V1, V0, playing, resting. rewrite <- mean_minus, !abs_le.
  replace (mean x (V a b s (g a x)) _) with (V a b s (g a x)) by (unfold mean; ring). destruct Hb. nra.
Qed.

Lemma advantage_continuous s s' x : probability x ->
  advantage s x - advantage s' x <= / (1 - b) * Rabs (s - s').
Proof.
  assert (ordered : forall s s', probability x -> s <= s' ->
    Rabs (advantage s x - advantage s' x) <= / (1 - b) * (s' - s)); [clear s s' |]; intros.
  - pose proof (fun y Hy => V_in_subsidy a b s s' y Hb Hy ltac:(easy)) as slow.
    generalize (mean_range x _ _ _ _ ltac:(easy) (slow (z0 a) ltac:(auto)) (slow (z1 a) ltac:(auto)))
      (slow (g a x) ltac:(auto)).
    rewrite <- mean_minus, abs_le, Rmult_comm. fold ((s' - s) / (1 - b)). destruct Hb.
    assert (E : (1 - b) * ((s' - s) / (1 - b)) = s' - s) by (field; lra). revert E. generalize ((s' - s) / (1 - b)).
    unfold Surplus.advantage, V1, V0, playing, resting. intros. nra.
  - generalize (ordered s s' ltac:(easy)) (ordered s' s ltac:(easy)). rewrite !abs_le. cases; lra.
Qed.

Lemma index_between s s' x : probability x -> s <= s' -> advantage s' x <= 0 <= advantage s x ->
  s <= W a b x <= s' /\ advantage (W a b x) x = 0.
Proof.
  intros Hx below signs. assert (positive : 0 < / (1 - b)) by (apply Rinv_0_lt_compat; destruct Hb; lra).
  destruct (has_zero (fun t => advantage (mix t s s') x) (/ (1 - b) * (s' - s) + 1)) as (t & [] & zero).
  - nra.
  - replace (mix 1 s s') with s' by (unfold mix; ring). now replace (mix 0 s s') with s by (unfold mix; ring).
  - intros t t' _ _. eapply Rle_trans; [now apply advantage_continuous |].
    replace (mix t s s' - mix t' s s') with ((s' - s) * (t - t')) by (unfold mix; ring).
    rewrite Rabs_mult, (Rabs_pos_eq (s' - s)) by lra. generalize (Rabs_pos (t - t')). lra.
  - rewrite <- (proj1 (tie_is_index a b _ x Hb Hx zero)). split; [unfold mix; nra | easy].
Qed.

Lemma advantage_sign s x : probability x ->
  (0 < advantage s x <-> s < W a b x) /\ (advantage s x = 0 <-> s = W a b x).
Proof.
  intros Hx. destruct advantage_at_extremes as [C HC].
  assert (high : advantage (Rmax s C) x <= 0) by (generalize (HC (Rmax s C) x Hx) (Rmax_r s C); rewrite abs_le; lra).
  assert (low : 0 <= advantage (Rmin s (- C)) x)
    by (generalize (HC (Rmin s (- C)) x Hx) (Rmin_r s (- C)); rewrite abs_le; lra).
  generalize (index_between s _ x Hx (Rmax_l s C)) (index_between _ s x Hx (Rmin_l s (- C)))
    (fun ties => proj1 (tie_is_index a b s x Hb Hx ties)).
  destruct (Req_dec s (W a b x)) as [<- |]; lra.
Qed.

Lemma ties_at_index x : probability x -> advantage (W a b x) x = 0.
Proof. intros Hx. now apply advantage_sign. Qed.

End Discounted.

Lemma index_is_only_tie a : revealing_index a.
Proof. intros b s x Hb Hx. generalize (advantage_sign a b Hb s x Hx). unfold advantage. lra. Qed.

Lemma index_policy_is_optimal a : revealing_optimal_value a.
Proof.
  intros b s x Hb Hx. split; [now apply at_most_V |]. apply rule_earns; auto using V_bounded.
  intros y Hy. rewrite (V_equation a b s Hb y Hy) at 1. generalize (index_is_only_tie a b s y Hb Hy).
  unfold backup, V1, V0. destruct (Rlt_dec _ _); cases; lra.
Qed.

Lemma always_indexable a : revealing_indexable a.
Proof.
  intros b Hb. destruct (advantage_at_extremes a b Hb) as [C HC]. unfold advantage in HC. repeat split.
  - intros s s' x Hx. rewrite !(proj1 (index_is_only_tie a b _ x Hb Hx)). lra.
  - exists (- C - 1). intros x Hx. generalize (HC (- C - 1) x Hx). rewrite abs_le. lra.
  - exists C. intros x Hx. generalize (HC C x Hx). rewrite abs_le. lra.
Qed.

Lemma side_by_tilt a : revealing_side a.
Proof.
  intros b s x y Hb Hx Hy. cbv zeta.
  generalize (advantage_rises a b s Hb x y Hx Hy) (advantage_rises a b s Hb y x Hy Hx).
  unfold advantage. intros up down. split.
  - intros past. split; [apply (beyond_iff a b s Hb) in past; specialize (up ltac:(lra)); destruct Hb; nra |].
    apply advantage_sign, (plays_beyond a b _ x); auto using ties_at_index.
  - intros flat. generalize (M_difference a b s Hb x y) (premium_difference a b x y).
    rewrite W_untilted, flat_slope, flat by easy. intros. replace (M a b s y) with (M a b s x) in * by lra. lra.
Qed.
