(* The value less that of resting for ever is called the surplus. It solves a stopping problem in
   which a rest earns nothing, and the reward for stopping slopes as the tilt does. *)
From Coq Require Import Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis RevealingStatements Orbits Stopping Bellman.
Local Open Scope R_scope.

Notation shipped a formula := (formula (rho0 a) (rho1 a) (rest0 a) (rest1 a) (p01 a) (p10 a) (play01 a) (play10 a))
  (only parsing).

Lemma premium_difference a b x y : premium a b x - premium a b y = tilt a b * (x - y).
Proof. unfold premium, tilt, Revealing.premium, Revealing.tilt. ring. Qed.

Lemma index_eq a b x G0 G1 : shipped a Revealing.index b x G0 G1 =
  premium a b x + b * tilt a b * mean x G0 G1 / (1 - b * (G0 - G1)).
Proof. unfold premium, tilt, mean, Revealing.index, Revealing.premium, Revealing.tilt, Rdiv. ring. Qed.

Lemma memory_fades a b : discount b -> 0 < 1 - b * (1 - p01 a - p10 a).
Proof. intros []. ranges a. nra. Qed.

Section Surplus.
Variables (a : arm) (b s : R).
Hypothesis Hb : discount b.
Local Notation g := (g a).
Local Notation z0 := (z0 a).
Local Notation z1 := (z1 a).
Local Notation tilt := (tilt a b).
Local Notation for_ever := (for_ever a b s).

Lemma for_ever_rests x : for_ever x = resting a b s for_ever x.
Proof.
  unfold resting, RevealingStatements.for_ever, RevealingStatements.g, Revealing.restForEver, mean.
  generalize (memory_fades a b Hb). destruct Hb. intros. field. lra.
Qed.

Lemma for_ever_bounded : bounded for_ever.
Proof.
  exists (Rabs (for_ever 1) + Rabs (for_ever 0)). intros x Hx.
  replace (for_ever x) with (mean x (for_ever 1) (for_ever 0))
    by (unfold RevealingStatements.for_ever, Revealing.restForEver, mean; ring).
  generalize (Rabs_pos (for_ever 1)) (Rabs_pos (for_ever 0)). intros. apply mean_abs; [easy | lra ..].
Qed.

Lemma last_play x : premium a b x - s = playing a b for_ever x - for_ever x.
Proof.
  unfold playing, premium, RevealingStatements.for_ever, RevealingStatements.z0, RevealingStatements.z1,
    Revealing.premium, Revealing.restForEver, mean.
  generalize (memory_fades a b Hb). destruct Hb. intros. field. lra.
Qed.

(* The surplus, that of playing now, and the slope of the latter. *)
Definition U x := V a b s x - for_ever x.
Definition M x := V1 a b s x - for_ever x.
Definition slope := tilt + b * (U z0 - U z1).
Definition advantage x := V1 a b s x - V0 a b s x.

Lemma M_eq x : M x = premium a b x - s + b * mean x (U z0) (U z1).
Proof. rewrite last_play. unfold M, U, V1, playing, mean. ring. Qed.

Lemma M_difference x y : M x - M y = slope * (x - y).
Proof. rewrite !M_eq. generalize (premium_difference a b x y). unfold slope, mean. lra. Qed.

Lemma M_affine : affine M.
Proof. intros x y. rewrite !M_difference. ring. Qed.

Lemma rest_surplus x : V0 a b s x = for_ever x + b * U (g x).
Proof. rewrite (for_ever_rests x). unfold U, V0, resting. ring. Qed.

Lemma advantage_eq x : advantage x = M x - b * U (g x).
Proof. unfold advantage, M. rewrite rest_surplus. ring. Qed.

Lemma surplus_stops : stops a M b 0 U.
Proof.
  split; [apply M_affine | destruct Hb; lra | |].
  - destruct (V_bounded a b s Hb) as [C HC], for_ever_bounded as [D HD]. exists (C + D). intros x Hx.
    generalize (HC x Hx) (HD x Hx). unfold U. rewrite !abs_le. lra.
  - intros x Hx. generalize (rest_surplus x). unfold U at 2. rewrite (V_equation a b s Hb x Hx).
    unfold M, backup, V0, V1. cases; lra.
Qed.

Lemma U_lipschitz x y : probability x -> probability y -> Rabs (U x - U y) <= Rabs slope * Rabs (x - y).
Proof.
  intros Hx Hy. generalize (u_lipschitz surplus_stops (proj2 Hb) x y Hx Hy).
  now rewrite M_difference, Rminus_0_r, Rmult_1_r.
