(* The value formulas, and the bound that the solver puts on the plans that it does not list. *)
From Coq Require Import Classical Lia Lra Psatz Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset Index Printed Lemmas Average.
Local Open Scope R_scope.

Lemma any_solves a b s : 0 <= b <= 1 -> solves a b s (net a b s) (u a b s).
Proof. intros [low [discounted | ->]]; [now apply discounted_solves | apply average_solves]. Qed.

Lemma h_reset a b s : 0 <= b <= 1 -> h a b s (z a) = 0.
Proof. intros [low [discounted | ->]]; [rewrite h_discounted by easy; ring | apply h_at_reset]. Qed.

Section Values.
Variables (a : arm) (b s : R).
Hypothesis Hb : 0 <= b <= 1.
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).
Local Notation h := (h a b s).
Local Notation G := (gain a b s).
Let solution := any_solves a b s Hb.

Hypothesis index_decides : b < 1 \/ 0 < p01 a + p10 a.

Lemma h_cases x : probability x -> h x = if Rlt_dec s (W a b x) then r x - G else s - G + b * h (g x).
Proof.
  intros Hx. assert (choice : r x <= s + b * h (g x) <-> W a b x <= s).
  { destruct (proj2 Hb) as [discounted | average].
    - rewrite <- rest_optimal, h_discounted by (try split; try apply Hx; lra). unfold V1, V0. lra.
    - rewrite average, Rmult_1_l. apply average_rest_optimal; [lra | easy]. }
  generalize (u_equation _ _ _ _ _ solution x Hx). unfold u, net. destruct (Rlt_dec _ _); cases; lra.
Qed.

Lemma h_by_wait y : probability y ->
  match least (fun k => s < W a b (rests k y)) with
  | Some K => h y = (s - G) * annuity b K + b ^ K * (r (rests K y) - G)
  | None => (1 - b) * h y = s - G /\ (b = 1 -> h y = 0)
  end.
Proof.
  intros Hy. assert (by_wait : match least (fun k => s < W a b (rests k y)) with
    | Some K => h y = (s - G) * annuity b K + b ^ K * (r (rests K y) - G)
    | None => b < 1 -> (1 - b) * h y = s - G end).
  { apply (Stopping.value_by_wait (revealing a) (fun x => s < W a b x) (fun x => r x - G)); try easy.
    - destruct (u_bounded _ _ _ _ _ solution) as [C HC]. exists (C + Rabs G). intros x Hx.
      generalize (HC x Hx). unfold u. cases; lra.
    - intros x Hx. rewrite (h_cases x Hx). now destruct (Rlt_dec _ _). }
  generalize (least_spec (fun k => s < W a b (rests k y))). destruct (least _) as [K |].
  - easy.
  - intros never. assert (step : forall k, h (rests k y) = s - G + b * h (rests (S k) y)).
    { intros k. rewrite h_cases by auto. destruct (Rlt_dec _ _) as [plays |]; [now elim (never k) | easy]. }
    destruct (proj2 Hb) as [discounted | average].
    + split; [auto | lra].
    + rewrite average in *. destruct (average_cases a s) as [[_ costly] | (resting & gain & explicit)].
      * exfalso. apply (no_steady_rise (fun k => Statements.h a 1 s (rests k y)) (- net a 1 s) 1); [lra | |].
        { intros k. rewrite (step k). unfold net. lra. }
        intros k. apply h_range. auto.
      * split; [lra |]. intros _. rewrite explicit by easy. assert (moves : 0 < p01 a + p10 a) by lra.
        assert (low : forall k, r (rests k y) <= s).
        { intros k. assert (Hk : probability (rests k y)) by auto.
          generalize (average_rest_optimal a s _ moves Hk) (never k) (best_reward_falls a s _ moves resting Hk).
          rewrite explicit by auto. unfold last_play. cases; lra. }
        generalize (low O) (low 1%nat). simpl. unfold last_play. cases; lra.
Qed.

Lemma gain_by_wait :
  G = match least (fun k => s < W a b (rests k z)) with
      | Some K => (s * annuity b K + b ^ K * r (rests K z)) / annuity b (S K)
      | None => s
      end.
Proof.
  generalize (h_by_wait z ltac:(auto)). rewrite h_reset by easy. destruct (least _) as [K |]; [| lra].
  assert (0 < annuity b (S K)) by (simpl; generalize (annuity_range b K Hb); nra).
  rewrite annuity_last in *. intros. field_simplify_eq; lra.
Qed.

End Values.

Lemma values_by_formula a : shipped_values a.
Proof.
  intros b s x Hb Hx decides after_wait G later play rest.
  assert (HG : G = gain a b s).
  { rewrite (gain_by_wait a b s Hb decides). unfold G, after_wait. destruct (least _); [| easy].
    rewrite annuity_last. unfold Real.gain, r. f_equal. ring. }
  assert (Hl : later = h a b s (g a x)).
  { generalize (h_by_wait a b s Hb decides (g a x) ltac:(auto)). unfold later, after_wait. rewrite HG.
    destruct (least _).
    - intros ->. unfold Real.waitThenPlay, r. ring.
    - intros [E zero]. destruct (Rlt_dec b 1); [unfold Real.restForEver; rewrite <- E; field |]; lra. }
  unfold play, rest, Real.play, Real.rest, Real.total. rewrite Hl. clearbody G later.
  repeat split; [easy | unfold r; ring | |]; rewrite HG, ?h_discounted, gain_discounted by easy;
    unfold V1, V0, r; field; lra.
Qed.

Lemma waits_by_threshold a b s t y : rho0 a < rho1 a -> discount b -> is_threshold a b s t -> probability y ->
  least (fun k => s < W a b (rests a k y)) = least (fun k => rests a k y < t).
