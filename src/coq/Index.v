(* The main argument for the paper's arm, under either criterion: in any solution, resting is optimal
   at x just when the subsidy is at least W x. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset.
From Whittle Require RevealingIndex.
Local Open Scope R_scope.

(** * The shipped index *)

Section Arm.
Variable a : arm.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).

Lemma better_reward x : r (better a x) = Rmax (r x) (r (g x)).
Proof. unfold better. destruct (Rlt_dec _ _); cases; lra. Qed.

(* The net subsidy at which playing and resting tie at x. *)
Definition tie b x := r x - b * Rmax (r x) (r (g x)).

Lemma tie_monotone b x y : 0 <= b <= 1 -> r x <= r y -> tie b x <= tie b y.
Proof.
  intros Hb below. assert (rises : (1 - b) * (r y - r x) <= tie b y - tie b x)
    by now apply (Orbits.tie_rises (revealing a) r (r_affine a)).
  nra.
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
    + apply Rnot_lt_le. intros rises. destruct (passes a x z (z_probability a) rises) as [k]. now apply (never k).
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

(** * Solutions *)

(* The form of the equation that serves both criteria: u is the value less beta times that of the
   reset belief, and c is the net subsidy. *)
Record solves (a : arm) (b s c : R) (u : R -> R) : Prop :=
  { b_range : 0 <= b <= 1;
    u_bounded : bounded u;
    u_equation : forall x, probability x -> u x = Rmax (r a x) (c + b * u (g a x));
    s_equation : s = c + b * u (z a) }.

Definition net a b s := s - b * gain a b s.
Definition u a b s x := h a b s x + gain a b s.

Lemma gain_discounted a b s : b < 1 -> gain a b s = (1 - b) * V a b s (z a).
Proof. intros. unfold gain, up_to_1. now destruct (Rlt_dec b 1). Qed.

Lemma h_discounted a b s x : b < 1 -> h a b s x = V a b s x - V a b s (z a).
Proof. intros. unfold h, up_to_1. now destruct (Rlt_dec b 1). Qed.

Lemma u_discounted a b s x : b < 1 -> u a b s x = V a b s x - b * V a b s (z a).
Proof. intros. unfold u. rewrite h_discounted, gain_discounted by easy. ring. Qed.

Lemma advantage_discounted a b s x : b < 1 ->
  V1 a b s x - V0 a b s x = r a x - (net a b s + b * u a b s (g a x)).
Proof. intros. unfold V1, V0, net. rewrite u_discounted, gain_discounted by easy. ring. Qed.

Lemma discounted_solves a b s : discount b -> solves a b s (net a b s) (u a b s).
Proof.
  intros Hb. pose proof Hb as [? ?]. split; [lra | | |].
  - destruct (only_fixed_point a b s Hb) as [[C HC] _]. exists (2 * C). intros x Hx. rewrite u_discounted by easy.
    generalize (HC x Hx) (HC (z a) ltac:(auto)). rewrite !abs_le. nra.
  - intros x Hx. unfold net. rewrite !u_discounted, gain_discounted by easy.
    rewrite (V_equation a b s Hb x Hx). unfold backup. cases; lra.
  - unfold net. rewrite u_discounted, gain_discounted by easy. ring.
Qed.

Section Solution.
Context {a : arm} {b s c : R} {u : R -> R} (solution : solves a b s c u).
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).
Let Hb := b_range _ _ _ _ _ solution.
Let equation := u_equation _ _ _ _ _ solution.

Lemma stopping : Stopping.stops (revealing a) r b c u.
Proof. split; [apply r_affine | apply solution ..]. Qed.

Definition u_above : forall x, probability x -> r x <= u x /\ c + b * u (g x) <= u x := Stopping.u_above stopping.
Definition u_cases : forall x, probability x -> u x = r x \/ u x = c + b * u (g x) := Stopping.u_cases stopping.
Definition u_flat_cap : forall y v, probability y -> (forall k, r (rests k y) <= v) ->
  c < (1 - b) * v \/ b < 1 /\ c <= (1 - b) * v -> u y <= v := Stopping.u_flat_cap stopping.
Definition u_floor : forall y v, probability y -> b < 1 -> (1 - b) * v <= c -> v <= u y := Stopping.u_floor stopping.
Definition plays_below_tie : forall x, probability x -> c < tie a b x -> c + b * u (g x) < r x :=
  Stopping.stops_below_tie stopping.

Lemma u_nonnegative x : probability x -> 0 <= u x.
Proof. intros Hx. generalize (u_above x Hx) (r_range a x Hx). lra. Qed.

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

(* Under average reward with c = 0, resting for ever needs the separate argument of Average.v. *)
Hypothesis rests_cost : b < 1 \/ c < 0.

Lemma rests_from_tie x : probability x -> tie a b x <= c -> r x <= c + b * u (g x).
Proof.
  intros Hx high. enough (r x + (c - tie a b x) <= c + b * u (g x)) by lra.
  apply (Stopping.rests_from_tie stopping); [easy | | easy]. change (b < 1 \/ r x < r (g x)).
  generalize (r_range a x Hx). unfold tie in high. cases; nra.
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

(* Both formulas give the least subsidy at which resting is optimal, so they agree. *)
Lemma same_W a b x : discount b -> probability x -> Any.W (revealing a) b x = W a b x.
Proof.
  intros Hb Hx. assert (same : forall s, Any.W (revealing a) b x <= s <-> W a b x <= s).
  { intros s. rewrite <- rest_optimal, <- (proj1 (RevealingIndex.index_is_only_tie _ b s x Hb Hx)) by easy.
    now destruct (same_actions a b s x) as [-> ->]. }
  apply Rle_antisym; apply same, Rle_refl.
Qed.

Lemma index_is_least_subsidy a : whittle_index a.
Proof.
  intros b s x Hb Hx. rewrite <- same_W by easy. destruct (same_actions a b s x) as [<- <-].
  now apply RevealingIndex.index_is_only_tie.
Qed.

Lemma index_policy_is_optimal a : optimal_value a.
Proof.
  intros b s x Hb Hx. rewrite <- same_V. split.
  - intros plays. rewrite <- same_earned. now apply Process.at_most_V.
  - intros rule. rewrite <- same_earned, <- same_follow. apply Process.rule_earns; auto using Bellman.V_bounded.
    intros y Hy. rewrite same_playing, same_resting, same_V, V_cases by easy. unfold rule. now destruct (Rlt_dec _ _).
Qed.
