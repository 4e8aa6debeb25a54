(* When to stop resting. Stopping at the belief x earns r x, which is affine, and each rest earns c.
   Every revealing arm comes to this problem, because the value of a play is affine in the belief. *)
From Coq Require Import Classical Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis RevealingStatements Orbits.
Local Open Scope R_scope.

(* The function u is the value of that problem at the discount b. *)
Record stops (a : arm) (r : R -> R) (b c : R) (u : R -> R) : Prop :=
  { r_affine : affine r;
    b_range : 0 <= b <= 1;
    u_bounded : bounded u;
    u_equation : forall x, probability x -> u x = Rmax (r x) (c + b * u (g a x)) }.

Section Solution.
Context {a : arm} {r u : R -> R} {b c : R} (solution : stops a r b c u).
Local Notation g := (g a).
Local Notation rests := (rests a).
Local Notation tie := (tie a r b).
Let linear := r_affine _ _ _ _ _ solution.
Let Hb := b_range _ _ _ _ _ solution.
Let equation := u_equation _ _ _ _ _ solution.

Lemma u_above x : probability x -> r x <= u x /\ c + b * u (g x) <= u x.
Proof. intros. rewrite (equation x) by easy. split; [apply Rmax_l | apply Rmax_r]. Qed.

Lemma u_cases x : probability x -> u x = r x \/ u x = c + b * u (g x).
Proof. intros. rewrite (equation x) by easy. cases; auto. Qed.

(* A line that stays above the rewards of an orbit, and that resting cannot keep up with, bounds u. *)
Lemma u_cap y v D : probability y -> 0 <= D -> (forall k, r (rests k y) <= v + INR k * D) ->
  c < v - b * (v + D) \/ b < 1 /\ c <= v - b * (v + D) -> u y <= v.
Proof.
  intros Hy HD line low. destruct (u_bounded _ _ _ _ _ solution) as [C HC].
  enough (u (rests 0 y) - v - INR 0 * D <= 0) by (simpl in *; lra).
  apply (comparison (fun k => u (rests k y) - v - INR k * D) b (v - b * (v + D) - c) (C - v) Hb); try lra.
  - intros k. generalize (HC (rests k y) ltac:(auto)) (pos_INR k). rewrite abs_le. nra.
  - intros k. rewrite S_INR. simpl. generalize (line k) (pos_INR k). intros.
    assert (0 <= INR k * D) by nra. destruct (u_cases (rests k y)); [auto | lra | right; nra].
Qed.

Lemma u_flat_cap y v : probability y -> (forall k, r (rests k y) <= v) ->
  c < (1 - b) * v \/ b < 1 /\ c <= (1 - b) * v -> u y <= v.
Proof. intros Hy below low. apply (u_cap y v 0); [easy | lra | intros k; specialize (below k) |]; lra. Qed.

(* With a discount, resting for ever is worth c / (1 - b). *)
Lemma u_floor y v : probability y -> b < 1 -> (1 - b) * v <= c -> v <= u y.
Proof.
  intros Hy discounted high. destruct (u_bounded _ _ _ _ _ solution) as [C HC].
  enough (v - u (rests 0 y) <= 0) by (simpl in *; lra).
  apply (comparison (fun k => v - u (rests k y)) b 0 (v + C) Hb); try lra.
  - intros k. generalize (HC (rests k y) ltac:(auto)). rewrite abs_le. lra.
  - intros k. right. simpl. generalize (u_above (rests k y) ltac:(auto)). lra.
Qed.

(* Up to the tie, resting once is worth no more than the better of the first two rewards. *)
Lemma rest_below_tie x : probability x -> c < tie x \/ b < 1 /\ c <= tie x ->
  u (g x) <= Rmax (r x) (r (g x)).
Proof.
  intros Hx. unfold Orbits.tie. intros low.
  destruct (max_cases (r (g x)) (r x)) as [[falls E] | [rises E]]; rewrite Rmax_comm in E; rewrite E in *.
  - apply u_flat_cap; [auto | | lra]. intros k. rewrite rests_shift. now apply never_rises.
  - assert (0 <= (1 - b) * (r (g x) - r x)) by nra.
    apply (u_cap _ _ (r (g x) - r x)); [auto | lra | | lra].
    intros k. rewrite rests_shift. generalize (rises_slowly a r linear x (S k) rises). rewrite S_INR. lra.
Qed.

Lemma stops_below_tie x : probability x -> c < tie x -> c + b * u (g x) < r x.
Proof. intros Hx low. generalize (rest_below_tie x Hx (or_introl low)). unfold Orbits.tie in low. nra. Qed.

