(* The paper's lemmas and theorems for discounted reward. Each property of V is shown for every
   sweep of value iteration, and then passes to the limit. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset Index Printed.
Local Open Scope R_scope.

Lemma mix_probability t x y : probability t -> probability x -> probability y -> probability (mix t x y).
Proof. unfold probability, mix. nra. Qed.

Lemma max_convex t p q p0 q0 p1 q1 : probability t -> p <= mix t p0 p1 -> q <= mix t q0 q1 ->
  Rmax p q <= mix t (Rmax p0 q0) (Rmax p1 q1).
Proof. unfold probability, mix. intros. cases; nra. Qed.

Lemma g_mix a t x y : g a (mix t x y) = mix t (g a x) (g a y).
Proof. unfold g, mix. ring. Qed.

Section Discounted.
Variables (a : arm) (b : R).
Hypothesis Hb : discount b.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation d := (rho0 a - rho1 a).
Local Notation V := (V a b).
Local Notation V0 := (V0 a b).
Local Notation V1 := (V1 a b).
Local Notation sweep s n := (iterate a b s (fun _ => 0) n).
Local Notation V_in_subsidy := (V_in_subsidy a b Hb).
Let limits := fun s => V_cv a b s Hb.

Lemma V_falls s : as_in_paper a -> non_increasing (V s).
Proof.
  intros [ordered slow] x y Hx Hy below. pose proof Hb as [? ?].
  apply (@cv_le (fun n => sweep s n y) (fun n => sweep s n x)); auto.
  intros n. revert x y Hx Hy below. induction n; intros; simpl; [lra |]. unfold backup.
  assert (g x <= g y) by (generalize (g_difference a y x); unfold m; nra).
  generalize (IHn (g x) (g y) ltac:(auto) ltac:(auto) ltac:(easy)) (r_difference a x y). intros. cases; nra.
Qed.

(* V is convex in the belief, and in the subsidy. *)
Lemma V_convex s : convex probability (V s).
Proof.
  intros x y t Hx Hy Ht. pose proof Hb as [? ?]. pose proof (mix_probability t x y Ht Hx Hy).
  apply (@cv_le (fun n => sweep s n (mix t x y)) (fun n => mix t (sweep s n x) (sweep s n y))); [| auto | converge].
  intros n. clear H1. revert x y Hx Hy. induction n; intros; simpl; [unfold mix; lra |].
  apply max_convex; [easy | unfold Statements.r, mix; lra |]. rewrite g_mix.
  generalize (IHn (g x) (g y) ltac:(auto) ltac:(auto)). unfold mix. nra.
Qed.

Lemma V_convex_in_subsidy x : probability x -> convex (fun _ => True) (fun s => V s x).
Proof.
  intros Hx s s' t _ _ Ht. pose proof Hb as [? ?].
  apply (@cv_le (fun n => sweep (mix t s s') n x) (fun n => mix t (sweep s n x) (sweep s' n x))); [| auto | converge].
  intros n. clear Hx. revert x. induction n; intros; simpl; [unfold mix; lra |].
  apply max_convex; [easy | generalize (IHn z) | generalize (IHn (g x))]; unfold mix; nra.
Qed.

Lemma rest_lipschitz s x y : probability x -> probability y ->
  V s (g x) - V s (g y) <= Rabs d * Rabs (x - y).
Proof. intros. generalize (V_lipschitz a b Hb s (g x) (g y) ltac:(auto) ltac:(auto)) (g_shrinks a x y) (Rabs_pos d). nra. Qed.

Definition advantage s x := V1 s x - V0 s x.

Lemma advantage_lipschitz s x y : probability x -> probability y ->
  advantage s x - advantage s y <= 2 * Rabs (x - y).
Proof.
  intros Hx Hy. pose proof Hb as [? ?]. unfold advantage, Statements.V1, Statements.V0.
  assert (r x - r y <= Rabs d * Rabs (x - y)) by (rewrite r_difference, <- Rabs_mult; apply Rle_abs).
  assert (0 <= Rabs d <= 1) by (ranges a; cases; lra).
  generalize (rest_lipschitz s y x Hy Hx) (Rabs_pos (x - y)). rewrite (Rabs_minus_sym y). intros.
  assert (Rabs d * Rabs (x - y) <= Rabs (x - y)) by nra. nra.
Qed.

Lemma advantage_in_belief s x y : rho0 a <= rho1 a -> probability x -> probability y -> x <= y ->
  advantage s y <= advantage s x + (1 - b) * (d * (y - x)).
Proof.
  intros ordered Hx Hy below. pose proof Hb as [? ?]. generalize (rest_lipschitz s x y Hx Hy) (r_difference a y x).
  rewrite !Rabs_left1 by lra. unfold advantage, Statements.V1, Statements.V0. nra.
Qed.

Lemma advantage_falls s x y : rho0 a <= rho1 a -> probability x -> probability y -> x <= y ->
  advantage s y <= advantage s x.
Proof.
  intros ordered Hx Hy below. pose proof Hb as [? ?]. assert (d * (y - x) <= 0) by nra.
  generalize (advantage_in_belief s x y ordered Hx Hy below). nra.
Qed.

Lemma advantage_falls_strictly s x y : rho0 a < rho1 a -> probability x -> probability y -> x < y ->
  advantage s y < advantage s x.
Proof.
  intros ordered Hx Hy below. pose proof Hb as [? ?]. assert (d * (y - x) < 0) by nra.
  generalize (advantage_in_belief s x y ltac:(lra) Hx Hy ltac:(lra)). nra.
Qed.

(* The net subsidy rises with the subsidy, and u rises with the net subsidy. *)
Lemma advantage_in_subsidy s s' x : probability x -> s < s' -> advantage s' x < advantage s x.
Proof.
  intros Hx below. pose proof Hb as [? ?]. unfold advantage. rewrite !advantage_discounted by easy.
  assert (rises : net a b s < net a b s').
  { unfold net. rewrite !gain_discounted by easy. destruct (V_in_subsidy s s' z) as [_ slow]; [auto | lra |].
    assert ((1 - b) * ((s' - s) / (1 - b)) = s' - s) by (field; lra).
    assert ((1 - b) * (V s' z - V s z) <= s' - s) by nra. nra. }
  enough (u a b s (g x) - u a b s' (g x) <= 0) by nra.
  pose proof (discounted_solves a b s Hb) as low. pose proof (discounted_solves a b s' Hb) as high.
  destruct (u_bounded _ _ _ _ _ low) as [C HC].
  apply (comparison (fun k => u a b s (rests a k (g x)) - u a b s' (rests a k (g x))) b 0 C); try lra;
    intros k; simpl; assert (inside : probability (rests a k (g x))) by auto.
  - generalize (HC _ inside) (u_nonnegative high _ inside). cases; lra.
  - generalize (u_cases low _ inside) (u_above high _ inside). lra.
Qed.

Lemma advantage_sign s x : probability x ->
  (s < W a b x -> 0 < advantage s x) /\ (s = W a b x -> advantage s x = 0) /\
  (W a b x < s -> advantage s x < 0).
Proof.
  intros Hx. generalize (index_is_least_subsidy a b s x Hb Hx). unfold advantage. lra.
Qed.

Lemma advantage_at_ends s : rho0 a <= rho1 a ->
  (s <= rho1 a -> 0 <= advantage s 0) /\ (lowest_subsidy a b <= s -> advantage s 1 <= 0).
Proof.
  intros ordered. generalize (advantage_sign s 0 ltac:(split; lra)) (advantage_sign s 1 ltac:(split; lra)).
  rewrite W_at_0, W_at_1 by easy. lra.
Qed.

Lemma below_threshold s t x : rho0 a < rho1 a -> is_threshold a b s t -> probability x ->
  s < W a b x <-> x < t.
Proof.
  intros ordered [Ht tie] Hx. generalize (rest_optimal a b s x Hb Hx)
    (advantage_falls_strictly s x t ordered Hx Ht) (advantage_falls s t x ltac:(lra) Ht Hx).
  unfold advantage. lra.
Qed.

End Discounted.

Lemma shape_in_belief a : lemma_1_belief a.
Proof.
  intros paper b s Hb. pose proof paper as [ordered slow]. pose proof Hb as [? ?].
  assert (linear : forall x y t, V1 a b s (mix t x y) = mix t (V1 a b s x) (V1 a b s y))
    by (intros; unfold V1, r, mix; ring).
  repeat split; auto using V_falls, V_convex.
  - intros x y Hx Hy below. assert (g a x <= g a y) by (generalize (g_difference a y x); unfold m; nra).
    generalize (V_falls a b Hb s paper (g a x) (g a y) ltac:(auto) ltac:(auto) ltac:(easy)). unfold V0. nra.
  - intros x y t Hx Hy Ht. unfold V0. rewrite g_mix.
    generalize (V_convex a b Hb s (g a x) (g a y) t ltac:(auto) ltac:(auto) Ht). unfold mix. nra.
  - intros x y _ _ below. generalize (r_difference a x y). unfold V1. nra.
  - intros x y t _ _ _. rewrite linear. lra.
Qed.

Lemma shape_in_subsidy a : lemma_1_subsidy a.
Proof.
  intros b x Hb Hx. pose proof Hb as [? ?].
  assert (rises : forall y s s', probability y -> s <= s' -> V a b s y <= V a b s' y).
  { intros y s s' Hy below. generalize (V_in_subsidy a b Hb s s' y Hy below). lra. }
  repeat split; auto using V_convex_in_subsidy; unfold V0, V1.
  - intros s s' below. generalize (rises (g a x) s s' ltac:(auto) below). nra.
  - intros s s' t _ _ Ht. generalize (V_convex_in_subsidy a b Hb (g a x) ltac:(auto) s s' t I I Ht). unfold mix. nra.
  - intros s s' below. generalize (rises (z a) s s' ltac:(auto) below). nra.
  - intros s s' t _ _ Ht. generalize (V_convex_in_subsidy a b Hb (z a) ltac:(auto) s s' t I I Ht). unfold mix. nra.
Qed.

Lemma subsidy_range a : lemma_1_range a.
Proof.
  intros ordered b Hb. split; [now apply W_at_1 |]. split; [now apply W_at_0 |]. split; [easy |]. split.
  - unfold lowest_subsidy. destruct (type a); unfold Real.lowestSubsidyA, Real.lowestSubsidyB; ring.
  - intros s x below Hx. assert (D : discount b) by (split; lra).
    assert (P0 : probability 0) by (split; lra). assert (P1 : probability 1) by (split; lra).
    generalize (advantage_sign a b D s 0 P0) (advantage_sign a b D s 1 P1)
      (advantage_falls a b D s 0 x ordered P0 Hx (proj1 Hx)) (advantage_falls a b D s x 1 ordered Hx P1 (proj2 Hx)).
    rewrite W_at_0, W_at_1 by easy. unfold advantage. lra.
Qed.

Lemma lipschitz_in_belief a : lemma_2_belief a.
Proof.
  intros b s x y Hb Hx Hy. apply abs_le.
  generalize (V_lipschitz a b Hb s x y Hx Hy) (V_lipschitz a b Hb s y x Hy Hx). rewrite (Rabs_minus_sym y). lra.
Qed.

Lemma lipschitz_in_subsidy a : lemma_2_subsidy a.
Proof.
  intros b s s' x Hb Hx below. pose proof Hb as [? ?].
  assert ((1 - b) * ((s' - s) / (1 - b)) = s' - s) by (field; lra).
  generalize (V_in_subsidy a b Hb s s' x Hx below) (V_in_subsidy a b Hb s s' (z a) ltac:(auto) below)
    (V_in_subsidy a b Hb s s' (g a x) ltac:(auto) below). unfold each_value, V0, V1. repeat split; nra.
Qed.

Lemma one_threshold a : theorem_1 a.
Proof.
  intros ordered b s Hb range.
  destruct (has_zero (advantage a b s) 2) as (t & Ht & zero);
    [lra | generalize (advantage_at_ends a b Hb s ordered); lra | now apply advantage_lipschitz |].
  exists t. split; [split; [easy | unfold advantage in zero; lra] |]. split.
  - intros strict t' [Ht' tie]. generalize (advantage_falls_strictly a b Hb s t t' strict Ht Ht')
      (advantage_falls_strictly a b Hb s t' t strict Ht' Ht). unfold advantage in *. lra.
  - intros x Hx. rewrite (V_equation a b s Hb x Hx).
    change (backup _ _ _ _ _) with (Rmax (V1 a b s x) (V0 a b s x)).
    generalize (advantage_falls a b Hb s x t ordered Hx Ht) (advantage_falls a b Hb s t x ordered Ht Hx).
    unfold advantage in *. cases; lra.
Qed.

Lemma threshold_falls a : lemma_5 a.
Proof.
  intros ordered b s s' t t' Hb below [Ht tie] [Ht' tie'].
  generalize (advantage_falls a b Hb s t t' ordered Ht Ht') (advantage_in_subsidy a b Hb s s' t' Ht' below).
  unfold advantage. lra.
Qed.

Lemma discounted_indexable a : theorem_2 a.
Proof.
  intros b Hb. destruct (RevealingIndex.always_indexable (revealing a) b Hb) as (grows & [low none] & [high all]).
  split; [intros s s' x | split; [exists low | exists high]; intros x];
    repeat rewrite <- (proj1 (same_actions a b _ x)), <- (proj2 (same_actions a b _ x)); eauto.
Qed.
