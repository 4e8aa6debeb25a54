(* The index in fractions, which Coq can evaluate, and the proof that it is W. *)
From Coq Require Import Bool List Lia Lra QArith Qabs Qreals Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset Index.
From Whittle Require Vectors.

Section Vector.
Variable v : Vectors.vector.
Local Open Scope Q_scope.
Local Notation shipped formula :=
  (formula (Vectors.rho0 v) (Vectors.rho1 v) (Vectors.p01 v) (Vectors.p10 v) (Vectors.beta v)).
Local Notation x := (Vectors.belief v).

Definition reward := shipped Fraction.reward.
Definition reset : Q := if Vectors.is_type_a v then 1 else 0.
Definition no_better y := Qle_bool (reward y) (reward x).

(* This form of a rest uses the belief once, so that its digits grow only linearly. *)
Definition rest y := Qred (1 - Vectors.p01 v - Vectors.p10 v) * y + Vectors.p10 v.

Fixpoint search (fuel : nat) (discount annuity y : Q) : option Q :=
  if no_better y then
    match fuel with
    | O => None
    | S fuel => search fuel (Vectors.beta v * discount) (1 + Vectors.beta v * annuity) (rest y)
    end
  else Some (shipped Fraction.index x (if no_better (rest x) then x else rest x) discount annuity y).

Definition fraction_index : option Q :=
  if no_better (rest x) && no_better reset && no_better (rest reset) then Some (reward x)
  else search Vectors.longest_wait 1 0 reset.

Definition is_probability q := Qle_bool 0 q && Qle_bool q 1.

Definition passes_check :=
  forallb is_probability (Vectors.rho0 v :: Vectors.rho1 v :: Vectors.p01 v :: Vectors.p10 v :: nil) &&
  match fraction_index with
  | None => false
  | Some w => Qle_bool (Qabs (w - Vectors.expected v)) (5e-20 * Qabs w) &&
              match Vectors.exact v with Some fraction => Qeq_bool w fraction | None => true end
  end.

Local Open Scope R_scope.

Lemma Q2R_zero : Q2R 0 = 0.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. unfold Q2R. simpl. lra. Qed.

Ltac into_reals := repeat (rewrite Q2R_plus || rewrite Q2R_minus || rewrite Q2R_mult); rewrite ?Q2R_zero, ?Q2R_one.

Lemma Qle_real p q : Qle_bool p q = true <-> Q2R p <= Q2R q.
Proof. rewrite Qle_bool_iff. split; [apply Qle_Rle | apply Rle_Qle]. Qed.

Lemma Qabs_real q : Q2R (Qabs q) = Rabs (Q2R q).
Proof.
  apply Qabs_case; intros sign; apply Qle_Rle in sign; rewrite Q2R_zero in sign; rewrite ?Q2R_opp; cases; lra.
Qed.

Section Arm.
Variable a : arm.
Hypothesis same_type : type a = (if Vectors.is_type_a v then A else B).
Hypothesis same_rho0 : rho0 a = Q2R (Vectors.rho0 v).
Hypothesis same_rho1 : rho1 a = Q2R (Vectors.rho1 v).
Hypothesis same_p01 : p01 a = Q2R (Vectors.p01 v).
Hypothesis same_p10 : p10 a = Q2R (Vectors.p10 v).
Local Notation b := (Q2R (Vectors.beta v)).

Lemma reward_real y : Q2R (reward y) = r a (Q2R y).
Proof. unfold reward, Fraction.reward, r. into_reals. rewrite same_rho0, same_rho1. ring. Qed.

Lemma rest_real y : Q2R (rest y) = g a (Q2R y).
Proof. unfold rest, g. into_reals. rewrite (Qeq_eqR _ _ (Qred_correct _)). into_reals. rewrite same_p01, same_p10. ring. Qed.

Lemma reset_real : Q2R reset = z a.
Proof. unfold reset, z. rewrite same_type. destruct (Vectors.is_type_a v); now into_reals. Qed.