(* Resting is worth at least what resting once, or for ever, is. *)
Lemma rests_from_tie x : probability x -> b < 1 \/ r x < r (g x) -> tie x <= c ->
  r x + (c - tie x) <= c + b * u (g x).
Proof.
  intros Hx can_rest. unfold Orbits.tie. destruct (Rlt_le_dec (r x) (r (g x))).
  - rewrite Rmax_right by lra. generalize (u_above (g x) ltac:(auto)). nra.
  - rewrite Rmax_left by lra. intros high.
    generalize (u_floor (g x) (r x) ltac:(auto) ltac:(lra) ltac:(lra)). nra.
Qed.

Hypothesis discounted : b < 1.

Lemma sign_of_tie x : probability x ->
  (c + b * u (g x) < r x <-> c < tie x) /\ (c + b * u (g x) = r x <-> c = tie x).
Proof.
  intros Hx. generalize (stops_below_tie x Hx) (rests_from_tie x Hx (or_introl discounted)).
  assert (c = tie x -> c + b * u (g x) <= r x); [| lra].
  intros E. generalize (rest_below_tie x Hx ltac:(lra)). unfold Orbits.tie in E. nra.
Qed.

Lemma u_lipschitz x y : probability x -> probability y -> Rabs (u x - u y) <= Rabs (r 1 - r 0) * Rabs (x - y).
Proof.
  intros Hx Hy. destruct (u_bounded _ _ _ _ _ solution) as [C HC]. rewrite <- Rabs_mult, <- linear.
  set (D := Rabs (r x - r y)). assert (0 <= D) by apply Rabs_pos.
  assert (near : forall k, Rabs (r (rests k x) - r (rests k y)) <= D).
  { induction k; [apply Rle_refl |]. simpl. rewrite (rest_scales a r linear), Rabs_mult.
    generalize (proj2 (abs_le _ 1) (m_range a)) (Rabs_pos (r (rests k x) - r (rests k y))). nra. }
  enough (Rabs (u (rests 0 x) - u (rests 0 y)) - D <= 0) by (simpl in *; lra).
  apply (comparison (fun k => Rabs (u (rests k x) - u (rests k y)) - D) b 0 (2 * C) Hb); try lra; intros k.
  - generalize (HC (rests k x) ltac:(auto)) (HC (rests k y) ltac:(auto)). clearbody D. cases; lra.
  - simpl. set (next := Rabs (u (g (rests k x)) - u (g (rests k y)))).
    enough (Rabs (u (rests k x) - u (rests k y)) <= Rmax D (b * next))
      by (destruct (max_cases D (b * next)) as [[_ E] | [_ E]]; rewrite E in *; [right; nra | lra]).
    rewrite (equation (rests k x)), (equation (rests k y)) by auto. apply max_near.
    + eapply Rle_trans; [apply near | apply Rmax_l].
    + eapply Rle_trans; [apply scaled_near; [lra | apply Rle_refl] | apply Rmax_r].
Qed.

End Solution.

(* The value of resting until a rule says to stop. *)
Lemma value_by_wait a (stop : R -> Prop) (r u : R -> R) b c y : 0 <= b <= 1 -> bounded u -> probability y ->
  (forall x, probability x -> (stop x -> u x = r x) /\ (~ stop x -> u x = c + b * u (g a x))) ->
  match least (fun k => stop (rests a k y)) with
  | Some K => u y = c * annuity b K + b ^ K * r (rests a K y)
  | None => b < 1 -> (1 - b) * u y = c
  end.
Proof.
  intros Hb [C HC] Hy rule. generalize (least_spec (fun k => stop (rests a k y))). destruct (least _) as [K |].
  - intros [stops first]. rewrite <- (proj1 (rule (rests a K y) ltac:(auto)) stops). clear stops.
    induction K; [simpl; ring |].
    rewrite IHK, annuity_last, (proj2 (rule (rests a K y) ltac:(auto))) by auto. simpl. ring.
  - intros never discounted. set (F := c / (1 - b)). assert (E : (1 - b) * F = c) by (unfold F; field; lra).
    clearbody F. enough (Rabs (u (rests a 0 y) - F) <= 0) by (simpl in *; replace (u y) with F by (cases; lra); easy).
    apply (comparison (fun k => Rabs (u (rests a k y) - F)) b 0 (C + Rabs F)); try lra; intros k.
    + generalize (HC (rests a k y) ltac:(auto)). cases; lra.
    + right. rewrite (proj2 (rule (rests a k y) ltac:(auto)) (never k)), <- E. simpl. cases; nra.
Qed.
