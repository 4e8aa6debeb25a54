(* How the reward moves as an arm rests. A rest scales every difference by m, which is in [-1, 1]. *)
From Coq Require Import Classical Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis.
Local Open Scope R_scope.

Ltac ranges a :=
  let H := fresh in pose proof (in_range a) as H; unfold probability in H;
  destruct H as (? & ? & ? & ?).

Section Arm.
Variable a : arm.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).

Definition m := 1 - p01 a - p10 a.

Lemma m_range : -1 <= m <= 1.
Proof. ranges a. unfold m. lra. Qed.

Lemma g_difference x y : g x - g y = m * (x - y).
Proof. unfold Statements.g, m. ring. Qed.

Lemma r_difference x y : r x - r y = (rho0 a - rho1 a) * (x - y).
Proof. unfold Statements.r. ring. Qed.

Lemma rest_scales x y : r (g x) - r (g y) = m * (r x - r y).
Proof. rewrite !r_difference, g_difference. ring. Qed.

Lemma z_probability : probability z.
Proof. unfold probability, Statements.z. destruct (type a); lra. Qed.

Lemma g_probability x : probability x -> probability (g x).
Proof. ranges a. unfold probability, Statements.g. nra. Qed.

Lemma rests_probability k x : probability x -> probability (rests k x).
Proof. intros. induction k; simpl; auto using g_probability. Qed.

Lemma r_range x : probability x -> 0 <= r x <= 1.
Proof. ranges a. unfold probability, Statements.r. nra. Qed.

Lemma rests_shift k x : rests k (g x) = rests (S k) x.
Proof. induction k; simpl in *; congruence. Qed.

Lemma rests_add j k x : rests j (rests k x) = rests (j + k) x.
Proof. induction j; simpl; congruence. Qed.

Lemma rests_about f k x : g f = f -> rests k x - f = m ^ k * (x - f).
Proof. intros fixed. induction k; simpl; [ring |]. rewrite <- fixed at 1. rewrite g_difference, IHk. ring. Qed.

(* If a rest does not raise the reward of x, an orbit that starts no better never passes it. *)
Lemma never_passes x y : r (g x) <= r x -> r y <= r x -> r (g y) <= r x ->
  forall k, r (rests k y) <= r x.
Proof.
  intros falls first second k. enough (r (rests k y) <= r x /\ r (rests (S k) y) <= r x) by easy.
  induction k as [| k [now next]]; simpl in *; [easy |]. split; [easy |].
  generalize (rest_scales (g (rests k y)) x) (rest_scales (g (rests k y)) (rests k y)) m_range. intros.
  destruct (Rle_dec 0 m); [nra |].
  generalize (rest_scales (rests k y) x) (rest_scales (g (rests k y)) (g x)) (rest_scales (g x) x).
  intros. assert (r (g (g x)) <= r x) by nra. assert (r (g x) <= r (g (rests k y))) by nra. nra.
Qed.

Lemma never_rises x : r (g x) <= r x -> forall k, r (rests k x) <= r x.
Proof. intros. apply never_passes; lra. Qed.

(* The reward rises no faster later than it does at the first rest. *)
Lemma rises_slowly x k : r x < r (g x) -> r x <= r (rests k x) <= r x + INR k * (r (g x) - r x).
Proof.
  intros rises. generalize m_range. intros.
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
  intros k. simpl. generalize (rest_scales (rests k y) x) (below k) m_range. nra.
Qed.

Lemma better_reward x : r (better a x) = Rmax (r x) (r (g x)).
Proof. unfold better. destruct (Rlt_dec _ _); cases; lra. Qed.

(* The net subsidy at which playing and resting tie at x. *)
Definition tie b x := r x - b * Rmax (r x) (r (g x)).

Lemma tie_monotone b x y : 0 <= b <= 1 -> r x <= r y -> tie b x <= tie b y.
Proof.
  intros. unfold tie. generalize (rest_scales y x) m_range. intros.
  assert (Rmax (r y) (r (g y)) - Rmax (r x) (r (g x)) <= r y - r x) by (cases; nra). nra.
Qed.

(* The two branches of the shipped index. *)
Lemma W_cases x :
  (forall k, r (rests k z) <= r x) /\ r (g x) <= r x /\ (forall b, W a b x = r x) \/
  exists K, r x < r (rests K z) /\ (forall j, (j < K)%nat -> r (rests j z) <= r x) /\
    forall b, W a b x = tie b x * annuity b (S K) + b ^ S K * r (rests K z).
Proof.
  unfold W. generalize (least_spec (fun k => r x < r (rests k z))). destruct (least _) as [K |].
  - intros [past first]. right. exists K. repeat split; auto using Rnot_lt_le. intros b.
    unfold tie. rewrite <- better_reward, annuity_last. unfold Real.index, Statements.r. simpl. ring.
  - intros never. left. repeat split; auto using Rnot_lt_le.
    + apply Rnot_lt_le. intros rises. destruct (passes x z z_probability rises) as [k]. now apply (never k).
    + intros b. unfold Real.reward, Statements.r. ring.
Qed.

Lemma W_never x b : (forall k, r (rests k z) <= r x) -> W a b x = r x.
Proof. intros below. destruct (W_cases x) as [(_ & _ & E) | (K & past & _)]; [auto | specialize (below K); lra]. Qed.

Lemma W_waits x b K : r x < r (rests K z) -> (forall j, (j < K)%nat -> r (rests j z) <= r x) ->
  W a b x = tie b x * annuity b (S K) + b ^ S K * r (rests K z).
Proof.
  intros past first. destruct (W_cases x) as [(below & _) | (J & past' & first' & E)].
  - specialize (below K). lra.
  - destruct (Nat.lt_total J K) as [L | [<- | L]]; [apply first in L | | apply first' in L]; auto; lra.
Qed.

Lemma W_equal_rewards x b : rho0 a = rho1 a -> W a b x = rho1 a.
Proof. intros same. rewrite W_never; intros; unfold Statements.r; rewrite same; lra. Qed.


End Arm.

#[export] Hint Resolve z_probability g_probability rests_probability : core.
