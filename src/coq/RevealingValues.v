(* The values and the threshold of a revealing arm, by the formulas that the library ships. *)
From Coq Require Import Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis RevealingStatements Orbits Process Surplus
  RevealingIndex.
Local Open Scope R_scope.

Lemma meaning_of_parts a : revealing_parts a.
Proof.
  intros b s x Hb Hx. repeat apply conj.
  - unfold Revealing.afterRest, g, mean. ring.
  - apply (rule_earns a b s x Hb Hx _ (fun _ => false)); [apply for_ever_bounded | intros; now apply for_ever_rests].
  - now apply last_play.
  - rewrite premium_difference. ring.
Qed.

Section Values.
Variables (a : arm) (b s : R).
Hypothesis Hb : discount b.
Local Notation M := (M a b s).
Local Notation U := (U a b s).
Local Notation waits := (is_wait a b (fun y => s < W a b y)).
Local Notation to_0 w := (b * factor w * reached w).
Local Notation to_1 w := (b * factor w * (1 - reached w)).

Lemma U_after y w : probability y -> waits y w -> U y = factor w * M (reached w).
Proof.
  intros Hy. rewrite (U_by_wait a b s Hb (fun y => s < W a b y) y Hy).
  - unfold is_wait. destruct (least _); intros ->; simpl; ring.
  - intros x Hx. symmetry. now apply advantage_sign.
Qed.

Lemma chances y w : probability y -> waits y w -> 0 <= to_0 w /\ 0 <= to_1 w /\ to_0 w + to_1 w < 1.
Proof.
  intros Hy. unfold is_wait. destruct (least _) as [k |]; intros ->; simpl; [| lra].
  destruct Hb, (rests_probability a k y Hy). assert (0 <= b * b ^ k < 1) by (generalize (power_range b k); nra). nra.
Qed.

Variables w0 w1 : wait.
Hypotheses (after_0 : waits (z0 a) w0) (after_1 : waits (z1 a) w1).

Lemma determinant_positive : 0 < (1 - to_0 w0) * (1 - to_1 w1) - to_1 w0 * to_0 w1.
Proof.
  generalize (chances _ w0 (z0_probability a) after_0) (chances _ w1 (z1_probability a) after_1).
  generalize (to_0 w0) (to_1 w0) (to_0 w1) (to_1 w1). clear. intros. nra.
Qed.

