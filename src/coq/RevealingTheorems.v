(* Each statement of RevealingStatements.v, proved for every revealing arm. *)
From Coq Require Import Reals.
From Whittle Require Import RevealingStatements Bellman Surplus RevealingIndex RevealingValues RevealingAverage.
From Whittle Require Reset Index Average.

Theorem revealing_optimal_value a : revealing_optimal_value a.
Proof. apply index_policy_is_optimal. Qed.

Theorem revealing_bellman_equation a : revealing_bellman_equation a.
Proof. apply only_fixed_point. Qed.

Theorem revealing_index a : revealing_index a.
Proof. apply index_is_only_tie. Qed.

Theorem revealing_indexable a : revealing_indexable a.
Proof. apply always_indexable. Qed.

Theorem revealing_side a : revealing_side a.
Proof. apply side_by_tilt. Qed.

Theorem revealing_lipschitz a : revealing_lipschitz a.
Proof. apply lipschitz_bounds. Qed.

Theorem revealing_subsidy a : revealing_subsidy a.
Proof. exact (V_in_subsidy a). Qed.

Theorem revealing_average a : revealing_average a.
Proof. apply average_is_limit. Qed.

Theorem revealing_parts a : revealing_parts a.
Proof. apply meaning_of_parts. Qed.

Theorem revealing_kernel a : revealing_kernel a.
Proof. apply index_from_waits. Qed.

Theorem revealing_values a : revealing_values a.
Proof. apply values_from_waits. Qed.

Theorem revealing_threshold a : revealing_threshold a.
Proof. apply threshold_from_ties. Qed.

Theorem reset_is_revealing : reset_is_revealing.
Proof.
  intros paper. exists (Reset.revealing paper). split; [now repeat split |]. intros b s x Hx.
  split; [intros; now rewrite Reset.same_earned |]. split; [now rewrite Reset.same_V |].
  intros [Hb | [-> moves]]; [now apply Index.same_W | now apply Average.same_W_at_1].
Qed.
