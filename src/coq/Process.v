(* From the hidden states to beliefs: a solution of the Bellman equation bounds what any policy
   earns, and a policy that is greedy in it earns that much. *)
From Coq Require Import List Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis Orbits.
Local Open Scope R_scope.

Section Process.
Variables (a : arm) (b s : R).
Hypothesis Hb : 0 <= b <= 1.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).

Definition ahead plays n past x :=
  x * total a b s plays n past State0 + (1 - x) * total a b s plays n past State1.

(* The belief is all that matters of the hidden state. *)
Lemma ahead_step plays n past x :
  ahead plays (S n) past x =
  mix (plays past) (s + b * ahead plays n (Rested :: past) (g x))
    (r x + b * mix (r x) (ahead plays n (Disliked :: past) z) (ahead plays n (Liked :: past) z)).
Proof. unfold ahead, mix, Statements.r, Statements.g, Statements.z. simpl. destruct (type a); ring. Qed.

Lemma mix_le t x y top : probability t -> x <= top -> y <= top -> mix t x y <= top.
Proof. unfold probability, mix. nra. Qed.

Lemma mix_ge t x y low : probability t -> low <= x -> low <= y -> low <= mix t x y.
Proof. unfold probability, mix. nra. Qed.

Lemma mix_abs t x y top : probability t -> Rabs x <= top -> Rabs y <= top -> Rabs (mix t x y) <= top.
Proof. rewrite !abs_le. split; [apply mix_ge | apply mix_le]; tauto. Qed.

Lemma mix_minus t x y x' y' : mix t x y - mix t x' y' = mix t (x - x') (y - y').
Proof. unfold mix. ring. Qed.

Lemma steps_shrink plays n : is_policy plays -> forall past x, probability x ->
  Rabs (ahead plays (S n) past x - ahead plays n past x) <= b ^ n * (1 + Rabs s).
Proof.
  intros policy. induction n; intros past x Hx; generalize (r_range a x Hx); intros Hr.
  - rewrite ahead_step. unfold ahead. simpl. rewrite !Rmult_0_r, !Rplus_0_r, Rminus_0_r.
    apply mix_abs; [apply policy | | unfold mix]; cases; lra.
  - rewrite (ahead_step _ (S n)), (ahead_step _ n past), mix_minus.
    assert (scale : forall c y y' C, Rabs (y - y') <= b ^ n * C -> Rabs (c + b * y - (c + b * y')) <= b ^ S n * C).
    { intros c y y' C. rewrite !abs_le. simpl. nra. }
    apply mix_abs; [apply policy | |]; apply scale; [auto |]. rewrite mix_minus. apply mix_abs; auto.
Qed.

Variables (U : R -> R) (G C : R).
Hypothesis U_bounded : forall x, probability x -> Rabs (U x) <= C.

Lemma no_policy_earns_more plays : is_policy plays ->
  (forall x, probability x -> backup a b s U x <= U x + G) ->
  forall n past x, probability x -> ahead plays n past x <= U x + G * annuity b n + b ^ n * C.
Proof.
  intros policy above. induction n; intros past x Hx.
  - unfold ahead. simpl. generalize (U_bounded x Hx). cases; lra.
  - rewrite ahead_step. specialize (above x Hx). unfold backup in above. simpl.
    generalize (Rmax_l (r x + b * U z) (s + b * U (g x))) (Rmax_r (r x + b * U z) (s + b * U (g x))).
    intros. apply mix_le; [apply policy | |].
    + specialize (IHn (Rested :: past) (g x) ltac:(auto)). nra.
    + generalize (mix_le (r x) _ _ _ (r_range a x Hx)
        (IHn (Disliked :: past) z ltac:(auto)) (IHn (Liked :: past) z ltac:(auto))). nra.
Qed.

Lemma greedy_earns_it (rule : R -> bool) x : probability x ->
  (forall y, probability y -> U y + G = if rule y then r y + b * U z else s + b * U (g y)) ->
  forall n, Rabs (earned a b s (follow a rule x) x n - (U x + G * annuity b n)) <= b ^ n * C.
Proof.
  intros Hx greedy n.
  assert (inside : forall past, probability (belief a x past)) by (induction past as [| []]; simpl; auto).
  enough (all : forall past, let y := belief a x past in
    Rabs (ahead (follow a rule x) n past y - (U y + G * annuity b n)) <= b ^ n * C) by apply (all nil).
  induction n; intros past y.
  - unfold ahead. simpl. generalize (U_bounded y (inside past)). rewrite !abs_le. lra.
  - rewrite ahead_step. specialize (greedy y (inside past)). unfold follow at 1. fold y.
    generalize (IHn (Rested :: past)) (mix_abs (r y) _ _ _ (r_range a y (inside past))
      (IHn (Disliked :: past)) (IHn (Liked :: past))).
    simpl. fold y. rewrite <- mix_minus, !abs_le.
    set (played := mix (r y) (ahead _ _ _ _) _). unfold mix. destruct (rule y); nra.
Qed.

End Process.