(* The two surpluses after a play solve two linear equations, and the formulas are Cramer's rule. *)
Lemma play_surplus_eq x : play_surplus a b s w0 w1 x = M x.
Proof.
  set (own w := factor w * (premium a b (reached w) - s)).
  assert (linear : forall y w, probability y -> waits y w -> own w = U y - to_0 w * U (z0 a) - to_1 w * U (z1 a)).
  { intros y w Hy Hw. rewrite (U_after y w Hy Hw), M_eq by easy. unfold own, mean. ring. }
  pose proof determinant_positive. set (D := _ - _) in H.
  assert (E0 : passing w1 (passing w0 (shipped a Revealing.surplusAfter0 b s)) = U (z0 a)).
  { change ((own w0 * (1 - to_1 w1) + to_1 w0 * own w1) / D = U (z0 a)).
    rewrite (linear (z0 a) w0), (linear (z1 a) w1) by auto. unfold D in *. field. lra. }
  assert (E1 : passing w1 (passing w0 (shipped a Revealing.surplusAfter1 b s)) = U (z1 a)).
  { change ((own w1 * (1 - to_0 w0) + to_0 w1 * own w0) / D = U (z1 a)).
    rewrite (linear (z0 a) w0), (linear (z1 a) w1) by auto. unfold D in *. field. lra. }
  unfold play_surplus. rewrite E0, E1, M_eq by easy. unfold Revealing.playSurplus, premium, Revealing.premium, mean. ring.
Qed.

(* The two conditions for playing, each as a distance from its own tie. *)
Lemma from_ties x : slope a b s <> 0 ->
  M x = slope a b s * (x - shipped a Revealing.tieWithNever b (M 0) (M 1)) /\
  M x - b * M (g a x) =
    (1 - b * (1 - p01 a - p10 a)) * (slope a b s * (x - shipped a Revealing.tieWithDelay b (M 0) (M 1))).
Proof.
  intros sloped. pose proof (memory_fades a b Hb).
  assert (line : forall y, M y = M 0 + slope a b s * y) by (intros y; generalize (M_difference a b s Hb y 0); lra).
  rewrite (line x), (line 1), (line (g a x)). unfold Revealing.tieWithNever, Revealing.tieWithDelay, g, mean.
  split; field; [lra |]. intros zero. apply sloped, (Rmult_eq_reg_l (1 - b * (1 - p01 a - p10 a))); lra.
Qed.

End Values.

Lemma values_from_waits a : revealing_values a.
Proof.
  intros b s x w0 w1 w Hb Hx waits after_0 after_1 after_rest. rewrite !play_surplus_eq by easy.
  split; [unfold M; ring |]. split; [| now apply (determinant_positive a b s)].
  rewrite rest_surplus, (U_after a b s Hb (g a x) w) by auto. ring.
Qed.

Lemma threshold_from_ties a : revealing_threshold a.
Proof.
  intros b s x w0 w1 Hb Hx waits after_0 after_1 tilted. cbv zeta. rewrite !play_surplus_eq by easy.
  destruct (slope_by_tilt a b s Hb) as (ratio & positive & E).
  assert (sloped : slope a b s <> 0) by nra. split.
  { rewrite M_difference, E by easy. assert (0 < slope a b s * slope a b s) by nra. nra. }
  destruct (from_ties a b s Hb x sloped) as [never delay]. revert never delay.
  generalize (shipped a Revealing.tieWithNever b (M a b s 0) (M a b s 1)).
  generalize (shipped a Revealing.tieWithDelay b (M a b s 0) (M a b s 1)). intros late ever never delay.
  (* Each condition has the sign of the tilt times the distance from its tie. *)
  assert (same_sign : forall k v, 0 < k -> (0 < k * v <-> 0 < v) /\ (k * v < 0 <-> v < 0))
    by (clear; intros; repeat split; nra).
  assert (signs : forall y, if Rlt_dec 0 (tilt a b)
    then (0 < slope a b s * y <-> 0 < y) /\ (slope a b s * y < 0 <-> y < 0)
    else (0 < slope a b s * y <-> y < 0) /\ (slope a b s * y < 0 <-> 0 < y)).
  { intros y. destruct (Rlt_dec _ _); [apply same_sign; nra |].
    generalize (same_sign (- slope a b s) y ltac:(clear - E positive tilted n; nra)). lra. }
  set (t := if Rlt_dec 0 (tilt a b) then _ else _).
  assert (by_tie : (0 < tie a (M a b s) b x <-> 0 < slope a b s * (x - t)) /\
                   (tie a (M a b s) b x < 0 <-> slope a b s * (x - t) < 0)).
  { replace (tie a (M a b s) b x) with (Rmin ((1 - b) * M a b s x) (M a b s x - b * M a b s (g a x)))
      by (destruct Hb; unfold tie; clear - H; cases; nra).
    replace (slope a b s * (x - t)) with (Rmin (slope a b s * (x - ever)) (slope a b s * (x - late))).
    - rewrite delay, never. generalize (same_sign (1 - b) (slope a b s * (x - ever)) ltac:(destruct Hb; lra))
        (same_sign _ (slope a b s * (x - late)) (memory_fades a b Hb)). clear. cases; lra.
    - generalize (signs (ever - late)). unfold t. clear. destruct (Rlt_dec _ _); cases; intros; try lra;
        replace late with ever by lra; lra. }
  generalize (advantage_by_tie a b s Hb x Hx) (same_sign ratio (slope a b s * (x - t)) positive).
  assert (x = t <-> slope a b s * (x - t) = 0) by (clear - sloped; split; [intros ->; ring | nra]).
  unfold beyond, advantage. clearbody t. rewrite E. clear - by_tie H. intros. repeat split; lra.
Qed.
