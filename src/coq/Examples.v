(* Each theorem of Theorems.v, applied to a concrete arm. The values follow the order of the
   variables in the statement. Applied.v says what an example must show. *)
From Coq Require Import List Lra Reals.
From Whittle Require Import Statements Applied.
From Whittle Require Theorems Vectors.
Local Open Scope R_scope.

Local Notation arm kind rho0 rho1 p01 p10 :=
  (Arm kind rho0 rho1 p01 p10 ltac:(unfold probability; lra)) (only parsing).

Definition normal := arm A (1/5) (4/5) (1/4) 0.
Definition viral := arm B (1/5) (4/5) 0 (1/4).
Definition mixing := arm B (1/5) (4/5) (1/4) (1/4).
Definition renamed := arm B (4/5) (1/5) 0 (1/4).

Definition coin (past : list event) := 1/2.

Lemma coin_policy : is_policy coin.
Proof. intros past. unfold coin, probability. lra. Qed.

#[local] Hint Resolve coin_policy : premises.
#[local] Hint Unfold as_in_paper lowest_subsidy g r z : premises.

Lemma ties beta x : discount beta -> probability x -> is_threshold normal beta (W normal beta x) x.
Proof. intros Hb Hx. split; [easy |]. now apply Theorems.whittle_index. Qed.

Lemma index_at_ends : W normal (1/2) 1 < W normal (1/2) 0.
Proof. destruct (Theorems.lemma_1_range normal ltac:(premise) (1/2)) as (-> & -> & _); premise. Qed.

Example optimal_value : applied Theorems.optimal_value.
Proof. intro. given (normal, 1/2, 1/2, 1/2, coin). Qed.

Example bellman_equation : applied Theorems.bellman_equation.
Proof.
  destruct (Theorems.bellman_equation normal (1/2) (1/2)) as (bound & solves & _); [premise |].
  intro. given (normal, 1/2, 1/2, V normal (1/2) (1/2), 1/2).
Qed.

Example whittle_index : applied Theorems.whittle_index.
Proof. intro. given (normal, 1/2, W normal (1/2) (1/2), 1/2). Qed.

Example lemma_1_belief : applied Theorems.lemma_1_belief.
Proof. intro. given (normal, 1/2, 1/2, 0, 1, 1/2). Qed.

Example lemma_1_subsidy : applied Theorems.lemma_1_subsidy.
Proof. intro. given (normal, 1/2, 1/2, 0, 1, 1/2). Qed.

Example lemma_1_crossing : applied Theorems.lemma_1_crossing.
Proof. intro. given (normal, 1/2, 1/2). Qed.

(* The subsidy is below the range for one conclusion, and above it for the other. *)
Example lemma_1_range : applied Theorems.lemma_1_range.
Proof. intro. given (normal, 1/2, if turn 4%nat then 0 else 1, 1/2). Qed.

Example lemma_2_belief : applied Theorems.lemma_2_belief.
Proof. intro. given (normal, 1/2, 1/2, 0, 1). Qed.

Example lemma_2_subsidy : applied Theorems.lemma_2_subsidy.
Proof. intro. given (normal, 1/2, 0, 1, 1/2). Qed.

Example lemma_3 : applied Theorems.lemma_3.
Proof. intro. given (normal, 1/2, 1/2, 0, 1). Qed.

Example lemma_4 : applied Theorems.lemma_4.
Proof. intro. given (normal, 1/2, 0, 1, 1/2). Qed.

Example theorem_1 : applied Theorems.theorem_1.
Proof.
  intro. given (normal, 1/2, 1/2); given_witness.
  all: match goal with tie : is_threshold _ _ _ _ /\ _ |- _ => apply tie end.
Qed.

Example lemma_5 : applied Theorems.lemma_5.
Proof.
  pose proof index_at_ends. intro. given (normal, 1/2, W normal (1/2) 1, W normal (1/2) 0, 1, 0).
  all: apply ties; premise.
Qed.

Example theorem_2 : applied Theorems.theorem_2.
Proof.
  intro. given (normal, 1/2); [given (W normal (1/2) 0, W normal (1/2) 0 + 1, 0) | given 0 ..].
  apply Theorems.whittle_index; premise.
Qed.

Example vanishing_discount : applied Theorems.vanishing_discount.
Proof. intro. given (normal, 1/2); [near_the_limit | given (1/2); near_the_limit | given (1/2) ..]. Qed.

