(* The one formula, with its branch and its wait worked out for arms with rho0 <= rho1. *)
From Coq Require Import Classical Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset Index.
Local Open Scope R_scope.

Section Ordered.
Variable a : arm.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).
Local Notation m := (m a).
Local Notation d := (rho0 a - rho1 a).

Lemma falls_below x t : probability x -> g t < t -> exists k, rests k x < t.
Proof.
  intros Hx falls. apply NNPP. intros never.
  assert (above : forall k, t <= rests k x) by (intros k; apply Rnot_lt_le; eauto).
  apply (no_steady_rise (fun k => - rests k x) (t - g t) (- t)); [lra | |]; intros k; specialize (above k); [| lra].
  simpl. generalize (g_difference a (rests k x) t) (m_range a). nra.
Qed.

Lemma stays_above x t k : 0 <= m -> t <= g t -> t <= x -> t <= rests k x.
Proof. intros. induction k; simpl; [easy |]. generalize (g_difference a (rests k x) t). nra. Qed.

Lemma least_exists (P : nat -> Prop) : (exists k, P k) -> exists K, least P = Some K /\ is_least P K.
Proof. intros [k Hk]. generalize (least_spec P). destruct (least P) as [K |]; [eauto | intros none; now elim (none k)]. Qed.

Lemma wait_by_logarithms : wait_formula a.
Proof.
  intros rate f t x fixed between ratio. assert (Hm : 0 < m < 1) by (unfold Reset.m; lra).
  set (share := (t - f) / (x - f)) in *. assert (E : t - f = share * (x - f)) by (unfold share; field; lra).
  assert (Hs : 0 < share <= 1) by nra. clearbody share.
  assert (same : forall k, rests k x < t <-> m ^ k < share).
  { intros k. generalize (rests_about a f k x fixed). split; nra. }
  destruct (least_exists (fun k => rests k x < t)) as (K & -> & past & first).
  { destruct (pow_lt_1_zero m ltac:(cases; lra) share ltac:(lra)) as [k Hk]. exists k.
    apply same. specialize (Hk k (le_n k)). cases; lra. }
  exists K. split; [easy |]. apply same in past.
  assert (negative : ln m < 0) by (rewrite <- ln_1; apply ln_increasing; lra).
  assert (logs : forall k, m ^ k < share <-> ratio < INR k).
  { intros k. assert (ratio * ln m = ln share) by (unfold ratio; fold m; field; lra).
    generalize (ln_pow m (proj1 Hm) k) (pow_lt m k (proj1 Hm)). intros power positive. split; intros.
    - generalize (ln_increasing (m ^ k) share positive ltac:(easy)). nra.
    - apply ln_lt_inv; nra. }
  split; [| now apply logs]. destruct K as [| K]; [simpl in past; lra |].
  specialize (first K ltac:(lia)). rewrite same, logs in first. rewrite S_INR. lra.
Qed.

Hypothesis ordered : rho0 a <= rho1 a.

Lemma reward_of_better x : Rmax (r x) (r (g x)) = r (Rmin x (g x)).
Proof. generalize (r_difference a x (g x)). intros. cases; nra. Qed.

Lemma W_below b x K : rests K z < x -> (forall j, (j < K)%nat -> x <= rests j z) ->
  W a b x = rho1 a + d * (annuity b (S K) * (x - b * Rmin x (g x)) + b ^ S K * rests K z).
Proof.
  intros past first. destruct ordered as [strict | same]; [| rewrite W_equal_rewards, same by easy; ring].
  rewrite (W_waits a x b K).
  - unfold tie. rewrite reward_of_better. unfold Statements.r.
    replace (b ^ S K) with (1 - (1 - b) * annuity b (S K)) by (rewrite annuity_sum; ring). ring.
  - generalize (r_difference a x (rests K z)). nra.
  - intros j early. generalize (r_difference a x (rests j z)) (first j early). nra.
Qed.

Lemma W_not_below b x : (forall k, x <= rests k z) -> W a b x = r x.
Proof. intros above. apply W_never. intros k. generalize (r_difference a x (rests k z)) (above k). nra. Qed.

Lemma W_at_0 b : W a b 0 = rho1 a.
Proof. rewrite W_not_below; [unfold Statements.r; ring |]. intros k. apply rests_probability. auto. Qed.

Lemma W_type_b b x : type a = B -> probability x -> W a b x = rho1 a + d * (x - b * Rmin x (g x)).
Proof.
  intros viral [[positive | <-] _].
  - rewrite (W_below b x 0); [| | lia]; simpl; unfold Statements.z; rewrite viral; [ring | easy].
  - rewrite W_at_0, Rmin_left; [ring |]. apply g_probability. split; lra.
Qed.

Lemma W_type_a b x K : type a = A -> is_least (fun k => rests k 1 < x) K ->
  W a b x = rho1 a + d * (annuity b (S K) * (x - b * Rmin x (g x)) + b ^ S K * rests K 1).
Proof.
  intros normal [past first]. assert (E : z = 1) by (unfold Statements.z; now rewrite normal).
  rewrite (W_below b x K); rewrite E; auto using Rnot_lt_le.
Qed.

Lemma W_type_a_never b x : type a = A -> (forall k, x <= rests k 1) -> W a b x = r x.
Proof. intros normal above. apply W_not_below. unfold Statements.z. now rewrite normal. Qed.

