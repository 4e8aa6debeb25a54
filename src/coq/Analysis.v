(* Facts about real sequences and functions. Nothing here knows of arms. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements.
Local Open Scope R_scope.

Lemma archimedes step bound : 0 < step -> exists n, bound < INR n * step.
Proof.
  intros. destruct (archimed (Rabs (bound / step))) as [above _]. set (n := up _) in above.
  exists (Z.to_nat n). rewrite INR_IZR_INZ, Z2Nat.id by (apply le_IZR; generalize (Rabs_pos (bound / step)); lra).
  generalize (Rle_abs (bound / step)).
  assert (bound / step * step = bound) by (field; lra). nra.
Qed.

(* Splits every maximum, minimum and absolute value into its cases. *)
Ltac cases :=
  unfold Rmax, Rmin, Rabs in *;
  repeat match goal with
  | |- context [Rle_dec ?x ?y] => destruct (Rle_dec x y)
  | |- context [Rcase_abs ?x] => destruct (Rcase_abs x)
  | _ : context [Rle_dec ?x ?y] |- _ => destruct (Rle_dec x y)
  | _ : context [Rcase_abs ?x] |- _ => destruct (Rcase_abs x)
  end.

Lemma abs_le x bound : Rabs x <= bound <-> - bound <= x <= bound.
Proof. cases; lra. Qed.

Lemma max_cases x y : x <= y /\ Rmax x y = y \/ y < x /\ Rmax x y = x.
Proof. cases; lra. Qed.

Lemma max_near x y x' y' D : Rabs (x - x') <= D -> Rabs (y - y') <= D -> Rabs (Rmax x y - Rmax x' y') <= D.
Proof. rewrite !abs_le. cases; lra. Qed.

Lemma scaled_near c b x y D : 0 <= b -> Rabs (x - y) <= D -> Rabs (c + b * x - (c + b * y)) <= b * D.
Proof. rewrite !abs_le. nra. Qed.

Lemma power_range b k : 0 <= b <= 1 -> 0 <= b ^ k <= 1.
Proof. intros. induction k; simpl; nra. Qed.

Lemma annuity_last b k : annuity b (S k) = annuity b k + b ^ k.
Proof. induction k; [simpl; ring |]. change (1 + b * annuity b (S k) = annuity b (S k) + b * b ^ k).
  rewrite IHk at 1. simpl. ring.
Qed.

Lemma annuity_sum b k : (1 - b) * annuity b k = 1 - b ^ k.
Proof. induction k; simpl; nra. Qed.

Lemma annuity_range b k : 0 <= b <= 1 -> 0 <= annuity b k <= INR k.
Proof. intros. induction k; [simpl; lra | rewrite S_INR; simpl; nra]. Qed.

Lemma annuity_1 k : annuity 1 k = INR k.
Proof. induction k; [easy | rewrite S_INR; simpl; lra]. Qed.

(** * Limits of sequences *)

Lemma cv_const c : Un_cv (fun _ => c) c.
Proof. intros eps positive. exists O. intros. unfold R_dist. cases; lra. Qed.

Lemma cv_max u v l m : Un_cv u l -> Un_cv v m -> Un_cv (fun n => Rmax (u n) (v n)) (Rmax l m).
Proof.
  intros Hu Hv eps positive. destruct (Hu eps positive) as [N HN], (Hv eps positive) as [M HM].
  exists (N + M)%nat. intros n late. specialize (HN n ltac:(lia)). specialize (HM n ltac:(lia)).
  unfold R_dist in *. destruct (max_cases (u n) (v n)) as [[? ->] | [? ->]],
    (max_cases l m) as [[? ->] | [? ->]]; cases; lra.
Qed.

Lemma cv_power b : 0 <= b < 1 -> Un_cv (fun n => b ^ n) 0.
Proof.
  intros Hb eps positive. destruct (pow_lt_1_zero b ltac:(cases; lra) eps positive) as [N HN].
  exists N. intros n late. unfold R_dist. rewrite Rminus_0_r. now apply HN.
Qed.

(* A power of m falls faster than the count of its factors grows. *)
Lemma power_beats_count m scale eps : 0 <= m < 1 -> 0 <= scale -> 0 < eps ->
  exists k, scale * m ^ k * (1 + INR (S k) * (1 - m)) < eps.
Proof.
  intros Hm Hs positive. destruct (cv_power m Hm (eps / (4 * scale + 1))) as [n small].
  { apply Rdiv_lt_0_compat; lra. }
  specialize (small n (le_n n)). unfold R_dist in small. apply Rabs_def2 in small.
  assert (E : eps / (4 * scale + 1) * (4 * scale + 1) = eps) by (field; lra).
  assert (count : m ^ n * (1 + INR n * (1 - m)) <= 1).
  { clear - Hm. induction n; [simpl; lra |]. rewrite S_INR. simpl.
    assert (0 <= m ^ n * (1 - m)) by (generalize (power_range m n); nra).
    assert (0 <= (INR n + 1) * (1 - m)) by (generalize (pos_INR n); nra). nra. }
  exists (n + n)%nat. rewrite pow_add, S_INR, plus_INR. generalize (power_range m n ltac:(lra)). intros.
  assert (m ^ n * (1 + (INR n + INR n + 1) * (1 - m)) <= 4) by nra.
  assert (0 <= scale * m ^ n) by nra. assert (4 * (scale * m ^ n) < eps) by (clear count H0; nra).
  revert H0 H1 H2. clear. nra.
Qed.

Lemma cv_reciprocal : Un_cv (fun n => / INR (S n)) 0.
Proof.
  apply cv_infty_cv_0.
  intros M. destruct (archimedes 1 M) as [N HN]; [lra |]. exists N. intros n late.
  apply le_INR in late. rewrite S_INR. lra.
Qed.

(* Finds the limit of an expression from the limits of its parts. *)
Ltac converge :=
  unfold mix;
  repeat first
    [ apply cv_const | eassumption | apply cv_reciprocal | solve [eauto]
    | apply CV_minus | apply CV_plus | apply CV_mult | apply cv_max | apply cv_power ].

Lemma cv_le_eventually u v l m N :
  Un_cv u l -> Un_cv v m -> (forall n, (N <= n)%nat -> u n <= v n) -> l <= m.
Proof.
  intros Hu Hv below. apply Rnot_lt_le. intros above.
  destruct (Hu ((l - m) / 2)) as [A HA], (Hv ((l - m) / 2)) as [B HB]; try lra.
  specialize (HA (A + B + N)%nat ltac:(lia)). specialize (HB (A + B + N)%nat ltac:(lia)).
  specialize (below (A + B + N)%nat ltac:(lia)). unfold R_dist in *. cases; lra.
Qed.

Lemma cv_le {u v l m} : (forall n, u n <= v n) -> Un_cv u l -> Un_cv v m -> l <= m.
Proof. intros. eapply (cv_le_eventually u v _ _ O); auto. Qed.

Lemma cv_eq {u v l m} : (forall n, u n = v n) -> Un_cv u l -> Un_cv v m -> l = m.
Proof. intros same **. apply Rle_antisym; eapply cv_le; try eassumption; intros; rewrite same; lra. Qed.

Lemma cv_near u v error bound l : Un_cv v l -> Un_cv error 0 ->
  (forall n, Rabs (u n - v n) <= error n * bound) -> Un_cv u l.
Proof.
  intros Hv He near eps positive.
  assert (small : Un_cv (fun n => error n * bound) (0 * bound)) by converge.
  destruct (Hv (eps / 2)) as [A HA], (small (eps / 2)) as [B HB]; try lra.
  exists (A + B)%nat. intros n late. specialize (HA n ltac:(lia)). specialize (HB n ltac:(lia)).
  specialize (near n). unfold R_dist in *. cases; lra.
Qed.

(* A sequence whose steps shrink geometrically converges. *)
Lemma cv_geometric u b bound :
  0 <= b < 1 -> (forall n, Rabs (u (S n) - u n) <= b ^ n * bound) -> exists l, Un_cv u l.
Proof.
  intros Hb steps. set (C := bound / (1 - b)). assert (E : bound = (1 - b) * C) by (unfold C; field; lra).
  assert (HC : 0 <= C) by (specialize (steps O); simpl in steps; cases; nra).
  clearbody C. subst bound. destruct (growing_cv (fun n => u n - b ^ n * C)) as [l Hl].
  - intros n. specialize (steps n). apply abs_le in steps. simpl. lra.
  - exists (u O + C). intros y [n ->].
    assert (u n + b ^ n * C <= u O + C).
    { induction n; simpl; [lra |]. specialize (steps n). apply abs_le in steps. lra. }
    generalize (power_range b n). nra.
  - exists l. apply (cv_near _ _ (fun n => b ^ n) C _ Hl); [now apply cv_power |].
    intros n. generalize (power_range b n). intros. apply abs_le. nra.
Qed.

(** * The comparison principle *)

Lemma no_steady_rise (e : nat -> R) step bound :
  0 < step -> (forall k, e k + step <= e (S k)) -> ~ (forall k, e k <= bound).
Proof.
  intros positive rises capped. destruct (archimedes step (bound - e O) positive) as [n Hn].
  assert (e O + INR n * step <= e n).
  { clear Hn. induction n; [simpl; lra |]. rewrite S_INR. specialize (rises n). lra. }
  specialize (capped n). lra.
Qed.

(* A sequence that is bounded above is not positive, if each positive term forces a larger one. *)
Lemma comparison (e : nat -> R) b slack bound :
  0 <= b <= 1 -> 0 <= slack -> b < 1 \/ 0 < slack -> (forall k, e k <= bound) ->
  (forall k, e k <= 0 \/ e k <= b * e (S k) - slack) -> e O <= 0.
Proof.
  intros Hb Hs strict capped step. apply Rnot_lt_le. intros positive.
  assert (next : forall k, e O <= e k -> e k + ((1 - b) * e O + slack) <= e (S k)).
  { intros k large. destruct (step k); [lra |]. assert (0 < e (S k)) by nra.
    assert (e O <= e (S k)) by nra. nra. }
  apply (no_steady_rise e ((1 - b) * e O + slack) bound); [destruct strict; nra | | easy].
  intros k. apply next. induction k; [lra |]. specialize (next k IHk). nra.
Qed.

(** * Limits as the discount rises to 1 *)

Definition near_1 n := 1 - / INR (S n).

Lemma near_1_discount n : discount (near_1 n).
Proof.
  unfold discount, near_1. assert (1 <= INR (S n)) by (rewrite S_INR; generalize (pos_INR n); lra).
  generalize (Rinv_0_lt_compat (INR (S n))) (Rinv_r (INR (S n))). nra.
Qed.

Lemma near_1_cv : Un_cv near_1 1.
Proof. replace 1 with (1 - 0) by ring. unfold near_1. converge. Qed.

Lemma near_1_eventually from : from < 1 -> exists N, forall n, (N <= n)%nat -> from <= near_1 n < 1.
Proof.
  intros. destruct (near_1_cv (1 - from)) as [N HN]; [lra |]. exists N. intros n late.
  specialize (HN n late). destruct (near_1_discount n). unfold R_dist in HN. cases; lra.
Qed.

Lemma tends_cv f l : tends_at_1 f l -> Un_cv (fun n => f (near_1 n)) l.
Proof.
  intros tends eps positive. destruct (tends eps positive) as (from & below & close).
  destruct (near_1_eventually from below) as [N HN]. exists N. intros n late. apply close. auto.
Qed.

Lemma lipschitz_tends f from L : from < 1 -> 0 < L ->
  (forall b b', from <= b < 1 -> from <= b' < 1 -> f b - f b' <= L * Rabs (b - b')) ->
  tends_at_1 f (limit_at_1 f).
