(* The main argument: in any solution, resting is optimal at x just when the subsidy is at least W x. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis Orbits Bellman.
Local Open Scope R_scope.

Section Solution.
Context {a : arm} {b s c : R} {u : R -> R} (solution : solves a b s c u).
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).
Let Hb := b_range _ _ _ _ _ solution.
Let equation := u_equation _ _ _ _ _ solution.

Lemma u_above x : probability x -> r x <= u x /\ c + b * u (g x) <= u x.
Proof. intros. rewrite (equation x) by easy. split; [apply Rmax_l | apply Rmax_r]. Qed.

Lemma u_cases x : probability x -> u x = r x \/ u x = c + b * u (g x).
Proof. intros. rewrite (equation x) by easy. cases; auto. Qed.

Lemma u_nonnegative x : probability x -> 0 <= u x.
Proof. intros Hx. generalize (u_above x Hx) (r_range a x Hx). lra. Qed.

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
  intros Hy discounted high. enough (v - u (rests 0 y) <= 0) by (simpl in *; lra).
  apply (comparison (fun k => v - u (rests k y)) b 0 v Hb); try lra.
  - intros k. generalize (u_nonnegative (rests k y) ltac:(auto)). lra.
  - intros k. right. simpl. generalize (u_above (rests k y) ltac:(auto)). lra.
Qed.

Definition plan k reward := c * annuity b (S k) + b ^ S k * reward.

Lemma plan_step k reward : plan (S k) reward = plan k (c + b * reward).
Proof. unfold plan. rewrite (annuity_last b (S k)). simpl. ring. Qed.

Lemma plan_monotone k v v' : v <= v' -> plan k v <= plan k v'.
Proof. unfold plan. generalize (power_range b (S k) Hb). nra. Qed.

Lemma plan_below y k : probability y -> plan k (r (rests k y)) <= c + b * u y.
Proof.
  intros Hy. apply (Rle_trans _ (plan k (u (rests k y)))); [apply plan_monotone, u_above; auto |].
  induction k; [unfold plan; simpl; lra |].
  eapply Rle_trans; [| apply IHk]. rewrite plan_step. apply plan_monotone, u_above. auto.
Qed.

(* Either some earlier plan is optimal, or resting is optimal for n steps. *)
Lemma unroll y n : probability y ->
  (exists k, (k < n)%nat /\ c + b * u y = plan k (r (rests k y))) \/ c + b * u y = plan n (u (rests n y)).
Proof.
  intros Hy. induction n as [| n [(k & early & E) | E]].
  - right. unfold plan. simpl. ring.
  - left. exists k. split; [lia | easy].
  - destruct (u_cases (rests n y)) as [plays | waits]; [auto | left | right].
    + exists n. split; [lia | congruence].
    + rewrite plan_step. simpl. congruence.
Qed.

Lemma plays_below_tie x : probability x -> c < tie a b x -> c + b * u (g x) < r x.
Proof.
  intros Hx. unfold tie. intros low. enough (u (g x) <= Rmax (r x) (r (g x))) by nra.
  destruct (max_cases (r (g x)) (r x)) as [[falls E] | [rises E]]; rewrite Rmax_comm in E; rewrite E in *.
  - apply u_flat_cap; [auto | | lra]. intros k. rewrite rests_shift. now apply never_rises.
  - apply (u_cap _ _ (r (g x) - r x)); [auto | lra | | left; nra].
    intros k. rewrite rests_shift. generalize (rises_slowly a x (S k) rises). rewrite S_INR. lra.
Qed.

(* Under average reward with c = 0, resting for ever needs the separate argument of Average.v. *)
Hypothesis rests_cost : b < 1 \/ c < 0.

Lemma rests_from_tie x : probability x -> tie a b x <= c -> r x <= c + b * u (g x).
Proof.
  intros Hx. unfold tie. destruct (max_cases (r x) (r (g x))) as [[_ ->] | [_ ->]]; intros high.
  - generalize (u_above (g x) ltac:(auto)). nra.
  - assert (b < 1) by (destruct rests_cost; [easy |]; generalize (r_range a x Hx); nra).
    generalize (u_floor (g x) (r x) ltac:(auto) ltac:(easy) ltac:(lra)). nra.
