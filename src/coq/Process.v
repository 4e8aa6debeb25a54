(* From the hidden states to beliefs: a solution of the Bellman equation bounds what any policy
   earns, and a policy that is greedy in it earns that much. *)
From Coq Require Import List Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis RevealingStatements Orbits Bellman.
Local Open Scope R_scope.

Section Process.
Variables (a : arm) (b s : R).
Hypothesis Hb : 0 <= b <= 1.
Local Notation g := (g a).
Local Notation signal x := (mean x (signal0 a) (signal1 a)).
Local Notation liked := (if Rlt_dec (signal0 a) (signal1 a) then z1 a else z0 a).
Local Notation disliked := (if Rlt_dec (signal0 a) (signal1 a) then z0 a else z1 a).

Lemma signal_probability x : probability x -> probability (signal x).
Proof. intros. ranges a. now apply mean_range. Qed.

Lemma seen_probability (first second : R) : probability first -> probability second ->
  probability (if Rlt_dec (signal0 a) (signal1 a) then first else second).
Proof. now destruct (Rlt_dec _ _). Qed.

Local Hint Resolve signal_probability seen_probability : core.

(* Splits into the three ways in which an arm can be revealing. *)
Ltac by_kind :=
  unfold z0, z1; destruct (Rlt_dec _ _), (reveals a) as [[E0 E1] | [[E0 E1] | resets]];
  try lra; try rewrite E0, E1; try replace (play10 a) with (1 - play01 a) by lra; unfold mean; ring.

(* Whatever the signal, a play leads to z0 with chance x, and otherwise to z1. *)
Lemma after_signal (U : R -> R) x : mean (signal x) (U liked) (U disliked) = mean x (U (z0 a)) (U (z1 a)).
Proof. by_kind. Qed.

Definition ahead plays n past x := mean x (total a b s plays n past State0) (total a b s plays n past State1).

(* The belief is all that matters of the hidden state. *)
Lemma ahead_step plays n past x :
  ahead plays (S n) past x =
  mean (plays past)
    (mean x (rho0 a) (rho1 a)
     + b * mean (signal x) (ahead plays n (Liked :: past) liked) (ahead plays n (Disliked :: past) disliked))
    (s + mean x (rest0 a) (rest1 a) + b * ahead plays n (Rested :: past) (g x)).
Proof. unfold ahead, RevealingStatements.g. simpl. by_kind. Qed.

Lemma steps_shrink plays : is_policy plays -> exists C, forall n past x, probability x ->
  Rabs (ahead plays (S n) past x - ahead plays n past x) <= b ^ n * C.
Proof.
  intros policy. destruct (rewards_bounded a s) as [C HC]. exists C. induction n; intros past x Hx.
  - assert (none : forall past x, ahead plays 0 past x = 0) by (intros; unfold ahead, mean; simpl; ring).
    rewrite ahead_step, !none, Rminus_0_r. generalize (HC x Hx). intros.
    apply mean_abs; [apply policy | |]; unfold mean in *; simpl; rewrite !abs_le in *; lra.
  - rewrite (ahead_step _ (S n)), (ahead_step _ n past), mean_minus. simpl pow. rewrite Rmult_assoc.
    apply mean_abs; [apply policy | |]; (apply scaled_near; [lra |]); [| auto].
    rewrite mean_minus. apply mean_abs; auto.
Qed.

Variables (U : R -> R) (G C : R).
Hypothesis U_bounded : forall x, probability x -> Rabs (U x) <= C.

Lemma no_policy_earns_more plays : is_policy plays ->
  (forall x, probability x -> backup a b s U x <= U x + G) ->
  forall n past x, probability x -> ahead plays n past x - U x <= G * annuity b n + b ^ n * C.
