(* The Bellman operator is a contraction, so V exists and is its only bounded fixed point. *)
From Coq Require Import Lia Lra Psatz Reals.
From Whittle Require Import Choice Statements Analysis Orbits.
Local Open Scope R_scope.

Section Discounted.
Variables (a : arm) (b s : R).
Hypothesis Hb : discount b.
Local Notation backup := (backup a b s).
Local Notation iterate := (iterate a b s).
Local Notation V := (V a b s).

Lemma contraction U U' D x : probability x ->
  (forall y, probability y -> Rabs (U y - U' y) <= D) -> Rabs (backup U x - backup U' x) <= b * D.
Proof.
  intros Hx near. generalize (near (z a) ltac:(auto)) (near (g a x) ltac:(auto)).
  rewrite !abs_le. destruct Hb. unfold Statements.backup. intros. cases; nra.
Qed.

Lemma iterates_near U U' D n x : probability x ->
  (forall y, probability y -> Rabs (U y - U' y) <= D) ->
  Rabs (iterate U n x - iterate U' n x) <= b ^ n * D.
Proof.
  intros Hx near. revert x Hx. induction n; intros x Hx; simpl.
  - rewrite Rmult_1_l. auto.
  - rewrite Rmult_assoc. now apply contraction.
Qed.

Lemma V_cv x : probability x -> Un_cv (fun n => iterate (fun _ => 0) n x) (V x).
Proof.
  intros Hx. destruct (cv_geometric (fun n => iterate (fun _ => 0) n x) b (1 + Rabs s) Hb) as [l Hl].
  - intros n. revert x Hx. induction n; intros x Hx.
    + simpl. unfold Statements.backup. generalize (r_range a x Hx). intros. apply abs_le. cases; lra.
    + change (b ^ S n) with (b * b ^ n). rewrite Rmult_assoc. now apply contraction.
  - unfold Statements.V. now rewrite (limit_eq _ l).
Qed.

Lemma V_equation x : probability x -> V x = backup V x.
Proof.
  intros Hx. apply (UL_sequence (fun n => iterate (fun _ => 0) (S n) x)).
  - intros eps positive. destruct (V_cv x Hx eps positive) as [N HN]. exists N. intros. apply HN. lia.
  - generalize (V_cv (z a) ltac:(auto)) (V_cv (g a x) ltac:(auto)). intros.
    simpl. unfold Statements.backup. converge.
Qed.

Lemma V_bounded : bounded V.
Proof.
  destruct Hb. set (C := (1 + Rabs s) / (1 - b)).
  assert (E : (1 - b) * C = 1 + Rabs s) by (unfold C; field; lra). clearbody C.
  assert (0 <= C) by (generalize (Rabs_pos s); nra). exists C.
  assert (all : forall n x, probability x -> - C <= iterate (fun _ => 0) n x <= C).
  { induction n; intros x Hx; simpl; [lra |]. unfold Statements.backup.
    generalize (IHn (z a) ltac:(auto)) (IHn (g a x) ltac:(auto)) (r_range a x Hx). intros. cases; nra. }
  intros x Hx. generalize (V_cv x Hx). intros. apply abs_le. split.
  - apply (cv_le (fun n => proj1 (all n x Hx))); converge.
  - apply (cv_le (fun n => proj2 (all n x Hx))); converge.
Qed.

Lemma iteration_converges U x : bounded U -> probability x -> Un_cv (fun n => iterate U n x) (V x).
Proof.
  intros [D HD] Hx. apply (cv_near _ _ (fun n => b ^ n) D _ (V_cv x Hx)); [now apply cv_power |].
  intros n. apply iterates_near; [easy |]. intros. rewrite Rminus_0_r. auto.
Qed.

Lemma V_unique U x : bounded U -> (forall y, probability y -> U y = backup U y) ->
  probability x -> U x = V x.
Proof.
  intros bound fixed Hx. apply (@cv_eq (fun _ => U x) (fun n => iterate U n x));
    [| apply cv_const | now apply iteration_converges].
  intros n. revert x Hx. induction n; intros x Hx; simpl; [easy |].
  rewrite (fixed x Hx). unfold Statements.backup. now rewrite <- !IHn by auto.
Qed.

End Discounted.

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
  - destruct (V_bounded a b s Hb) as [C HC]. exists (2 * C). intros x Hx. rewrite u_discounted by easy.
    generalize (HC x Hx) (HC (z a) ltac:(auto)). rewrite !abs_le. nra.
  - intros x Hx. unfold net. rewrite !u_discounted, gain_discounted by easy.
    rewrite (V_equation a b s Hb x Hx). unfold backup. cases; lra.
  - unfold net. rewrite u_discounted, gain_discounted by easy. ring.
Qed.