Example average_index : applied Theorems.average_index.
Proof.
  intro. given (normal, 1/2); [near_the_limit |].
  given (if Rlt_dec 0 (p01 normal + p10 normal) then W normal 1 (1/2) else r normal (z normal)).
Qed.

Example average_indexable : applied Theorems.average_indexable.
Proof.
  intro. given normal; [given (W normal 1 0, W normal 1 0 + 1, 0) | given 0 ..].
  apply Theorems.average_index; [premise |]. destruct (Rlt_dec _ _); simpl in *; lra.
Qed.

Example lemma_6 : applied Theorems.lemma_6.
Proof. intro. given (normal, 1/2); [given (0, 1, 1/2) .. | given_witness]; tauto. Qed.

Example theorem_3 : applied Theorems.theorem_3.
Proof.
  destruct (Theorems.vanishing_discount normal (1/2)) as (_ & _ & solves).
  intro. given (normal, 1/2, h normal 1 (1/2), gain normal 1 (1/2), 1/2).
  - given (coin, 1). match goal with N : nat |- _ => given N end.
  - given (fun y => if Rle_dec (1/2 + h normal 1 (1/2) (g normal y)) (r normal y) then true else false).
    intros y Hy. rewrite (proj2 (proj2 solves) y Hy). unfold Rmax. now destruct (Rle_dec _ _).
Qed.

(* A rest leaves the first belief where it is, and lowers the second. *)
Example index_a : applied Theorems.index_a.
Proof. intro. given (normal, 1/2, if turn 0%nat then 0 else 1/2). Qed.

Example index_b : applied Theorems.index_b.
Proof. intro. given (viral, 1/2, 1/2). Qed.

Example wait_formula : applied Theorems.wait_formula.
Proof. intro. given (normal, 0, 1/2, 1). Qed.

Example play_value : applied Theorems.play_value.
Proof. intro. given (normal, 1/2, W normal (1/2) (1/2), 1/2, 1). apply ties; premise. Qed.

Example rest_value_a_low_threshold : applied Theorems.rest_value_a_low_threshold.
Proof. intro. given (normal, 1/2, W normal (1/2) 0, 0, 1). apply ties; premise. Qed.

Example shipped_values : applied Theorems.shipped_values.
Proof. intro. given (normal, 1/2, 1/2, 1/2). Qed.

Example shipped_rest : applied Theorems.shipped_rest.
Proof. intro. given (normal, 1/2, 1/2). Qed.

(* The fixed point is 1/2, and its index is 13/20. One subsidy lies on each side of that. *)
Example shipped_threshold : applied Theorems.shipped_threshold.
Proof.
  assert (at_fixed_point : W mixing (1/2) (1/2) = 13/20).
  { destruct (Theorems.index_b mixing) with (beta := 1/2) (x := 1/2) as [-> _]; try premise.
    rewrite Rmin_left; premise. }
  intro. given (mixing, 1/2, if turn 0%nat then 1/2 else 3/4, 1/2).
Qed.

(* With n = 0 the list holds one plan, and resting for ever. *)
Example tail_bound : applied Theorems.tail_bound.
Proof.
  destruct (Theorems.tail_bound normal (1/2) (1/2) 1 0 0%nat) as [listed _]; try premise.
  intro. given (normal, 1/2, 1/2, 1, 0, 0%nat).
  - given ((1/2 - 1/2 * gain normal (1/2) (1/2)) / (1 - 1/2)).
  - match goal with |- context [?last <= _ -> ?value <= _] => given (Rmax last value) end.
    + intros v plan. eapply Rle_trans; [apply listed, plan | apply Rmax_r].
    + apply Rmax_l.
Qed.

Example form_in_doubles : applied Theorems.form_in_doubles.
Proof. intro. given (normal, 1/2, 0, 1/2). Qed.

Example renaming : applied Theorems.renaming.
Proof. intro. advance. given (normal, renamed, 1/2, 1/2, 1/2). Qed.

Example vectors_are_right : applied Theorems.vectors_are_right.
Proof.
  lazymatch eval red in Vectors.all with ?vector :: _ => pose (first := vector) end.
  assert (listed : In first Vectors.all) by (left; reflexivity).
  intro. advance. given first.
  lazymatch eval cbv in (Vectors.exact first) with Some ?fraction => given fraction end.
Qed.
