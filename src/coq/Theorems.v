(* Each statement of Statements.v, proved for every arm. *)
From Coq Require Import Lra Psatz Reals.
From Whittle Require Import Statements Analysis Reset Index Printed Lemmas Average
  Values Threshold Renaming Fractions.
Local Open Scope R_scope.

Theorem optimal_value a : optimal_value a.
Proof. apply index_policy_is_optimal. Qed.

Theorem bellman_equation a : bellman_equation a.
Proof. apply only_fixed_point. Qed.

Theorem whittle_index a : whittle_index a.
Proof. apply index_is_least_subsidy. Qed.

Theorem lemma_1_belief a : lemma_1_belief a.
Proof. apply shape_in_belief. Qed.

Theorem lemma_1_subsidy a : lemma_1_subsidy a.
Proof. apply shape_in_subsidy. Qed.

Theorem lemma_1_crossing a : lemma_1_crossing a.
Proof. intros b x Hb Hx. exists (W a b x). now apply whittle_index. Qed.

Theorem lemma_1_range a : lemma_1_range a.
Proof. apply subsidy_range. Qed.

Theorem lemma_2_belief a : lemma_2_belief a.
Proof. apply lipschitz_in_belief. Qed.

Theorem lemma_2_subsidy a : lemma_2_subsidy a.
Proof. apply lipschitz_in_subsidy. Qed.

Theorem lemma_3 a : lemma_3 a.
Proof.
  intros b s x y Hb Hx Hy below. split; intros; [apply advantage_falls | apply advantage_falls_strictly]; auto; lra.
Qed.

Theorem lemma_4 a : lemma_4 a.
Proof. intros b s s' x Hb. now apply advantage_in_subsidy. Qed.

Theorem theorem_1 a : theorem_1 a.
Proof. apply one_threshold. Qed.

Theorem lemma_5 a : lemma_5 a.
Proof. apply threshold_falls. Qed.

Theorem theorem_2 a : theorem_2 a.
Proof. apply discounted_indexable. Qed.

Theorem vanishing_discount a : vanishing_discount a.
Proof. apply limit_of_discounted. Qed.

Theorem average_index a : average_index a.
Proof. apply index_at_1. Qed.

Theorem average_indexable a : average_indexable a.
Proof. apply indexable_at_1. Qed.

Theorem lemma_6 a : lemma_6 a.
Proof. apply shape_at_1. Qed.

Theorem theorem_3 a : theorem_3 a.
Proof. apply gain_is_optimal. Qed.

Theorem index_a a : index_a a.
Proof. apply type_a_index. Qed.

Theorem index_b a : index_b a.
Proof. apply type_b_index. Qed.

Theorem wait_formula a : wait_formula a.
Proof. apply wait_by_logarithms. Qed.

Theorem play_value a : play_value a.
Proof. apply printed_play_value. Qed.

Theorem rest_value_a_low_threshold a : rest_value_a_low_threshold a.
Proof. apply printed_low_rest_value. Qed.

Theorem shipped_values a : shipped_values a.
Proof. apply values_by_formula. Qed.

Theorem shipped_rest a : shipped_rest a.
Proof. intros b x. unfold Formulas.Real.afterRest, g. ring. Qed.

Theorem shipped_threshold a : shipped_threshold a.
Proof. apply threshold_by_formula. Qed.

Theorem tail_bound a : tail_bound a.
Proof. apply tail_is_bounded. Qed.

Theorem form_in_doubles a : form_in_doubles a.
Proof. apply rearranged. Qed.

Theorem renaming : renaming.
Proof. apply names_do_not_matter. Qed.

Theorem vectors_are_right : vectors_are_right.
Proof. apply vectors_hold. Qed.
