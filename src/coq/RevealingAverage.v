(* The index of a revealing arm as the discount rises to 1. For a given side, no wait depends on the
   discount, so the formula is a rational function of it. It has no pole at 1 if both actions move
   the state. The side can change near 1 only if the tilt is 0 there, and then it does not matter. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis RevealingStatements Orbits Surplus RevealingIndex.
Local Open Scope R_scope.

Definition side t := if Rlt_dec 0 t then 1 else if Rlt_dec t 0 then -1 else 0.

Lemma side_cases t : 0 < t /\ side t = 1 \/ t < 0 /\ side t = -1 \/ t = 0 /\ side t = 0.
Proof. unfold side. repeat destruct (Rlt_dec _ _); lra. Qed.

Lemma lead_by_side a t b x y : lead a t b x y = lead a (side t) b x y.
Proof.
  assert (same : forall v, 0 < t * v <-> 0 < side t * v).
  { intros v. destruct (side_cases t) as [[? ->] | [[? ->] | [-> ->]]]; split; nra. }
  unfold lead. rewrite (least_ext _ (fun k => beyond (side t) x (rests a k y))) by (intros; apply same).
  replace (drift a t x) with (drift a (side t) x); [easy |].
  unfold drift. generalize (same (g a x - x)). repeat destruct (Rlt_dec _ _); tauto.
Qed.

(** * The formula does not divide by 0 at discount 1 *)

(* Distances are measured towards the playing side: [past y] is how far y lies beyond x, [pace] is
   the drift, and [gain y] is the lead of y. *)
Section OneSide.
Variables (a : arm) (t x : R).
Hypothesis unit : t = 1 \/ t = -1.
Local Notation past y := (t * (y - x)).
Local Notation pace := (t * drift a t x).
Local Notation gain y := (t * lead a t 1 x y).

Lemma pace_cases : pace = 0 /\ past (g a x) <= 0 \/ 0 < pace /\ pace = past (g a x).
Proof. unfold drift. destruct (Rlt_dec _ _); lra. Qed.

Lemma past_after_rest y : past (g a y) = past (g a x) + m a * past y.
Proof. generalize (f_equal (Rmult t) (g_difference a y x)). lra. Qed.

Lemma within_1 y y' : probability y -> probability y' -> past y - past y' <= 1.
Proof. unfold probability. destruct unit as [-> | ->]; lra. Qed.

Lemma gain_cases y : probability y ->
  pace = 0 /\ gain y = 0 /\ past y <= 0 \/
  exists k, gain y = past (rests a k y) - (INR k + 1) * pace /\ 0 < past (rests a k y) /\
    forall j, (j < k)%nat -> past (rests a j y) <= 0.
Proof.
  intros Hy. unfold lead. generalize (least_spec (fun k => beyond t x (rests a k y))). destruct (least _) as [k |].
  - intros [ends first]. right. exists k. unfold Revealing.lead. rewrite annuity_1, pow1.
    split; [ring |]. split; [easy |]. intros j early. now apply Rnot_lt_le, first.
  - intros never. left. rewrite (endless_wait a t x y Hy never). generalize (never O). unfold beyond. simpl. lra.
Qed.

(* Until the wait ends, each rest carries the belief at least as far as it carries x. *)
Lemma gain_at_least y : probability y -> past y - pace <= gain y /\ (pace = 0 -> 0 <= gain y).
Proof.
  intros Hy. destruct (gain_cases y Hy) as [| (k & -> & ends & first)]; [lra |]. split; [| intros ->; lra].
  destruct pace_cases as [[-> _] | [moves E]].
  - destruct k; [simpl; lra | generalize (first O ltac:(lia)); simpl in *; lra].
  - clear ends. induction k; [simpl; lra |]. rewrite S_INR. simpl. rewrite past_after_rest, <- E.
    generalize (IHk ltac:(auto)) (first k ltac:(lia)) (m_range a). generalize (past (rests a k y)). intros. nra.
Qed.

Lemma gains_differ y y' : probability y -> probability y' -> past y - past y' < 1 -> gain y - gain y' < 1.
Proof.
  intros Hy Hy' close. pose proof (gain_at_least y' Hy').
  destruct (gain_cases y Hy) as [| ([| k] & -> & _ & first)]; [lra | simpl; lra |].
  rewrite S_INR. simpl. destruct pace_cases as [[still falls] | [moves _]].
  - (* The last rest swings the belief across x, and no further past it than it was short. *)
    generalize (within_1 (g a (rests a k y)) (rests a k y) ltac:(auto) ltac:(auto)) (first k ltac:(lia)) (m_range a).
    rewrite past_after_rest, still in *. generalize (past (rests a k y)). intros. nra.
  - generalize (within_1 (g a (rests a k y)) y' ltac:(auto) Hy') (pos_INR k). intros.
    assert (0 <= INR k * pace) by nra. lra.
Qed.

End OneSide.

Lemma feedback_at_1 a t x : 0 < play01 a + play10 a -> 0 < feedback a t 1 x.
Proof.
  intros moves. unfold feedback. rewrite !(lead_by_side a t). assert (z0 a - z1 a < 1) by (unfold z0, z1; lra).
  destruct (side_cases t) as [[_ ->] | [[_ ->] | [_ ->]]].
  - generalize (gains_differ a 1 x ltac:(lra) (z0 a) (z1 a) ltac:(auto) ltac:(auto)). lra.
  - generalize (gains_differ a (-1) x ltac:(lra) (z1 a) (z0 a) ltac:(auto) ltac:(auto)). lra.
  - rewrite !lead_untilted. lra.
Qed.

Lemma index_from_waits a : revealing_kernel a.
Proof.
  intros b x w0 w1 range Hx after_0 after_1 G.
  assert (leads : forall y w, probability y -> is_wait a b (beyond (tilt a b) x) y w -> G w = lead a (tilt a b) b x y).
  { intros y w Hy. unfold is_wait, lead, G, passing.
    generalize (least_spec (fun k => beyond (tilt a b) x (rests a k y))). destruct (least _); intros never ->; [easy |].
    rewrite (endless_wait a _ x y Hy never). unfold Revealing.lead. ring. }
  rewrite (leads (z0 a) w0), (leads (z1 a) w1) by auto. split; [easy |]. destruct range as [Hb | (-> & ? & ?)]; split.
  - apply (tie_is_index a b (W a b x)); auto using ties_at_index.
  - now apply memory_fades.
  - now apply feedback_at_1.
  - lra.
Qed.

(** * The limit *)

Lemma near_1_both (P Q T : R -> Prop) : for_beta_near_1 P -> for_beta_near_1 Q ->
  (forall b, discount b -> P b -> Q b -> T b) -> for_beta_near_1 T.
Proof.
  intros (p & ? & HP) (q & ? & HQ) both. exists (Rmax 0 (Rmax p q)). split; [cases; lra |]. intros b range.
  apply both; [split | apply HP | apply HQ]; cases; lra.
Qed.

(* Shows that an expression is continuous at a point from its parts, and leaves each divisor. *)
Ltac continuous :=
  repeat lazymatch goal with
  | |- continuity_pt (fun _ => ?c) _ => apply continuity_pt_const; now intros ? ?
  | |- continuity_pt (fun b => b) _ => apply derivable_continuous_pt, derivable_pt_id
  | |- continuity_pt (fun b => @?f b + @?h b) _ => apply (continuity_pt_plus f h)
  | |- continuity_pt (fun b => @?f b - @?h b) _ => apply (continuity_pt_minus f h)
  | |- continuity_pt (fun b => @?f b * @?h b) _ => apply (continuity_pt_mult f h)
  | |- continuity_pt (fun b => @?f b / @?h b) _ => apply (continuity_pt_div f h)
  | |- continuity_pt (Rmult ?c) ?x => change (continuity_pt (fun b => c * b) x)
  end.

Section Limit.
Variables (a : arm) (x : R).
Hypothesis moves : both_move a.

(* The index, if the side were that of t at every discount. *)
Definition on_side t b :=
  premium a b x + b * tilt a b * mean x (lead a t b x (z0 a)) (lead a t b x (z1 a)) / feedback a t b x.

Lemma W_on_side b : W a b x = on_side (side (tilt a b)) b.
Proof. unfold W, on_side, feedback. now rewrite index_eq, <- !lead_by_side. Qed.

Lemma tilt_continuous : continuity_pt (fun b => tilt a b) 1.
Proof. destruct moves. unfold tilt, Revealing.tilt. continuous; lra. Qed.

Lemma lead_continuous t y : continuity_pt (fun b => lead a t b x y) 1.
Proof.
  unfold lead, Revealing.lead. destruct (least _) as [k |]; continuous;
    first [apply annuity_continuous | apply derivable_continuous_pt, derivable_pt_pow].
Qed.

Lemma on_side_tends t : tends_at_1 (on_side t) (on_side t 1).
Proof.
  destruct moves as [? plays]. generalize (feedback_at_1 a t x plays). unfold feedback. intros.
  apply continuous_tends. unfold on_side, feedback, mean, premium, Revealing.premium.
  continuous; first [apply tilt_continuous | apply lead_continuous | lra].
Qed.

Lemma side_settles : for_beta_near_1 (fun b => on_side (side (tilt a b)) 1 = W a 1 x).
Proof.
  rewrite W_on_side. destruct (Req_dec (tilt a 1) 0) as [flat | tilted].
  - exists 0. split; [lra |]. intros b _. unfold on_side, Rdiv. rewrite flat. ring.
  - pose proof (continuous_tends _ tilt_continuous _ (Rabs_pos_lt _ tilted)) as near.
    apply (near_1_both _ _ _ near near). intros b _ close _. f_equal.
    generalize (side_cases (tilt a b)) (side_cases (tilt a 1)). cases; lra.
Qed.

Lemma W_tends_to_average : tends_at_1 (fun b => W a b x) (W a 1 x).
Proof.
  intros eps positive. pose proof (fun t => on_side_tends t eps positive) as near.
  pose proof (near_1_both _ _ _ (near 1) (near (-1)) (fun _ _ => @conj _ _)) as sloped.
  pose proof (near_1_both _ _ _ sloped (near 0) (fun _ _ => @conj _ _)) as all.
  apply (near_1_both _ _ _ all side_settles). intros b _ close <-. rewrite W_on_side.
  destruct (side_cases (tilt a b)) as [[_ ->] | [[_ ->] | [_ ->]]]; apply close.
Qed.

End Limit.

Lemma average_is_limit a : revealing_average a.
Proof.
  intros moves x Hx. pose proof (W_tends_to_average a x moves) as tends. split; [easy |].
  split; intros s apart; pose proof (tends (Rabs (s - W a 1 x)) ltac:(cases; lra)) as near;
    apply (near_1_both _ _ _ near near); intros b Hb close _;
    generalize (index_is_only_tie a b s x Hb Hx); cases; lra.
Qed.