Lemma one_rest x : x <= 1 -> g 1 < x -> is_least (fun k => rests k 1 < x) 1.
Proof. intros. split; [easy |]. intros j early. replace j with O by lia. simpl. lra. Qed.

Lemma W_at_1 b : W a b 1 = lowest_subsidy a b.
Proof.
  ranges a. assert (next : g 1 = 1 - p01 a) by (unfold Statements.g; ring).
  unfold lowest_subsidy. destruct (type a) eqn:kind.
  - destruct (Req_dec (p01 a) 0) as [still | moves].
    + rewrite W_type_a_never, still; [unfold Statements.r; ring | easy |].
      intros k. generalize (rests_about a 1 k 1 ltac:(lra)). lra.
    + rewrite (W_type_a b 1 1 kind) by (apply one_rest; lra). simpl. rewrite Rmin_right, next by lra. ring.
  - rewrite W_type_b, Rmin_right, next by (unfold probability; auto; lra). ring.
Qed.


End Ordered.

Lemma type_a_index a : index_a a.
Proof.
  intros normal [ordered slow] b x Hb Hx. split.
  - intros rises. apply W_type_a_never; try easy. intros k. apply stays_above; [unfold m; lra | easy | apply Hx].
  - intros falls. destruct (least_exists _ (falls_below a 1 x ltac:(split; lra) falls)) as (K & E & first).
    exists K. repeat split; [easy | unfold g; rewrite H; ring | |].
    + clear - H. induction K; simpl; [easy |]. unfold g. rewrite IHK, H. ring.
    + rewrite (W_type_a a ordered b x K), Rmin_right by (auto; lra). destruct (Rlt_dec b 1).
      * rewrite <- annuity_sum. field. lra.
      * replace b with 1 by lra. rewrite annuity_1, S_INR. ring.
Qed.

Lemma type_b_index a : index_b a.
Proof.
  intros viral ordered b x Hx. rewrite W_type_b by easy. split; [easy |]. intros base.
  rewrite Rmin_left; [ring |]. ranges a. unfold g, probability in *. nra.
Qed.

Lemma rearranged a : form_in_doubles a.
Proof.
  intros ordered b f x fixed Hf frozen Hx rate swing. cbv zeta. ranges a.
  assert (Hm : m a = 1 - rate) by (unfold m, rate; ring).
  assert (step : forall y, g a y = f + (1 - rate) * (y - f)).
  { intros y. generalize (g_difference a y f). rewrite Hm. lra. }
  pose proof Hf as [? ?]. pose proof Hx as [? ?].
  assert (side : Rmin x (g a x) = if Rlt_dec f x then g a x else x).
  { assert (0 <= rate) by (unfold rate; lra). rewrite step.
    destruct (Rlt_dec f x); [apply Rmin_right | apply Rmin_left]; nra. }
  destruct (type a) eqn:kind; [destruct (Rlt_dec 1 rate) as [fast | slow] |].
  - assert (E : swing = (1 - f) * (rate - 1)) by (apply Rmax_right; nra). clearbody swing.
    assert (next : g a 1 = f - swing) by (rewrite step; lra).
    destruct (Rlt_dec (g a 1) x) as [past | never].
    + rewrite (W_type_a a ordered b x 1 kind), side by now apply one_rest. simpl. rewrite next in *.
      destruct (Rlt_dec f x); [rewrite step; ring |]. destruct (Req_dec x f) as [-> | apart]; [ring |].
      rewrite Rmax_left; [ring |]. assert (swing / (f - x) * (f - x) = swing) by (field; lra). nra.
    + rewrite W_type_a_never; try easy.
      * unfold r. destruct (Rlt_dec f x); [nra |]. destruct (Req_dec x f) as [-> | apart].
        { replace swing with 0 by nra. ring. }
        assert (0 <= swing) by nra. rewrite Rmax_right; [field; lra |].
        assert (swing / (f - x) * (f - x) = swing) by (field; lra). nra.
      * (* Every later belief lies between the first two. *)
        intros k. enough (g a 1 <= rests a k 1 <= 1) by lra. induction k; simpl.
        { split; [apply g_probability; split |]; lra. }
        split; [rewrite !step; nra | apply g_probability, rests_probability; split; lra].
  - assert (E : swing = 0) by (apply Rmax_left; nra). rewrite E. destruct (Rlt_dec f x) as [above | below].
    + assert (0 < rate) by (unfold rate; destruct (Req_dec (p01 a + p10 a) 0) as [still |]; [apply frozen in still |]; lra).
      destruct (least_exists _ (falls_below a 1 x ltac:(split; lra) ltac:(rewrite step; nra))) as (K & -> & first).
      rewrite (W_type_a a ordered b x K kind first), side, step.
      replace (rests a K 1) with (f + (1 - rate) ^ K * (1 - f)) by (rewrite <- Hm, <- (rests_about a) by easy; ring).
      replace (b ^ S K) with (1 - (1 - b) * annuity b (S K)) by (rewrite annuity_sum; ring). field. lra.
    + rewrite W_type_a_never; [unfold r; ring | easy | easy |].
      intros k. generalize (stays_above a 1 f k). lra.
  - rewrite W_type_b, side by easy. destruct (Rlt_dec f x); rewrite ?step; ring.
Qed.
