(* Average reward, as the limit of discounted reward. There are two cases. If no reward that follows
   a play beats the subsidy, the values are explicit. Otherwise each rest costs a fixed amount, so
   waits are bounded, and the values are Lipschitz in the discount. *)
From Coq Require Import Classical Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis Reset Index Printed Lemmas.
From Whittle Require RevealingAverage.
Local Open Scope R_scope.

Section Average.
Variables (a : arm) (s : R).
Local Notation r := (r a).
Local Notation g := (g a).
Local Notation z := (z a).
Local Notation rests := (rests a).
Local Notation u b := (u a b s).
Local Notation net b := (net a b s).

Definition never_plays_again := forall k, r (rests k z) <= s.

Lemma two_rests_suffice x : never_plays_again -> r (g (g x)) <= Rmax s (Rmax (r x) (r (g x))).
Proof.
  intros never. destruct (Rlt_le_dec (r (g (g x))) (r (g (g (g x))))) as [rises | falls].
  - destruct (passes a _ z ltac:(auto) rises) as [k Hk]. specialize (never k). cases; lra.
  - generalize (rest_scales a (g x) x) (rest_scales a (g (g x)) (g x)) (m_range a). intros.
    enough (r (g (g x)) <= r x \/ r (g (g x)) <= r (g x)) by (cases; lra).
    destruct (Rle_dec (r (g (g x))) (r (g x))); [now right | left].
    assert (m a <= 0) by nra. assert (r (g x) <= r x) by nra. nra.
Qed.

Definition last_play b x := Rmax 0 (Rmax (r x - s) (b * (r (g x) - s))).

Lemma last_play_solves b x : never_plays_again -> 0 <= b <= 1 ->
  last_play b z = 0 /\ last_play b x = Rmax (r x - s) (b * last_play b (g x)).
Proof.
  intros never Hb. unfold last_play. split.
  - generalize (never O) (never 1%nat). simpl. intros. cases; nra.
  - generalize (two_rests_suffice x never). generalize (r x) (r (g x)) (r (g (g x))). intros p q w two.
    assert (b * (b * (w - s)) <= Rmax 0 (Rmax (p - s) (b * (q - s)))).
    { destruct (Rle_dec w s).
      - assert (b * (w - s) <= 0) by nra. generalize (Rmax_l 0 (Rmax (p - s) (b * (q - s)))). nra.
      - assert (0 <= b * (w - s) <= w - s) by nra. assert (b * (b * (w - s)) <= b * (w - s)) by nra.
        cases; nra. }
    rewrite <- !RmaxRmult, Rmult_0_r by easy. clear two. cases; lra.
Qed.

Lemma u_when_resting b x : never_plays_again -> discount b -> probability x -> u b x = s + last_play b x.
Proof.
  intros never Hb Hx. pose proof Hb as [? ?]. set (F := s / (1 - b)).
  assert (E : (1 - b) * F = s) by (unfold F; field; lra). clearbody F.
  assert (value : forall y, probability y -> F + last_play b y = V a b s y).
  { intros y Hy. apply (proj2 (proj2 (only_fixed_point a b s Hb)) (fun y => F + last_play b y)); [| easy |].
    - exists (Rabs F + 1 + Rabs s). intros w Hw. generalize (r_range a w Hw) (r_range a (g w) ltac:(auto)).
      unfold last_play. intros. clear E. apply abs_le. cases; nra.
    - intros w _. unfold backup. destruct (last_play_solves b w never ltac:(lra)) as [-> ->]. cases; lra. }
  rewrite u_discounted, <- !value by auto. destruct (last_play_solves b x never ltac:(lra)) as [-> _]. lra.
Qed.

Lemma rests_cost : ~ never_plays_again ->
  exists from cost, 0 <= from < 1 /\ 0 < cost /\ forall b, from <= b < 1 -> net b <= - cost.
