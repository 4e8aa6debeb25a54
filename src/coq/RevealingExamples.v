(* Each theorem of RevealingTheorems.v, applied to a concrete arm, and the exact indices of four
   arms. Applied.v says what an example must show. *)
From Coq Require Import Lia Lra Reals.
From Whittle Require Import Choice Formulas Statements RevealingStatements Orbits RevealingAverage Applied.
From Whittle Require Examples RevealingTheorems.
Local Open Scope R_scope.

(* In both families state 1 earns 1 and a play shows the state. They name the signal in opposite ways. *)
Local Notation channel p01 p10 :=
  (Arm 0 1 0 0 p01 p10 p01 p10 0 1 ltac:(unfold probability; lra) ltac:(lra)) (only parsing).
Local Notation collapsing p01 p10 play01 play10 :=
  (Arm 0 1 0 1 p01 p10 play01 play10 1 0 ltac:(unfold probability; lra) ltac:(lra)) (only parsing).

Definition steady := channel 0.2 0.1.
Definition swinging := channel 0.8 0.7.
Definition plays_above := collapsing 0.1 0.2 0.4 0.05.
Definition plays_below := collapsing 0.05 0.3 0.1 0.02.

(* An arm whose tilt is 0: a play earns the same in both states. *)
Definition untilted := Arm 1 1 0 0 0.2 0.1 0.2 0.1 0 1 ltac:(unfold probability; lra) ltac:(lra).

(** * Exact indices *)

Ltac numbers := unfold beyond, tilt, Revealing.tilt, z0, z1; simpl; unfold g, mean; simpl; lra.

Lemma lead_ends a t b x y k : is_least (fun k => beyond t x (rests a k y)) k ->
  lead a t b x y = b ^ k * (rests a k y - x) - drift a t x * (annuity b k + b ^ k).
Proof. intros first. unfold lead. now rewrite (least_some _ k). Qed.

Lemma lead_endless a t b x y : t * g a x <= t * x -> t * y <= t * x -> t * g a y <= t * x -> lead a t b x y = 0.
Proof.
  intros falls first second. unfold lead. rewrite least_none; [easy |]. intros k.
  generalize (never_passes a (fun y => t * y) ltac:(intros ? ?; ring) x y falls first second k). unfold beyond. lra.
Qed.

(* Puts in the lead from y, after checking that the wait has so many steps, or never ends. *)
Ltac waits y steps :=
  lazymatch steps with
  | None => rewrite (lead_endless _ _ _ _ y) by numbers
  | Some ?k => rewrite (lead_ends _ _ _ _ y k)
      by (split; [numbers | intros j early; repeat (destruct j as [| j]; [first [lia | numbers] | try lia])])
  end.

(* Evaluates an index, given the playing side and the waits from z0 and z1. *)
Ltac evaluate t steps0 steps1 :=
  lazymatch goal with |- W ?a ?b ?x = _ =>
    unfold W; rewrite !(lead_by_side a (tilt a b));
    replace (side (tilt a b)) with t by (generalize (side_cases (tilt a b)); numbers);
    waits (z0 a) steps0; waits (z1 a) steps1; unfold drift, Revealing.index;
    destruct (Rlt_dec _ _) as [moves | moves]; try (exfalso; revert moves; numbers); numbers
  end.

Lemma steady_index : W steady 0.9 0.5 = 472399 / 722399 /\ W steady 1 0.5 = 511 / 761.
Proof. split; evaluate (-1) (Some 3%nat) (Some 0%nat). Qed.

Lemma swinging_index : W swinging 0.9 0.5 = 25 / 41 /\ W swinging 1 0.5 = 5 / 8.
Proof. split; evaluate (-1) (Some 0%nat) (Some 1%nat). Qed.

Lemma plays_above_index : W plays_above 0.9 0.3 = 500931 / 1215461 /\ W plays_above 1 0.3 = 193 / 363.
Proof. split; evaluate 1 (Some 0%nat) (Some 2%nat). Qed.

Lemma plays_below_index : W plays_below 0.9 0.5 = 6453 / 11786 /\ W plays_below 1 0.5 = 141 / 182.
Proof. split; evaluate (-1) (@None nat) (Some 0%nat). Qed.

(** * The theorems *)

Definition wait_until a b (stop : R -> Prop) y :=
  match least (fun k => stop (rests a k y)) with
  | Some k => Wait (b ^ k) (annuity b k) (rests a k y)
  | None => Wait 0 0 y
  end.