Qed.

Lemma index_from_tie x : probability x -> tie a b x <= c -> W a b x <= s.
Proof.
  intros Hx high. rewrite (s_equation _ _ _ _ _ solution).
  destruct (W_cases a x) as [(_ & falls & ->) | (K & _ & _ & ->)].
  - unfold tie in high. rewrite Rmax_left in high by easy.
    assert (b < 1) by (destruct rests_cost; [easy |]; generalize (r_range a x Hx); nra).
    generalize (u_floor z (r x) ltac:(auto) ltac:(easy) ltac:(lra)). nra.
  - generalize (plan_below z K ltac:(auto)) (annuity_range b (S K) Hb). unfold plan. nra.
Qed.

Lemma index_below_tie x : probability x -> c < tie a b x -> s < W a b x.
Proof.
  intros Hx low. rewrite (s_equation _ _ _ _ _ solution).
  destruct (W_cases a x) as [(below & falls & ->) | (K & past & first & ->)].
  - unfold tie in low. rewrite Rmax_left in low by easy.
    generalize (u_flat_cap z (r x) ltac:(auto) below ltac:(lra)). nra.
  - (* Playing is best after K rests. Before that, waiting at the net subsidy of the tie beats it. *)
    assert (waiting : forall n j, (j + n = K)%nat ->
      r (rests j z) <= tie a b x * annuity b n + b ^ n * r (rests K z) /\
      u (rests j z) <= tie a b x * annuity b n + b ^ n * r (rests K z)).
    { induction n; intros j sum.
      - replace j with K by lia. simpl. split; [lra |].
        generalize (tie_monotone a b x (rests K z) Hb ltac:(lra)). intros.
        generalize (plays_below_tie (rests K z) ltac:(auto) ltac:(lra)).
        rewrite (equation (rests K z)) by auto. intros. rewrite Rmax_left; lra.
      - destruct (IHn (S j) ltac:(lia)) as [reward value]. simpl in *.
        generalize (first j ltac:(lia)). intros early.
        assert (rises : r (rests j z) <= r (g (rests j z))).
        { apply Rnot_lt_le. intros falls. generalize (never_rises a (rests j z) ltac:(lra) (S n)).
          rewrite rests_add. replace (S n + j)%nat with K by lia. lra. }
        generalize (tie_monotone a b _ _ Hb early). unfold tie at 1. rewrite Rmax_right by easy.
        intros. split; [nra |]. destruct (u_cases (rests j z)) as [-> | ->]; [auto | nra | nra]. }
    destruct (waiting K O eq_refl) as [_ bound]. simpl in *. nra.
Qed.

Theorem rests_iff_index x : probability x -> r x <= c + b * u (g x) <-> W a b x <= s.
Proof.
  intros Hx. destruct (Rlt_le_dec c (tie a b x)) as [low | high].
  - generalize (plays_below_tie x Hx low) (index_below_tie x Hx low). lra.
  - generalize (rests_from_tie x Hx high) (index_from_tie x Hx high). lra.
Qed.

End Solution.

Lemma rest_optimal a b s x : discount b -> probability x -> V1 a b s x <= V0 a b s x <-> W a b x <= s.
Proof.
  intros Hb Hx. pose proof Hb as [_ discounted].
  rewrite <- (rests_iff_index (discounted_solves a b s Hb) (or_introl discounted) x Hx).
  generalize (advantage_discounted a b s x discounted). lra.
Qed.

Lemma V_cases a b s x : discount b -> probability x ->
  V a b s x = if Rlt_dec s (W a b x) then V1 a b s x else V0 a b s x.
Proof.
  intros Hb Hx. rewrite (V_equation a b s Hb x Hx). change (backup _ _ _ _ _) with (Rmax (V1 a b s x) (V0 a b s x)).
  generalize (rest_optimal a b s x Hb Hx). destruct (Rlt_dec _ _); cases; lra.
Qed.
