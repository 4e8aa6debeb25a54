(* How the belief, and any affine function of it, moves as an arm rests. A rest scales every
   difference by m, which is in [-1, 1]. *)
From Coq Require Import Classical Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis RevealingStatements.
Local Open Scope R_scope.

Ltac ranges a :=
  let H := fresh in pose proof (in_range a) as H; unfold probability in H;
  destruct H as (? & ? & ? & ? & ? & ?).

Lemma mean_le t x y top : probability t -> x <= top -> y <= top -> mean t x y <= top.
Proof. unfold probability, mean. nra. Qed.

Lemma mean_range t x y low top : probability t -> low <= x <= top -> low <= y <= top -> low <= mean t x y <= top.
Proof. unfold probability, mean. nra. Qed.

Lemma mean_abs t x y top : probability t -> Rabs x <= top -> Rabs y <= top -> Rabs (mean t x y) <= top.
Proof. rewrite !abs_le. apply mean_range. Qed.

Lemma mean_minus t x y x' y' : mean t x y - mean t x' y' = mean t (x - x') (y - y').
Proof. unfold mean. ring. Qed.

Section Beliefs.
Variable a : arm.
Local Notation g := (g a).
Local Notation rests := (rests a).

Definition m := 1 - p01 a - p10 a.

Lemma m_range : -1 <= m <= 1.
Proof. ranges a. unfold m. lra. Qed.

Lemma g_difference x y : g x - g y = m * (x - y).
Proof. unfold RevealingStatements.g, mean, m. ring. Qed.

Lemma g_shrinks x y : Rabs (g x - g y) <= Rabs (x - y).
Proof. rewrite g_difference, Rabs_mult. generalize (proj2 (abs_le _ 1) m_range) (Rabs_pos (x - y)). nra. Qed.

Lemma z0_probability : probability (z0 a).
Proof. ranges a. unfold probability, z0. lra. Qed.

Lemma z1_probability : probability (z1 a).
Proof. apply (in_range a). Qed.

Lemma g_probability x : probability x -> probability (g x).
Proof. ranges a. intros. apply mean_range; [easy | lra ..]. Qed.

Lemma rests_probability k x : probability x -> probability (rests k x).
Proof. intros. induction k; simpl; auto using g_probability. Qed.

Lemma rests_shift k x : rests k (g x) = rests (S k) x.
Proof. induction k; simpl in *; congruence. Qed.

Lemma rests_add j k x : rests j (rests k x) = rests (j + k) x.
Proof. induction j; simpl; congruence. Qed.

Lemma rests_about f k x : g f = f -> rests k x - f = m ^ k * (x - f).
Proof. intros fixed. induction k; simpl; [ring |]. rewrite <- fixed at 1. rewrite g_difference, IHk. ring. Qed.

End Beliefs.

#[export] Hint Resolve z0_probability z1_probability g_probability rests_probability : core.

Definition affine (f : R -> R) := forall x y, f x - f y = (f 1 - f 0) * (x - y).

(* Here r is any affine function of the belief, and is called the reward. *)
Section Rewards.
Variables (a : arm) (r : R -> R).
Hypothesis linear : affine r.
Local Notation g := (g a).
Local Notation rests := (rests a).
Local Notation m := (m a).

Lemma rest_scales x y : r (g x) - r (g y) = m * (r x - r y).
Proof. rewrite (linear (g x)), (linear x), g_difference. ring. Qed.

(* If a rest does not raise the reward of x, an orbit that starts no better never passes it. *)
Lemma never_passes x y : r (g x) <= r x -> r y <= r x -> r (g y) <= r x ->
  forall k, r (rests k y) <= r x.
Proof.
  intros falls first second k. enough (r (rests k y) <= r x /\ r (rests (S k) y) <= r x) by easy.
  induction k as [| k [now next]]; simpl in *; [easy |]. split; [easy |].
  generalize (rest_scales (g (rests k y)) x) (rest_scales (g (rests k y)) (rests k y)) (m_range a). intros.
  destruct (Rle_dec 0 m); [nra |].
  generalize (rest_scales (rests k y) x) (rest_scales (g (rests k y)) (g x)) (rest_scales (g x) x).
  intros. assert (r (g (g x)) <= r x) by nra. assert (r (g x) <= r (g (rests k y))) by nra. nra.
Qed.

Lemma never_rises x : r (g x) <= r x -> forall k, r (rests k x) <= r x.
Proof. intros. apply never_passes; lra. Qed.

(* The reward rises no faster later than it does at the first rest. *)
Lemma rises_slowly x k : r x < r (g x) -> r x <= r (rests k x) <= r x + INR k * (r (g x) - r x).
Proof.
  intros rises. generalize (m_range a). intros.
  assert (above : forall k, r x <= r (rests k x) /\ r x <= r (rests (S k) x)).
  { clear k. induction k as [| k [now next]]; simpl in *; [lra |]. split; [easy |].
    generalize (rest_scales (g (rests k x)) x) (rest_scales (rests k x) x)
      (rest_scales (g (rests k x)) (g x)) (rest_scales (g x) x). intros.
    destruct (Rle_dec 0 m); [nra |].
    assert (r x <= r (g (g x))) by nra. assert (r (g (rests k x)) <= r (g x)) by nra. nra. }
  split; [apply above |]. induction k; [simpl; lra |]. rewrite S_INR. simpl.
  generalize (rest_scales (rests k x) x) (proj1 (above k)). nra.
Qed.

(* If a rest raises the reward of x, then every orbit passes that reward in the end. *)
Lemma passes x y : probability y -> r x < r (g x) -> exists k, r x < r (rests k y).
Proof.
  intros Hy rises. apply NNPP. intros never.
  assert (below : forall k, r (rests k y) <= r x) by (intros k; apply Rnot_lt_le; eauto).
  apply (no_steady_rise (fun k => r (rests k y)) (r (g x) - r x) (r x)); [lra | | easy].
  intros k. simpl. generalize (rest_scales (rests k y) x) (below k) (m_range a). nra.
Qed.

(* What a rest must earn for stopping at x to tie with resting once, or for ever. *)
Definition tie b x := r x - b * Rmax (r x) (r (g x)).

Lemma tie_rises b x y : 0 <= b <= 1 -> r x <= r y -> (1 - b) * (r y - r x) <= tie b y - tie b x.
Proof.
  intros. unfold tie. generalize (rest_scales y x) (m_range a). intros.
  assert (Rmax (r y) (r (g y)) - Rmax (r x) (r (g x)) <= r y - r x) by (cases; nra). nra.
Qed.

End Rewards.