Lemma no_better_real y : reflect (r a (Q2R y) <= r a (Q2R x)) (no_better y).
Proof. apply iff_reflect. unfold no_better. now rewrite Qle_real, !reward_real. Qed.

Lemma search_real fuel : forall k discount sum y w,
  Q2R discount = b ^ k -> Q2R sum = annuity b k -> Q2R y = rests a k (z a) ->
  (forall j, (j < k)%nat -> ~ r a (Q2R x) < r a (rests a j (z a))) ->
  search fuel discount sum y = Some w -> W a b (Q2R x) = Q2R w.
Proof.
  induction fuel as [fuel IH] using lt_wf_ind. intros k discount sum y w Ed Es Ey first.
  assert (unfolded : search fuel discount sum y = if no_better y then
      match fuel with O => None | S fuel => search fuel (Vectors.beta v * discount) (1 + Vectors.beta v * sum) (rest y) end
    else Some (shipped Fraction.index x (if no_better (rest x) then x else rest x) discount sum y)) by now destruct fuel.
  rewrite unfolded. clear unfolded. destruct (no_better_real y) as [waits | past]; rewrite Ey in *.
  - destruct fuel as [| fuel]; [easy |]. apply (IH fuel (le_n _) (S k)).
    + into_reals. now rewrite Ed.
    + into_reals. now rewrite Es.
    + now rewrite rest_real, Ey.
    + intros j early. destruct (Nat.eq_dec j k) as [-> |]; [lra | apply first; lia].
  - intros [= <-]. unfold W. rewrite (least_some _ k) by (split; [lra | easy]).
    unfold Real.index, Fraction.index, better. into_reals. rewrite Ed, Es, Ey, same_rho0, same_rho1.
    destruct (no_better_real (rest x)); rewrite rest_real in *; destruct (Rlt_dec _ _); lra.
Qed.

Lemma fraction_index_real w : fraction_index = Some w -> W a b (Q2R x) = Q2R w.
Proof.
  unfold fraction_index. destruct (_ && _) eqn:never.
  - intros [= <-]. rewrite !andb_true_iff, <- !(reflect_iff _ _ (no_better_real _)), !rest_real, reset_real in never.
    rewrite reward_real. now apply W_never, never_passes.
  - apply (search_real _ O); [apply Q2R_one | apply Q2R_zero | apply reset_real | lia].
Qed.

End Arm.

Lemma is_probability_real q : is_probability q = true -> probability (Q2R q).
Proof. unfold is_probability. now rewrite andb_true_iff, !Qle_real, Q2R_zero, Q2R_one. Qed.

End Vector.

Lemma all_pass : forallb passes_check Vectors.all = true.
Proof. vm_compute. reflexivity. Qed.

Lemma vectors_hold : vectors_are_right.
Proof.
  intros v listed. pose proof (proj1 (forallb_forall _ _) all_pass v listed) as check.
  apply andb_prop in check. destruct check as [ranges answer]. rewrite forallb_forall in ranges.
  unshelve eexists (Arm (if Vectors.is_type_a v then A else B) (Q2R (Vectors.rho0 v)) (Q2R (Vectors.rho1 v))
    (Q2R (Vectors.p01 v)) (Q2R (Vectors.p10 v)) _).
  { split; [| split; [| split]]; apply is_probability_real, ranges; simpl; auto. }
  do 5 (split; [reflexivity |]). destruct (fraction_index v) as [w |] eqn:found; [| easy].
  rewrite (fraction_index_real v _) with (w := w) by easy. apply andb_prop in answer. destruct answer as [near exact].
  split.
  - apply Qle_real in near. now rewrite Q2R_mult, !Qabs_real, Q2R_minus in near.
  - intros fraction given. rewrite given in exact. now apply Qeq_eqR, Qeq_bool_eq.
Qed.
