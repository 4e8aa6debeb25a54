(* The Bellman operator is a contraction, so V exists and is its only bounded fixed point. Each bound
   on V is shown for every sweep of value iteration, and then passes to the limit. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis RevealingStatements Orbits.
Local Open Scope R_scope.

Lemma rewards_bounded a s : exists C, forall x, probability x ->
  Rabs (mean x (rho0 a) (rho1 a)) <= C /\ Rabs (s + mean x (rest0 a) (rest1 a)) <= C.
Proof.
  exists (Rabs (rho0 a) + Rabs (rho1 a) + Rabs (s + rest0 a) + Rabs (s + rest1 a)). intros x Hx.
  replace (s + mean x _ _) with (mean x (s + rest0 a) (s + rest1 a)) by (unfold mean; ring).
  generalize (Rabs_pos (rho0 a)) (Rabs_pos (rho1 a)) (Rabs_pos (s + rest0 a)) (Rabs_pos (s + rest1 a)).
  split; apply mean_abs; auto; lra.
Qed.

Section Discounted.
Variables (a : arm) (b s : R).
Hypothesis Hb : discount b.
Local Notation backup := (backup a b s).
Local Notation iterate := (iterate a b s).
Local Notation sweep := (iterate (fun _ => 0)).
Local Notation V := (V a b s).

Lemma contraction U U' D x : probability x ->
  (forall y, probability y -> Rabs (U y - U' y) <= D) -> Rabs (backup U x - backup U' x) <= b * D.
Proof.
  intros Hx near. apply max_near; (apply scaled_near; [apply Hb |]); [| auto].
  rewrite mean_minus. apply mean_abs; auto.
Qed.

Lemma iterates_near U U' D n x : probability x ->
  (forall y, probability y -> Rabs (U y - U' y) <= D) ->
  Rabs (iterate U n x - iterate U' n x) <= b ^ n * D.
Proof.
  intros Hx near. revert x Hx. induction n; intros x Hx; simpl.
  - rewrite Rmult_1_l. auto.
  - rewrite Rmult_assoc. now apply contraction.
Qed.

Lemma first_sweep : exists C, forall x, probability x -> Rabs (sweep 1 x) <= C.
Proof.
  destruct (rewards_bounded a s) as [C HC]. exists C. intros x Hx. generalize (HC x Hx). simpl.
  unfold RevealingStatements.backup, playing, resting, mean. rewrite !abs_le. cases; lra.
Qed.

Lemma V_cv x : probability x -> Un_cv (fun n => sweep n x) (V x).
Proof.
  intros Hx. destruct first_sweep as [C HC]. destruct (cv_geometric (fun n => sweep n x) b C Hb) as [l Hl].
  - intros n. revert x Hx. induction n; intros x Hx.
    + change (Rabs (sweep 1 x - 0) <= 1 * C). rewrite Rminus_0_r, Rmult_1_l. auto.
    + change (b ^ S n) with (b * b ^ n). rewrite Rmult_assoc. now apply contraction.
  - unfold RevealingStatements.V. now rewrite (limit_eq _ l).
Qed.

Lemma V_equation x : probability x -> V x = backup V x.
Proof.
  intros Hx. apply (UL_sequence (fun n => sweep (S n) x)).
  - intros eps positive. destruct (V_cv x Hx eps positive) as [N HN]. exists N. intros. apply HN. lia.
  - generalize (V_cv (z0 a) ltac:(auto)) (V_cv (z1 a) ltac:(auto)) (V_cv (g a x) ltac:(auto)). intros.
    simpl. unfold RevealingStatements.backup, playing, resting, mean. converge.
Qed.

Lemma V_bounded : bounded V.
Proof.
  destruct first_sweep as [C HC], Hb. set (D := C / (1 - b)).
  assert (E : (1 - b) * D = C) by (unfold D; field; lra). clearbody D. exists D.
  assert (all : forall n x, probability x -> Rabs (sweep n x - 0) <= D).
  { induction n; intros x Hx; generalize (HC x Hx); simpl; [cases; nra |].
    generalize (contraction _ (fun _ => 0) D x Hx IHn). rewrite !abs_le. lra. }
  intros x Hx. rewrite <- (Rminus_0_r (V x)). generalize (V_cv x Hx). intros.
  apply (cv_le (fun n => all n x Hx)); [apply cv_cvabs |]; converge.
Qed.

Lemma iteration_converges U x : bounded U -> probability x -> Un_cv (fun n => iterate U n x) (V x).
Proof.
  intros [D HD] Hx. apply (cv_near _ _ (fun n => b ^ n) D _ (V_cv x Hx)); [now apply cv_power |].
  intros n. apply iterates_near; [easy |]. intros. rewrite Rminus_0_r. auto.
Qed.

Lemma V_unique U x : bounded U -> (forall y, probability y -> U y = backup U y) ->
  probability x -> U x = V x.
Proof.
  intros bound fixed Hx. apply (@cv_eq (fun _ => U x) (fun n => iterate U n x));
    [| apply cv_const | now apply iteration_converges].
  intros n. revert x Hx. induction n; intros x Hx; simpl; [easy |].
  rewrite (fixed x Hx). unfold RevealingStatements.backup, playing, resting. now rewrite <- !IHn by auto.
Qed.

(* The least L that is at least the slope of an action's reward, plus what the action keeps of L. *)
Definition steepest slope memory := Rabs slope / (1 - b * Rabs memory).

Lemma steepest_keeps slope memory L : -1 <= memory <= 1 -> steepest slope memory <= L ->
  0 <= L /\ Rabs slope + b * (L * Rabs memory) <= L.
Proof.
  intros small. apply (abs_le _ 1) in small. destruct Hb. assert (0 < 1 - b * Rabs memory) by nra.
  assert (E : steepest slope memory * (1 - b * Rabs memory) = Rabs slope) by (unfold steepest; field; lra).
  generalize (Rabs_pos slope). intros. assert (0 <= steepest slope memory) by nra. nra.
Qed.

Definition lipschitz_constant :=
  Rmax (steepest (rho0 a - rho1 a) (1 - play01 a - play10 a)) (steepest (rest0 a - rest1 a) (m a)).

Lemma V_lipschitz x y : probability x -> probability y -> Rabs (V x - V y) <= lipschitz_constant * Rabs (x - y).
Proof.
  intros Hx Hy. set (L := lipschitz_constant). destruct Hb as [low _].
  destruct (steepest_keeps (rho0 a - rho1 a) (z0 a - z1 a) L) as [sign by_play];
    [ranges a; unfold z0, z1; lra | apply Rmax_l |].
  destruct (steepest_keeps (rest0 a - rest1 a) (m a) L (m_range a) (Rmax_r _ _)) as [_ by_rest]. clearbody L.
  apply (@cv_le (fun n => Rabs (sweep n x - sweep n y)) (fun _ => L * Rabs (x - y)));
    [| apply cv_cvabs, CV_minus; now apply V_cv | converge].
  intros n. clear Hx Hy. revert x y. induction n; intros x y; pose proof (Rabs_pos (x - y)); simpl.
  { rewrite Rminus_0_r, Rabs_R0. nra. }
  apply max_near.
  - replace (_ - _) with ((rho0 a - rho1 a + b * (sweep n (z0 a) - sweep n (z1 a))) * (x - y))
      by (unfold playing, mean; ring).
    rewrite Rabs_mult. apply Rmult_le_compat_r; [easy |]. eapply Rle_trans; [apply Rabs_triang |].
    rewrite Rabs_mult, (Rabs_pos_eq b) by easy. generalize (IHn (z0 a) (z1 a)). nra.
  - replace (_ - _) with ((rest0 a - rest1 a) * (x - y) + b * (sweep n (g a x) - sweep n (g a y)))
      by (unfold resting, mean; ring).
    eapply Rle_trans; [apply Rabs_triang |]. generalize (IHn (g a x) (g a y)).
    rewrite g_difference, !Rabs_mult, (Rabs_pos_eq b) by easy. intros next.
    generalize (Rmult_le_compat_l b _ _ low next) (Rmult_le_compat_r (Rabs (x - y)) _ _ ltac:(easy) by_rest). lra.
Qed.

End Discounted.

Lemma V_in_subsidy a b s s' x : discount b -> probability x -> s <= s' ->
  0 <= V a b s' x - V a b s x <= (s' - s) / (1 - b).
Proof.
  intros Hb Hx below. pose proof Hb as [? ?]. set (C := (s' - s) / (1 - b)).
  assert (E : (1 - b) * C = s' - s) by (unfold C; field; lra). clearbody C.
  assert (all : forall n x, probability x ->
    0 <= iterate a b s' (fun _ => 0) n x - iterate a b s (fun _ => 0) n x <= C).
  { induction n; intros y Hy; simpl; [nra |].
    generalize (mean_range y _ _ _ _ Hy (IHn (z0 a) ltac:(auto)) (IHn (z1 a) ltac:(auto))) (IHn (g a y) ltac:(auto)).
    rewrite <- mean_minus. unfold backup, playing, resting. intros. cases; nra. }
  generalize (V_cv a b s Hb x Hx) (V_cv a b s' Hb x Hx). intros.
  split; [apply (cv_le (fun n => proj1 (all n x Hx))) | apply (cv_le (fun n => proj2 (all n x Hx)))]; converge.
Qed.

Lemma only_fixed_point a : revealing_bellman_equation a.
Proof.
  intros b s Hb solves. split; [now apply V_bounded |]. split; [exact (V_equation a b s Hb) |].
  intros U x bound Hx. split; [now apply iteration_converges | intros; now apply V_unique].
Qed.