Proof.
  intros plays. apply not_all_ex_not in plays. destruct plays as [k better].
  set (gap := (r (rests k z) - s) / 2). assert (Hg : 0 < gap) by (unfold gap; lra).
  assert (HN : 1 <= INR (S k)) by (rewrite S_INR; generalize (pos_INR k); lra).
  set (cost := gap / INR (S k)). assert (E : cost * INR (S k) = gap) by (unfold cost; field; lra).
  assert (0 < cost) by nra. clearbody cost.
  exists (Rmax 0 (1 - cost)), cost. split; [cases; lra |]. split; [easy |]. intros b range.
  assert (Hb : discount b /\ 1 - b <= cost) by (unfold discount; cases; lra). destruct Hb as [Hb close].
  pose proof (discounted_solves a b s Hb) as solution. destruct Hb.
  generalize (plan_below solution z k ltac:(auto)) (annuity_sum b (S k)) (annuity_range b (S k) ltac:(lra))
    (r_range a (rests k z) ltac:(auto)). rewrite <- (s_equation _ _ _ _ _ solution). unfold plan. intros.
  assert (1 - b ^ S k <= gap) by nra. generalize (power_range b (S k) ltac:(lra)). intros.
  assert (net b * annuity b (S k) <= - gap) by (unfold gap in *; nra). assert (net b < 0) by nra. nra.
Qed.

(* Each rest in an optimal wait raises u by the cost at least, and adds at most [slip] to the error. *)
Lemma stable b b' cost slip : discount b -> discount b' -> net b <= - cost -> 0 < cost -> 0 <= slip ->
  net b - net b' + Rabs (b - b') <= slip ->
  forall n x, probability x -> 1 < u b x + INR n * cost -> u b x - INR n * slip <= u b' x.
Proof.
  intros Hb Hb' costly positive Hs near.
  pose proof (discounted_solves a b s Hb) as mine. pose proof (discounted_solves a b' s Hb') as theirs.
  destruct Hb, Hb'. assert (range : forall x, probability x -> 0 <= u b x <= 1).
  { intros x Hx. split; [now apply (u_nonnegative mine) |].
    apply (u_flat_cap mine); [easy | intros k; apply r_range; auto | lra]. }
  induction n; intros x Hx; [generalize (range x Hx); simpl; lra |]. rewrite S_INR. intros high.
  assert (0 <= INR n * slip) by (generalize (pos_INR n); nra).
  generalize (u_above theirs x Hx) (range (g x) ltac:(auto)). intros.
  destruct (u_cases mine x Hx) as [plays | waits]; [lra |].
  specialize (IHn (g x) ltac:(auto) ltac:(nra)).
  assert ((b - b') * u b (g x) <= Rabs (b - b')) by (clear near; cases; nra). nra.
Qed.