Proof.
  intros policy above. induction n; intros past x Hx.
  - unfold ahead, mean. simpl. generalize (U_bounded x Hx). cases; lra.
  - generalize (Rle_trans _ _ _ (Rmax_l _ _) (above x Hx)) (Rle_trans _ _ _ (Rmax_r _ _) (above x Hx)).
    unfold playing, resting. rewrite <- after_signal. intros by_play by_rest.
    enough (ahead plays (S n) past x <= U x + G * annuity b (S n) + b ^ S n * C) by lra.
    rewrite ahead_step. simpl. apply mean_le; [apply policy | |].
    + generalize (mean_le (signal x) _ _ _ ltac:(auto)
        (IHn (Liked :: past) liked ltac:(auto)) (IHn (Disliked :: past) disliked ltac:(auto))).
      rewrite <- mean_minus. nra.
    + specialize (IHn (Rested :: past) (g x) ltac:(auto)). nra.
Qed.

Lemma greedy_earns_it (rule : R -> bool) x : probability x ->
  (forall y, probability y -> U y + G = if rule y then playing a b U y else resting a b s U y) ->
  forall n, Rabs (earned a b s (follow a rule x) x n - (U x + G * annuity b n)) <= b ^ n * C.
Proof.
  intros Hx greedy n.
  assert (inside : forall past, probability (belief a x past)) by (induction past as [| []]; simpl; auto).
  enough (all : forall past, let y := belief a x past in
    Rabs (ahead (follow a rule x) n past y - (U y + G * annuity b n)) <= b ^ n * C) by apply (all nil).
  induction n; intros past y.
  - unfold ahead, mean. simpl. generalize (U_bounded y (inside past)). rewrite !abs_le. lra.
  - rewrite ahead_step. specialize (greedy y (inside past)). unfold follow at 1. fold y.
    unfold playing, resting in greedy. rewrite <- after_signal in greedy.
    generalize (IHn (Rested :: past)) (mean_abs (signal y) _ _ _ (signal_probability y (inside past))
      (IHn (Liked :: past)) (IHn (Disliked :: past))).
    simpl. fold y. rewrite <- mean_minus, !abs_le. set (chance := signal y) in *.
    replace (mean chance (U liked + _) _) with (mean chance (U liked) (U disliked) + G * annuity b n)
      by (unfold mean; ring).
    set (played := mean chance (ahead _ _ _ _) _). destruct (rule y); unfold mean in *; nra.
Qed.

End Process.

Section Discounted.
Variables (a : arm) (b s x : R).
Hypotheses (Hb : discount b) (Hx : probability x).

Lemma at_most_V plays : is_policy plays -> exists v, Un_cv (earned a b s plays x) v /\ v <= V a b s x.
Proof.
  intros policy. assert (range : 0 <= b <= 1) by (destruct Hb; lra). pose proof (cv_power b Hb).
  destruct (V_bounded a b s Hb) as [C HC], (steps_shrink a b s range plays policy) as [D HD].
  destruct (cv_geometric (earned a b s plays x) b D Hb (fun n => HD n nil x Hx)) as [v Hv].
  exists v. split; [easy |]. enough (v - V a b s x <= 0 * C) by lra.
  apply (@cv_le (fun n => earned a b s plays x n - V a b s x) (fun n => b ^ n * C)); [| converge ..].
  intros n. rewrite <- (Rplus_0_l (b ^ n * C)), <- (Rmult_0_l (annuity b n)).
  apply (no_policy_earns_more a b s range _ 0 C HC plays policy); [| easy].
  intros y Hy. rewrite <- V_equation by easy. lra.
Qed.

(* A rule earns any bounded function that solves the rule's own equation. *)
Lemma rule_earns U (rule : R -> bool) : bounded U ->
  (forall y, probability y -> U y = if rule y then playing a b U y else resting a b s U y) ->
  Un_cv (earned a b s (follow a rule x) x) (U x).
Proof.
  intros [C HC] own. apply (cv_near _ (fun _ => U x) (fun n => b ^ n) C); [converge | now apply cv_power |].
  intros n. rewrite <- (Rplus_0_r (U x)), <- (Rmult_0_l (annuity b n)).
  apply (greedy_earns_it a b s ltac:(destruct Hb; lra) _ 0 C HC rule x Hx). intros. rewrite Rplus_0_r. auto.
Qed.

End Discounted.
