(* Swapping the names of the two hidden states changes no index and no value. *)
From Coq Require Import Lra Reals.
From Whittle Require Import Choice Formulas Statements Analysis Reset Index.
Local Open Scope R_scope.

Lemma names_do_not_matter : renaming.
Proof.
  intros a a' b s x other E0 E1 E01 E10.
  assert (same_r : forall y, r a' (1 - y) = r a y) by (intros; unfold r; rewrite E0, E1; ring).
  assert (same_g : forall y, g a' (1 - y) = 1 - g a y) by (intros; unfold g; rewrite E01, E10; ring).
  assert (same_z : z a' = 1 - z a) by (unfold z; destruct (type a), (type a'); try easy; ring).
  assert (orbit : forall k, r a' (rests a' k (z a')) = r a (rests a k (z a))).
  { intros k. rewrite <- same_r. f_equal. induction k; simpl; [easy | now rewrite IHk]. }
  split.
  - destruct (W_cases a x) as [(below & _ & ->) | (K & past & first & ->)].
    + rewrite W_never; [easy |]. intros k. now rewrite orbit, same_r.
    + rewrite (W_waits a' _ b K); intros; unfold tie; rewrite orbit, ?same_g, !same_r; auto.
  - intros Hb Hx. apply (@cv_eq (fun n => iterate a' b s (fun _ => 0) n (1 - x)) (fun n => iterate a b s (fun _ => 0) n x)).
    + intros n. clear Hx. revert x. induction n; intros x; simpl; [easy |]. unfold backup.
      now rewrite same_r, same_g, same_z, !IHn.
    + apply V_cv; [easy | unfold probability in *; lra].
    + now apply V_cv.
Qed.