Proof. intros. apply least_ext. intros k. apply below_threshold; auto. Qed.

Lemma printed_play_value a : play_value a.
Proof.
  intros ordered b s t x Hb Ht. pose proof Hb as [? discounted]. unfold V1. do 2 f_equal.
  replace (V a b s (z a)) with (gain a b s / (1 - b)) by (rewrite gain_discounted by easy; field; lra).
  rewrite (gain_by_wait a b s ltac:(lra) (or_introl discounted)), (waits_by_threshold a b s t) by auto.
  generalize (least_spec (fun k => rests a k (z a) < t)). destruct (least _) as [K |]; [| easy].
  intros [past first]. unfold z in *. destruct (type a).
  - assert (0 < annuity b (S K)) by (simpl; generalize (annuity_range b K); nra).
    rewrite <- !annuity_sum. field. lra.
  - destruct K; [simpl; unfold r; field; lra |]. elim (first O); [lia |]. simpl.
    destruct (rests_probability a (S K) 0); [split |]; lra.
Qed.

Lemma printed_low_rest_value a : rest_value_a_low_threshold a.
Proof.
  intros normal ordered slow b s t x Hb Ht low Hx. pose proof Hb as [? discounted].
  assert (Hm : 0 <= m a) by (unfold m; lra).
  assert (never : forall y, probability y -> t <= y -> V a b s y = s / (1 - b)).
  { intros y Hy above. generalize (h_by_wait a b s ltac:(lra) (or_introl discounted) y Hy).
    rewrite (waits_by_threshold a b s t), least_none, h_discounted, gain_discounted; try easy.
    - intros [E _]. field_simplify_eq; lra.
    - intros k. now apply Rle_not_lt, stays_above. }
  unfold V0. destruct (Rlt_dec (g a x) t) as [plays | waits].
  - rewrite V_cases by auto. destruct (Rlt_dec _ _) as [_ | resting].
    + unfold V1. rewrite never; [field; lra | auto | unfold z; rewrite normal; apply Ht].
    + elim resting. apply (below_threshold a b Hb s t); auto.
  - rewrite never; [field | auto |]; lra.
Qed.

Lemma rewards_ahead a y f k : g a f = f -> r a (rests a k y) <= Rmax (r a f) (Rmax (r a y) (r a (g a y))).
Proof.
  intros fixed. generalize (m_range a) (rest_scales a (g a y) y) (rest_scales a y f). rewrite fixed. intros.
  enough (r a (rests a k y) <= r a f \/ r a (rests a k y) <= r a y \/ r a (rests a k y) <= r a (g a y))
    by (cases; lra).
  destruct (Rle_dec (r a (g a y)) (r a y)); [right; left; now apply never_rises |].
  destruct (Rle_dec (m a) 0); [right; right; apply never_passes; nra | left].
  induction k; simpl; [nra |]. generalize (rest_scales a (rests a k y) f). rewrite fixed. nra.
Qed.

Lemma tail_is_bounded a : tail_bound a.
Proof.
  intros b s y f n Hb Hy fixed c plan' for_ever listed M. pose proof (any_solves a b s Hb) as solution.
  change (net a b s) with c in solution. change plan' with (@plan b c) in *.
  replace (s + b * h a b s y) with (c + b * u a b s y) by (unfold c, u; ring).
  assert (ahead : forall k, r a (rests a k (rests a n y)) <= M) by (intros; now apply rewards_ahead).
  assert (resting : b = 1 -> c < 0 \/ c = 0 /\ forall x, probability x -> u a b s x = Rmax s (Rmax (r a x) (r a (g a x)))).
  { intros ->. destruct (average_cases a s) as [[_ costly] | (_ & gain & explicit)]; [now left | right].
    split; [unfold c; lra |]. intros x Hx. unfold u. rewrite explicit by easy. unfold last_play. cases; lra. }
  split.
  - intros v [[[discounted ->] | (average & free & ->)] | (k & _ & ->)]; [| | now apply (plan_below solution)].
    + assert (E : (1 - b) * (c / (1 - b)) = c) by (field; lra).
      generalize (u_floor solution y (c / (1 - b)) Hy discounted ltac:(lra)). nra.
    + destruct (resting average) as [| [_ ->]]; [lra | | easy]. rewrite average. cases; lra.
  - intros top above last. destruct (unroll solution y n Hy) as [(k & early & ->) | ->].
    { apply above. right. exists k. split; [lia | easy]. }
    assert (Hn : probability (rests a n y)) by auto.
    enough (u a b s (rests a n y) <= M \/ exists v, for_ever v /\ @plan b c n v = v /\ u a b s (rests a n y) <= v)
      as [low | (v & never & same & low)].
    { apply (plan_monotone solution n) in low. lra. }
    { apply (plan_monotone solution n) in low. specialize (above v (or_introl never)). lra. }
    destruct (proj2 Hb) as [discounted | average].
    + set (F := c / (1 - b)). assert (E : (1 - b) * F = c) by (unfold F; field; lra).
      destruct (Rle_dec F M); [left; apply (u_flat_cap solution); auto; right; split; nra | right].
      exists F. split; [now left |]. split; [unfold plan; rewrite <- E; generalize (annuity_sum b (S n)); nra |].
      apply (u_flat_cap solution); [easy | intros k; specialize (ahead k) |]; lra.
    + destruct (resting average) as [costly | [free explicit]].
      { left. apply (u_flat_cap solution); auto. rewrite average. lra. }
      rewrite explicit by easy. generalize (ahead O) (ahead 1%nat). simpl. intros. clearbody M.
      destruct (Rle_dec s M); [left; cases; lra | right]. exists s. split; [now right |].
      split; [unfold plan; rewrite free, average, pow1 | cases]; lra.
Qed.