Lemma wait_until_is_wait a b stop y : is_wait a b stop y (wait_until a b stop y).
Proof. unfold is_wait, wait_until. now destruct (least _). Qed.

#[local] Hint Resolve wait_until_is_wait Examples.coin_policy : premises.
#[local] Hint Unfold both_move beyond tilt Revealing.tilt : premises.

Example revealing_optimal_value : applied RevealingTheorems.revealing_optimal_value.
Proof. intro. given (steady, 0.9, 0.5, 0.5, Examples.coin). Qed.

Example revealing_bellman_equation : applied RevealingTheorems.revealing_bellman_equation.
Proof.
  destruct (RevealingTheorems.revealing_bellman_equation swinging 0.9 0.5) as (bound & solves & _); [premise |].
  intro. given (swinging, 0.9, 0.5, V swinging 0.9 0.5, 0.5).
Qed.

Example revealing_index : applied RevealingTheorems.revealing_index.
Proof. destruct steady_index. intro. given (steady, 0.9, 472399 / 722399, 0.5). Qed.

Example revealing_indexable : applied RevealingTheorems.revealing_indexable.
Proof.
  destruct swinging_index. intro. given (swinging, 0.9); [given (25 / 41, 1, 0.5) | given 0 ..].
  apply RevealingTheorems.revealing_index; premise.
Qed.

(* Each conclusion needs an arm of its own. *)
Example revealing_side : applied RevealingTheorems.revealing_side.
Proof.
  intro. destruct (turn 0%nat) eqn:?; [given (plays_above, 0.9, 0.5, 0, 1) | given (untilted, 0.9, 0.5, 0, 1)];
    congruence.
Qed.

Example revealing_lipschitz : applied RevealingTheorems.revealing_lipschitz.
Proof. intro. given (plays_below, 0.9, 0.5, 0, 1). Qed.

Example revealing_subsidy : applied RevealingTheorems.revealing_subsidy.
Proof. intro. given (plays_below, 0.9, 0, 1, 0.5). Qed.

(* The subsidy is below the average index for one conclusion, and above it for the other. *)
Example revealing_average : applied RevealingTheorems.revealing_average.
Proof.
  destruct plays_above_index. intro. given (plays_above, 0.3);
    [near_the_limit | given 0.5; given_witness | given 0.6; given_witness].
Qed.

Example revealing_parts : applied RevealingTheorems.revealing_parts.
Proof. intro. given (plays_above, 0.9, 0.5, 0.3). Qed.

Example revealing_kernel : applied RevealingTheorems.revealing_kernel.
Proof.
  pose (wait := wait_until plays_below 1 (beyond (tilt plays_below 1) 0.5)).
  intro. given (plays_below, 1, 0.5, wait (z0 plays_below), wait (z1 plays_below)).
  all: apply wait_until_is_wait.
Qed.

Local Notation wait := (wait_until steady 0.9 (fun y => 0.6 < W steady 0.9 y)).

Example revealing_values : applied RevealingTheorems.revealing_values.
Proof. intro. given (steady, 0.9, 0.6, 0.5, wait (z0 steady), wait (z1 steady), wait (g steady 0.5)). Qed.

(* The tie is at 0.5 when the subsidy is the index of 0.5, and playing is best below it. *)
Example revealing_threshold : applied RevealingTheorems.revealing_threshold.
Proof.
  pose (s := W steady 0.9 0.5). pose (wait := wait_until steady 0.9 (fun y => s < W steady 0.9 y)).
  assert (ties : V1 steady 0.9 s 0.5 = V0 steady 0.9 s 0.5) by (apply RevealingTheorems.revealing_index; premise).
  assert (plays : V0 steady 0.9 s 0 < V1 steady 0.9 s 0).
  { destruct (RevealingTheorems.revealing_side steady 0.9 s 0.5 0) as [[more _] _]; premise. }
  pose proof (wait_until_is_wait steady 0.9 (fun y => s < W steady 0.9 y)) as waits.
  intro. destruct (turn 1%nat) eqn:?;
    [given (steady, 0.9, s, 0, wait (z0 steady), wait (z1 steady))
    | given (steady, 0.9, s, 0.5, wait (z0 steady), wait (z1 steady))]; congruence.
Qed.

Example reset_is_revealing : applied RevealingTheorems.reset_is_revealing.
Proof. intro. advance. given (Examples.normal, 0.9, 0.5, 0.5, Examples.coin, 1%nat). Qed.