Proof.
  intros below positive lipschitz.
  assert (close : forall eps, 0 < eps -> exists near, near < 1 /\
    forall b b', near <= b < 1 -> near <= b' < 1 -> f b - f b' <= eps / 2).
  { intros eps Heps. set (width := eps / 2 / L).
    assert (E : L * width = eps / 2) by (unfold width; field; lra). assert (0 < width) by nra.
    exists (Rmax from (1 - width)). split; [cases; lra |]. intros b b' Hb Hb'.
    generalize (Rmax_l from (1 - width)) (Rmax_r from (1 - width)). intros.
    specialize (lipschitz b b' ltac:(lra) ltac:(lra)).
    assert (Rabs (b - b') <= width) by (apply abs_le; lra). nra. }
  destruct (R_complete (fun n => f (near_1 n))) as [l Hl].
  { intros eps Heps. destruct (close eps Heps) as (near & Hnear & within).
    destruct (near_1_eventually near Hnear) as [N HN]. exists N. intros n k Hn Hk.
    generalize (within _ _ (HN n Hn) (HN k Hk)) (within _ _ (HN k Hk) (HN n Hn)).
    unfold R_dist. cases; lra. }
  replace (limit_at_1 f) with l by (symmetry; now apply limit_eq). intros eps Heps.
  destruct (close eps Heps) as (near & Hnear & within). exists near. split; [easy |]. intros b Hb.
  destruct (near_1_eventually near Hnear) as [N HN].
  assert (f b - l <= eps / 2).
  { apply (cv_le_eventually (fun n => f b - f (near_1 n)) (fun _ => eps / 2) _ _ N); converge. }
  assert (l - f b <= eps / 2).
  { apply (cv_le_eventually (fun n => f (near_1 n) - f b) (fun _ => eps / 2) _ _ N); converge. }
  cases; lra.
Qed.

Lemma continuous_tends f : continuity_pt f 1 -> tends_at_1 f (f 1).
Proof.
  intros continuous eps positive. destruct (continuous eps positive) as (width & Hw & close).
  exists (1 - width / 2). split; [lra |]. intros b Hb. apply (close b).
  repeat split; [lra |]. simpl. unfold R_dist. cases; lra.
Qed.

Lemma annuity_continuous k : continuity (fun b => annuity b k).
Proof.
  induction k; simpl; [reg |].
  apply (continuity_plus (fun _ => 1) (fun b => b * annuity b k)); [reg |].
  apply (continuity_mult (fun b => b)); [reg | easy].
Qed.

(** * A Lipschitz function that changes sign on [0, 1] has a zero there *)

Lemma has_zero f L : 0 < L -> f 1 <= 0 <= f 0 ->
  (forall x y, probability x -> probability y -> f x - f y <= L * Rabs (x - y)) ->
  exists t, probability t /\ f t = 0.
Proof.
  intros positive signs lipschitz. set (clamp x := Rmax 0 (Rmin x 1)).
  assert (inside : forall x, probability (clamp x)) by (intros; unfold probability, clamp; cases; lra).
  assert (same : forall x, 0 <= x <= 1 -> clamp x = x) by (intros; unfold clamp; cases; lra).
  destruct (IVT_cor (fun x => f (clamp x)) 0 1) as (t & Ht & zero).
  - intros x eps Heps. exists (eps / L). split; [now apply Rdiv_lt_0_compat |]. intros y [_ close].
    simpl in *. unfold R_dist in *. assert (E : L * (eps / L) = eps) by (field; lra).
    assert (Rabs (clamp y - clamp x) <= Rabs (y - x)) by (clear; unfold clamp; apply abs_le; cases; lra).
    generalize (lipschitz _ _ (inside x) (inside y)) (lipschitz _ _ (inside y) (inside x)).
    rewrite (Rabs_minus_sym (clamp x)). intros. apply Rabs_def1; nra.
  - lra.
  - rewrite !same by lra. nra.
  - exists t. now rewrite same in zero.
Qed.