Lemma u_lipschitz : exists from L, from < 1 /\ 0 < L /\ forall x, probability x -> forall b b',
  from <= b < 1 -> from <= b' < 1 -> u b x - u b' x <= L * Rabs (b - b').
Proof.
  destruct (classic never_plays_again) as [never | plays].
  - exists 0, (1 + Rabs s). split; [lra |]. split; [generalize (Rabs_pos s); lra |]. intros x Hx b b' Hb Hb'.
    rewrite !u_when_resting by easy. unfold last_play.
    assert (Rabs (r (g x) - s) <= 1 + Rabs s) by (generalize (r_range a (g x) ltac:(auto)); cases; lra).
    generalize (Rle_abs ((b - b') * (r (g x) - s))) (Rabs_pos (b - b')) (Rabs_pos s). rewrite Rabs_mult. intros.
    assert (near : b * (r (g x) - s) - b' * (r (g x) - s) <= (1 + Rabs s) * Rabs (b - b')) by nra.
    assert (sign : 0 <= (1 + Rabs s) * Rabs (b - b')) by nra. revert near sign.
    generalize ((1 + Rabs s) * Rabs (b - b')). clear. intros. cases; lra.
  - destruct (rests_cost plays) as (from & cost & Hf & positive & costly).
    destruct (archimedes cost 1 positive) as [n Hn]. pose proof (pos_INR n) as HN.
    assert (close : forall b b' slip x, from <= b < 1 -> from <= b' < 1 -> 0 <= slip -> probability x ->
      net b - net b' + Rabs (b - b') <= slip -> u b x - INR n * slip <= u b' x).
    { intros b b' slip x Hb Hb' Hs Hx near. assert (D : discount b) by (split; lra).
      apply (stable b b' cost); auto; [split; lra |].
      generalize (u_nonnegative (discounted_solves a b s D) x Hx). lra. }
    exists from, (INR n * (INR n + 2)). split; [easy |]. split; [nra |]. intros x Hx b b' Hb Hb'.
    pose proof (Rabs_pos (b - b')).
    assert (net b - net b' <= (INR n + 1) * Rabs (b - b')).
    { destruct (Rle_dec (net b) (net b')); [nra |].
      pose proof (discounted_solves a b s ltac:(split; lra)) as mine.
      pose proof (discounted_solves a b' s ltac:(split; lra)) as theirs.
      generalize (close b' b (Rabs (b - b')) z Hb' Hb ltac:(easy) ltac:(auto) ltac:(rewrite (Rabs_minus_sym b'); lra))
        (s_equation _ _ _ _ _ mine) (s_equation _ _ _ _ _ theirs) (u_nonnegative theirs z ltac:(auto)). intros.
      assert (u b' z <= 1).
      { apply (u_flat_cap theirs); [auto | intros k; apply r_range; auto | generalize (costly b' Hb'); lra]. }
      assert ((b' - b) * u b' z <= Rabs (b - b')) by (clear close; cases; nra).
      assert (0 <= INR n * Rabs (b - b')) by nra. nra. }
    generalize (close b b' ((INR n + 2) * Rabs (b - b')) x Hb Hb' ltac:(nra) Hx ltac:(lra)). lra.
Qed.

Lemma at_1 f : up_to_1 f 1 = limit_at_1 f.
Proof. unfold up_to_1. destruct (Rlt_dec 1 1); [lra | easy]. Qed.

Lemma gain_tends : tends_at_1 (fun b => (1 - b) * V a b s z) (gain a 1 s).
Proof.
  destruct u_lipschitz as (from & L & below & positive & close). unfold gain. rewrite at_1.
  apply (lipschitz_tends _ from L); try easy. intros b b' Hb Hb'.
  generalize (close z ltac:(auto) b b' Hb Hb'). rewrite !u_discounted by easy. lra.
Qed.

Lemma h_tends x : probability x -> tends_at_1 (fun b => V a b s x - V a b s z) (h a 1 s x).
Proof.
  intros Hx. destruct u_lipschitz as (from & L & below & positive & close). unfold h. rewrite at_1.
  apply (lipschitz_tends _ from (2 * L)); [easy | lra |]. intros b b' Hb Hb'.
  generalize (close x Hx b b' Hb Hb') (close z ltac:(auto) b' b Hb' Hb).
  rewrite !u_discounted, (Rabs_minus_sym b') by easy. lra.
Qed.

Lemma cv_same f f' l : (forall n, f' n = f n) -> Un_cv f l -> Un_cv f' l.
Proof. intros same cv eps positive. destruct (cv eps positive) as [N HN]. exists N. intros. rewrite same. auto. Qed.

Lemma gain_cv : Un_cv (fun n => gain a (near_1 n) s) (gain a 1 s).
Proof. eapply cv_same; [| apply (tends_cv _ _ gain_tends)]. intros n. apply gain_discounted, near_1_discount. Qed.

Lemma h_cv x : probability x -> Un_cv (fun n => h a (near_1 n) s x) (h a 1 s x).
Proof. intros Hx. eapply cv_same; [| apply (tends_cv _ _ (h_tends x Hx))]. intros n. apply h_discounted, near_1_discount. Qed.

Local Hint Resolve gain_cv h_cv near_1_cv : core.

Lemma h_at_reset : h a 1 s z = 0.
Proof.
  apply (@cv_eq (fun n => h a (near_1 n) s z) (fun _ => 0)); [| converge | converge].
  intros n. rewrite h_discounted by apply near_1_discount. ring.
Qed.

Lemma h_lipschitz x y : probability x -> probability y -> h a 1 s x - h a 1 s y <= Rabs (x - y).
Proof.
  intros Hx Hy. apply (@cv_le (fun n => h a (near_1 n) s x - h a (near_1 n) s y) (fun _ => Rabs (x - y)));
    [| converge | converge].
  intros n. rewrite !h_discounted by apply near_1_discount.
  assert (Rabs (rho0 a - rho1 a) <= 1) by (ranges a; cases; lra).
  generalize (V_lipschitz a _ (near_1_discount n) s x y Hx Hy) (Rabs_pos (x - y)). nra.
Qed.

Lemma h_range x : probability x -> -1 <= h a 1 s x <= 1.
Proof.
  intros Hx. generalize (h_lipschitz x z Hx ltac:(auto)) (h_lipschitz z x ltac:(auto) Hx).
  rewrite h_at_reset. destruct Hx, (z_probability a). cases; lra.
Qed.

Lemma average_solves : solves a 1 s (net 1) (u 1).
Proof.
  split; [lra | | |]; unfold Index.u, Index.net.
  - exists (1 + Rabs (gain a 1 s)). intros x Hx. generalize (h_range x Hx). cases; lra.
  - intros x Hx. apply (cv_eq (fun n => u_equation _ _ _ _ _ (discounted_solves a _ s (near_1_discount n)) x Hx));
      unfold Index.u, Index.net; converge.
  - rewrite h_at_reset. ring.
Qed.

Lemma average_cases :
  ~ never_plays_again /\ net 1 < 0 \/
  never_plays_again /\ gain a 1 s = s /\ forall x, probability x -> h a 1 s x = last_play 1 x.
Proof.
  destruct (classic never_plays_again) as [never | plays]; [right | left]; (split; [easy |]).
  - assert (value : forall x, probability x -> u 1 x = s + last_play 1 x).
    { intros x Hx. apply (cv_eq (fun n => u_when_resting _ x never (near_1_discount n) Hx));
        unfold Index.u, last_play; converge. }
    generalize (value z ltac:(auto)). unfold Index.u in *. rewrite h_at_reset.
    destruct (last_play_solves 1 z never ltac:(lra)) as [-> _]. split; [lra |]. intros x Hx. specialize (value x Hx). lra.
  - destruct (rests_cost plays) as (from & cost & Hf & positive & costly).
    destruct (near_1_eventually from (proj2 Hf)) as [N HN]. enough (net 1 <= - cost) by lra.
    apply (cv_le_eventually (fun n => net (near_1 n)) (fun _ => - cost) _ _ N); [unfold Index.net | |]; converge.
Qed.

(* Unless the belief never moves, a reward above all those that follow a play falls for good. *)
Lemma best_reward_falls x : 0 < p01 a + p10 a -> never_plays_again -> probability x -> s < r x ->
  r (g x) < r x /\ r (g (g x)) < r x.
Proof.
  intros moves never Hx high. assert (Hm : -1 <= m a < 1) by (generalize (m_range a); unfold m; lra).
  assert (falls : r (g x) < r x).
  { apply Rnot_le_lt. intros rises.
    apply (no_steady_rise (fun k => r (rests k z)) ((1 - m a) * (r x - s)) s); [nra | | easy].
    intros k. simpl. generalize (rest_scales a (rests k z) x) (never k). nra. }
  split; [easy |]. destruct Hm as [[damped | flips] _]; [generalize (rest_scales a (g x) x); nra | exfalso].
  ranges a. assert (E : p01 a = 1 /\ p10 a = 1) by (unfold m in flips; lra). destruct E as [E E'].
  generalize (never O) (never 1%nat). revert high. destruct Hx. simpl.
  unfold Statements.r, Statements.g, Statements.z. rewrite E, E'. destruct (type a); nra.
Qed.

Lemma average_rest_optimal x : 0 < p01 a + p10 a -> probability x -> r x <= s + h a 1 s (g x) <-> W a 1 x <= s.
Proof.
  intros moves Hx. destruct average_cases as [[_ costly] | (never & _ & explicit)].
  - rewrite <- (rests_iff_index average_solves (or_intror costly) x Hx). unfold Index.u, Index.net. lra.
  - rewrite explicit by auto. unfold last_play.
    destruct (W_cases a x) as [(_ & _ & ->) | (K & past & _ & ->)].
    + generalize (best_reward_falls x moves never Hx). cases; lra.
    + assert (tie a 1 x <= 0) by (unfold tie; cases; lra). rewrite pow1.
      generalize (never K) (annuity_range 1 (S K) ltac:(lra)). intros. split; intros _; [nra | cases; lra].
Qed.

Lemma frozen_rest_optimal x : p01 a + p10 a <= 0 -> probability x -> r x <= s + h a 1 s (g x) <-> r z <= s.
Proof.
  intros frozen Hx. assert (still : forall y, g y = y) by (intros; ranges a; unfold Statements.g; replace (p01 a) with 0 by lra; replace (p10 a) with 0 by lra; ring).
  assert (stays : forall k, rests k z = z) by (induction k; simpl; congruence). rewrite still.
  destruct average_cases as [[plays costly] | (never & _ & explicit)].
  - assert (~ r z <= s) by (intros low; apply plays; intros k; now rewrite stays).
    generalize (u_cases average_solves x Hx). rewrite still. unfold Index.u, Index.net in *. lra.
  - rewrite explicit by easy. generalize (never O). simpl. unfold last_play. cases; lra.
Qed.

End Average.

Lemma limit_of_discounted a : vanishing_discount a.
Proof.
  intros s. split; [apply gain_tends |]. split; [apply h_tends |]. split; [| split; [apply h_at_reset |]].
  - exists 1. intros x Hx. now apply abs_le, h_range.
  - intros x Hx. generalize (u_equation _ _ _ _ _ (average_solves a s) x Hx). unfold u, net. cases; lra.
Qed.

Lemma W_tends a x : tends_at_1 (fun b => W a b x) (W a 1 x).
Proof.
  apply (continuous_tends (fun b => W a b x)). generalize 1. change (continuity (fun b => W a b x)).
  unfold W. destruct (least _) as [K |].
  - unfold Formulas.Real.index. pose proof (annuity_continuous K).
    apply continuity_plus; [apply continuity_mult; [| apply continuity_plus; [easy |]] |]; reg.
  - unfold Formulas.Real.reward. reg.
Qed.

Lemma same_W_at_1 a x : 0 < p01 a + p10 a -> probability x -> Any.W (revealing a) 1 x = W a 1 x.
Proof.
  intros moves Hx. apply (cv_eq (fun n => same_W a _ x (near_1_discount n) Hx)); [| apply (tends_cv _ _ (W_tends a x))].
  apply (tends_cv (fun b => Any.W (revealing a) b x)), RevealingAverage.W_tends_to_average. split; simpl; lra.
Qed.

Lemma index_at_1 a : average_index a.
Proof.
  intros x Hx. split; [apply W_tends |]. intros s.
  destruct (Rlt_dec _ _); [now apply average_rest_optimal | apply frozen_rest_optimal; [lra | easy]].
Qed.

Lemma indexable_at_1 a : average_indexable a.
Proof.
  repeat split.
  - intros s s' x Hx. rewrite !(proj2 (index_at_1 a x Hx)). lra.
  - exists (-2). intros x Hx. generalize (h_range a (-2) (g a x) ltac:(auto)) (r_range a x Hx). lra.
  - exists 2. intros x Hx. generalize (h_range a 2 (g a x) ltac:(auto)) (r_range a x Hx). lra.
Qed.

Lemma shape_at_1 a : lemma_6 a.
Proof.
  intros paper s. pose proof paper as [ordered _]. pose proof (h_cv a s) as limits. pose proof near_1_cv.
  assert (relative : forall n x, h a (near_1 n) s x = V a (near_1 n) s x - V a (near_1 n) s (z a))
    by (intros; apply h_discounted, near_1_discount).
  split; [| split].
  - intros x y Hx Hy below. eapply cv_le; [| apply (limits y Hy) | apply (limits x Hx)]. intros n. simpl.
    rewrite !relative. generalize (V_falls a _ (near_1_discount n) s paper x y Hx Hy below). lra.
  - intros x y t Hx Hy Ht. pose proof (mix_probability t x y Ht Hx Hy).
    apply (@cv_le (fun n => h a (near_1 n) s (mix t x y)) (fun n => mix t (h a (near_1 n) s x) (h a (near_1 n) s y)));
      [| auto | converge].
    intros n. rewrite !relative. generalize (V_convex a _ (near_1_discount n) s x y t Hx Hy Ht). unfold mix. lra.
  - intros [low high]. set (edge x := r a x - s - h a 1 s (g a x)).
    assert (cv : forall x, probability x -> Un_cv (fun n => advantage a (near_1 n) s x) (edge x)).
    { intros x Hx. apply (cv_same (fun n => r a x - s - near_1 n * h a (near_1 n) s (g a x))).
      - intros n. rewrite relative. unfold advantage, V1, V0. ring.
      - unfold edge. rewrite <- (Rmult_1_l (h a 1 s _)). converge. }
    assert (P0 : probability 0) by (split; lra). assert (P1 : probability 1) by (split; lra).
    assert (falls : forall x y, probability x -> probability y -> x <= y -> edge y <= edge x).
    { intros x y Hx Hy below.
      apply (cv_le (fun n => advantage_falls a _ (near_1_discount n) s x y ordered Hx Hy below)); auto. }
    destruct (has_zero edge 2) as (t & Ht & zero); [lra | split | |].
    + enough (r a 1 <= s + h a 1 s (g a 1)) by (unfold edge; lra). apply (index_at_1 a 1 P1).
      destruct (Rlt_dec _ _); [now rewrite W_at_1 |]. ranges a. assert (E : p01 a = 0) by lra.
      revert low. unfold lowest_subsidy, r, z. rewrite E. destruct (type a); lra.
    + apply (cv_le (fun n => proj1 (advantage_at_ends a _ (near_1_discount n) s ordered) high)); converge.
    + intros x y Hx Hy. apply (cv_le (fun n => advantage_lipschitz a _ (near_1_discount n) s x y Hx Hy)); converge.
    + exists t. split; [easy |]. intros x Hx. generalize (falls x t Hx Ht) (falls t x Ht Hx). unfold edge in *. lra.
Qed.

Lemma gain_is_optimal a : theorem_3 a.
Proof.
  intros s U G x ([C HC] & reset & equation) Hx mean.
  assert (positive : forall n, 0 < / INR (S n)) by (intros; apply Rinv_0_lt_compat, lt_0_INR; lia).
  assert (excess : forall plays n, mean plays n - G = / INR (S n) * (earned a 1 s plays x (S n) - G * INR (S n))).
  { intros. unfold mean. field. now apply not_0_INR. }
  pose proof (proj1 (abs_le _ _) (HC x Hx)) as start. split.
  - intros plays eps policy Heps.
    assert (small : Un_cv (fun n => / INR (S n) * (2 * C)) (0 * (2 * C))) by converge.
    destruct (small eps Heps) as [N HN]. exists N. intros n late. specialize (HN n late).
    assert (earned a 1 s plays x (S n) - U x <= G * annuity 1 (S n) + 1 ^ S n * C).
    { rewrite <- same_earned. apply (Process.no_policy_earns_more _ 1 s ltac:(lra) U G C HC plays policy); [| easy].
      intros y Hy. rewrite same_backup, (equation y Hy). unfold backup. rewrite reset. cases; lra. }
    rewrite annuity_1, pow1 in *. generalize (excess plays n) (positive n). unfold R_dist in HN.
    apply Rabs_def2 in HN. nra.
  - intros rule greedy. apply (cv_near _ (fun _ => G) (fun n => / INR (S n)) (2 * C)); [converge | converge |].
    intros n. rewrite excess, Rabs_mult, Rabs_right by (generalize (positive n); lra).
    apply Rmult_le_compat_l; [apply Rlt_le, positive |].
    assert (near := fun greedy => Process.greedy_earns_it (revealing a) 1 s ltac:(lra) U G C HC rule x Hx greedy (S n)).
    rewrite same_earned, same_follow, annuity_1, pow1, abs_le in near. apply abs_le. destruct near; [| lra].
    intros y Hy. rewrite same_playing, same_resting, (greedy y Hy), reset. destruct (rule y); ring.
Qed.