Qed.

(* What follows a play adds less to the slope than the slope itself. So the tilt sets its sign. *)
Lemma slope_near_tilt : Rabs (slope - tilt) <= b * Rabs (z0 - z1) * Rabs slope.
Proof.
  generalize (U_lipschitz z0 z1 ltac:(auto) ltac:(auto)). destruct Hb. unfold slope at 2. rewrite !abs_le. nra.
Qed.

Lemma play_fades : 0 <= b * Rabs (z0 - z1) < 1.
Proof. destruct Hb, (z0_probability a), (z1_probability a). cases; nra. Qed.

Lemma slope_by_tilt : exists ratio, 0 < ratio /\ tilt = ratio * slope.
Proof.
  generalize slope_near_tilt play_fades. generalize (b * Rabs (z0 - z1)). intros k near fades. apply abs_le in near.
  destruct (Req_dec slope 0) as [flat | sloped]; [exists 1; rewrite flat, Rabs_R0 in *; lra |].
  exists (tilt / slope). assert (E : tilt = tilt / slope * slope) by now field.
  split; [| easy]. revert E. generalize (tilt / slope). intros q E. rewrite E in near.
  unfold Rabs in near. destruct (Rcase_abs slope); [| assert (0 < slope) by lra]; nra.
Qed.

Lemma beyond_iff x y : beyond tilt x y <-> M x < M y.
Proof.
  destruct slope_by_tilt as (ratio & positive & ->). unfold beyond.
  rewrite Rmult_assoc, <- M_difference. split; nra.
Qed.

Lemma flat_slope : tilt = 0 -> slope = 0.
Proof. destruct slope_by_tilt as (ratio & positive & ->). nra. Qed.

Lemma advantage_rises x y : probability x -> probability y -> M x <= M y ->
  (1 - b) * (M y - M x) <= advantage y - advantage x.
Proof.
  intros Hx Hy below. rewrite !advantage_eq.
  assert (near : Rabs (U (g y) - U (g x)) <= Rabs (M y - M x)).
  { rewrite M_difference, Rabs_mult.
    generalize (U_lipschitz (g y) (g x) ltac:(auto) ltac:(auto)) (g_shrinks a y x) (Rabs_pos slope). nra. }
  rewrite (Rabs_pos_eq (M y - M x)), abs_le in near by lra. destruct Hb. nra.
Qed.

(* Playing is strictly best where it beats both never playing and playing after one rest. *)
Lemma advantage_by_tie x : probability x ->
  (0 < advantage x <-> 0 < tie a M b x) /\ (advantage x = 0 <-> tie a M b x = 0).
Proof. intros Hx. rewrite advantage_eq. generalize (sign_of_tie surplus_stops (proj2 Hb) x Hx). lra. Qed.

(* The surplus after the wait for any rule that plays just where playing is strictly best. *)
Lemma U_by_wait (stop : R -> Prop) y : probability y -> (forall x, probability x -> stop x <-> 0 < advantage x) ->
  U y = match least (fun k => stop (rests a k y)) with Some k => b ^ k * M (rests a k y) | None => 0 end.
Proof.
  intros Hy rule. destruct surplus_stops as [_ range bound equation], Hb as [_ discounted].
  assert (follows : forall x, probability x -> (stop x -> U x = M x) /\ (~ stop x -> U x = 0 + b * U (g x))).
  { intros x Hx. rewrite (rule x Hx), advantage_eq, (equation x Hx). cases; lra. }
  generalize (value_by_wait a stop M U b 0 y range bound Hy follows). destruct (least _); [lra |].
  intros E. specialize (E discounted). nra.
Qed.

End Surplus.

Lemma lipschitz_bounds a : revealing_lipschitz a.
Proof.
  intros b s x y Hb Hx Hy. cbv zeta. split; [now apply V_lipschitz |].
  eapply Rle_trans; [now apply (U_lipschitz a b s) |]. apply Rmult_le_compat_r; [apply Rabs_pos |].
  change (1 - play01 a - play10 a) with (z0 a - z1 a).
  generalize (slope_near_tilt a b s Hb) (play_fades a b Hb) (Rabs_triang_inv (slope a b s) (tilt a b)).
  generalize (b * Rabs (z0 a - z1 a)). intros k **. apply (Rmult_le_reg_r (1 - k)); [lra |].
  unfold Rdiv. rewrite Rmult_assoc, Rinv_l; lra.
Qed.
