(* The paper's arm is a revealing arm whose play resets it. This file gives it the lemmas that are
   proved for every revealing arm, in the words of Statements.v. *)
From Coq Require Import FunctionalExtensionality Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis.
From Whittle Require RevealingStatements Orbits Stopping Bellman Process.
Local Open Scope R_scope.

Module Any := RevealingStatements.

Ltac ranges a :=
  let H := fresh in pose proof (in_range a) as H; unfold probability in H;
  destruct H as (? & ? & ? & ?).

Section Arm.
Variable a : arm.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).

Lemma z_probability : probability z.
Proof. unfold probability, Statements.z. destruct (type a); lra. Qed.

Definition revealing : Any.arm.
Proof.
  apply (Any.Arm (rho0 a) (rho1 a) 0 0 (p01 a) (p10 a) (1 - z) z (rho0 a) (rho1 a));
    abstract (ranges a; destruct z_probability; unfold probability; lra).
Defined.

(** * Orbits *)

Definition m := 1 - p01 a - p10 a.

Lemma r_difference x y : r x - r y = (rho0 a - rho1 a) * (x - y).
Proof. unfold Statements.r. ring. Qed.

Lemma r_affine : Orbits.affine r.
Proof. intros x y. rewrite !r_difference. ring. Qed.

Lemma r_range x : probability x -> 0 <= r x <= 1.
Proof. intros. ranges a. now apply Orbits.mean_range. Qed.

Definition m_range : -1 <= m <= 1 := Orbits.m_range revealing.
Definition g_difference : forall x y, g x - g y = m * (x - y) := Orbits.g_difference revealing.
Definition g_shrinks : forall x y, Rabs (g x - g y) <= Rabs (x - y) := Orbits.g_shrinks revealing.
Definition g_probability : forall x, probability x -> probability (g x) := Orbits.g_probability revealing.
Definition rests_probability : forall k x, probability x -> probability (rests k x) :=
  Orbits.rests_probability revealing.
Definition rests_add : forall j k x, rests j (rests k x) = rests (j + k) x := Orbits.rests_add revealing.
Definition rests_about : forall f k x, g f = f -> rests k x - f = m ^ k * (x - f) :=
  Orbits.rests_about revealing.
Definition rest_scales : forall x y, r (g x) - r (g y) = m * (r x - r y) :=
  Orbits.rest_scales revealing r r_affine.
Definition never_passes : forall x y, r (g x) <= r x -> r y <= r x -> r (g y) <= r x ->
  forall k, r (rests k y) <= r x := Orbits.never_passes revealing r r_affine.
Definition never_rises : forall x, r (g x) <= r x -> forall k, r (rests k x) <= r x :=
  Orbits.never_rises revealing r r_affine.
Definition passes : forall x y, probability y -> r x < r (g x) -> exists k, r x < r (rests k y) :=
  Orbits.passes revealing r r_affine.

(** * The process and the values are the same *)

Lemma same_total b s plays n : forall past now, Any.total revealing b s plays n past now = total a b s plays n past now.
Proof.
  induction n; intros past now; [easy |]. simpl. rewrite !IHn. unfold Any.mean, Statements.z.
  destruct now, (type a); ring.
Qed.

Lemma same_earned b s plays x : Any.earned revealing b s plays x = earned a b s plays x.
Proof. extensionality n. unfold Any.earned. now rewrite !same_total. Qed.

Lemma same_resets : Any.z0 revealing = z /\ Any.z1 revealing = z.
Proof. unfold Any.z0. simpl. split; [ring | easy]. Qed.

Lemma same_follow rule x : Any.follow revealing rule x = follow a rule x.
Proof.
  extensionality past. unfold Any.follow, follow. replace (Any.belief revealing x past) with (belief a x past); [easy |].
  destruct same_resets. induction past as [| [] earlier IH]; simpl; [easy | now rewrite IH | now destruct (Rlt_dec _ _) ..].
Qed.

Lemma same_playing b U x : Any.playing revealing b U x = r x + b * U z.
Proof. unfold Any.playing. destruct same_resets as [-> ->]. unfold Any.mean, Statements.r. simpl. ring. Qed.

Lemma same_resting b s U x : Any.resting revealing b s U x = s + b * U (g x).
Proof. unfold Any.resting. change (Any.g revealing x) with (g x). unfold Any.mean. simpl. ring. Qed.

Lemma same_backup b s : Any.backup revealing b s = backup a b s.
Proof. extensionality U. extensionality x. unfold Any.backup. now rewrite same_playing, same_resting. Qed.

Lemma same_iterate b s : Any.iterate revealing b s = iterate a b s.
Proof. extensionality U. extensionality n. induction n; simpl; [easy | now rewrite IHn, same_backup]. Qed.

Lemma same_V b s : Any.V revealing b s = V a b s.
Proof. unfold Any.V. now rewrite same_iterate. Qed.

Lemma same_actions b s x : Any.V1 revealing b s x = V1 a b s x /\ Any.V0 revealing b s x = V0 a b s x.
Proof. unfold Any.V1, Any.V0. now rewrite same_playing, same_resting, same_V. Qed.

Lemma only_fixed_point : bellman_equation a.
Proof. intros b s. rewrite <- same_V, <- same_backup, <- same_iterate. apply Bellman.only_fixed_point. Qed.

Lemma V_cv b s : discount b -> forall x, probability x -> Un_cv (fun n => iterate a b s (fun _ => 0) n x) (V a b s x).
Proof. rewrite <- same_V, <- same_iterate. apply Bellman.V_cv. Qed.

Lemma V_equation b s : discount b -> forall x, probability x -> V a b s x = backup a b s (V a b s) x.
Proof. apply only_fixed_point. Qed.

Lemma V_in_subsidy b : discount b -> forall s s' x, probability x -> s <= s' ->
  0 <= V a b s' x - V a b s x <= (s' - s) / (1 - b).
Proof. intros. rewrite <- !same_V. now apply Bellman.V_in_subsidy. Qed.

Lemma V_lipschitz b : discount b -> forall s x y, probability x -> probability y ->
  V a b s x - V a b s y <= Rabs (rho0 a - rho1 a) * Rabs (x - y).
Proof.
  intros Hb s x y Hx Hy. rewrite <- same_V. eapply Rle_trans; [apply Rle_abs |].
  replace (Rabs (rho0 a - rho1 a)) with (Bellman.lipschitz_constant revealing b); [now apply Bellman.V_lipschitz |].
  unfold Bellman.lipschitz_constant, Bellman.steepest. simpl. replace (1 - (1 - z) - z) with 0 by ring.
  rewrite Rminus_0_r, Rabs_R0, Rmult_0_r, Rminus_0_r. generalize (Rabs_pos (rho0 a - rho1 a)). intros.
  rewrite Rmax_left; lra.
Qed.

End Arm.

#[export] Hint Resolve z_probability g_probability rests_probability : core.
