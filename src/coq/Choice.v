(* Two ways to name a number by a property. Statements.v says all that a reader needs of them. *)
From Coq Require Import Classical ClassicalDedekindReals Lia Reals.
Local Open Scope R_scope.

Definition decide (P : Prop) : {P} + {~ P}.
Proof. destruct (sig_not_dec P); [left; now apply NNPP | now right]. Qed.

Lemma limit_named (u : nat -> R) : {l | forall l', Un_cv u l' -> l = l'}.
Proof.
  destruct (decide (Cauchy_crit u)) as [cauchy | diverges].
  - destruct (R_complete u cauchy) as [l Hl]. exists l. intros l'. now apply UL_sequence.
  - exists 0. intros l' Hl. elim diverges. apply CV_Cauchy. now exists l'.
Qed.

(* The limit of a sequence, if it has one. *)
Definition limit (u : nat -> R) : R := proj1_sig (limit_named u).

Lemma limit_eq u l : Un_cv u l -> limit u = l.
Proof. apply (proj2_sig (limit_named u)). Qed.

Definition is_least (P : nat -> Prop) (k : nat) := P k /\ forall j, (j < k)%nat -> ~ P j.

Lemma least_named (P : nat -> Prop) : {k | is_least P k} + {forall k, ~ P k}.
Proof.
  destruct (sig_forall_dec (fun k => ~ P k) (fun k => decide _)) as [[n Hn] | none]; [left | now right].
  assert (search : forall n, {k | is_least P k} + {forall j, (j < n)%nat -> ~ P j}).
  { clear. induction n as [|n [found | before]]; [right; lia | now left |].
    destruct (decide (P n)); [left; now exists n | right].
    intros j Hj. destruct (Nat.eq_dec j n) as [-> |]; [easy | apply before; lia]. }
  destruct (search (S n)) as [found | before]; [easy |]. elim Hn. apply before. lia.
Qed.

(* The least number with a property, or [None] if no number has it. *)
Definition least (P : nat -> Prop) : option nat :=
  match least_named P with inleft found => Some (proj1_sig found) | inright _ => None end.

Lemma least_spec P : match least P with Some k => is_least P k | None => forall k, ~ P k end.
Proof. unfold least. now destruct (least_named P) as [[k Hk] | none]. Qed.

Lemma least_some P k : is_least P k -> least P = Some k.
Proof.
  intros [holds first]. generalize (least_spec P). destruct (least P) as [j |].
  - intros [holds' first']. f_equal. specialize (first j). specialize (first' k).
    destruct (Nat.lt_total j k) as [? | [? | ?]]; tauto.
  - intros none. now elim (none k).
Qed.

Lemma least_none P : (forall k, ~ P k) -> least P = None.
Proof.
  intros none. generalize (least_spec P). destruct (least P) as [k |]; [| easy].
  intros [holds _]. now elim (none k).
Qed.

Lemma least_ext P Q : (forall k, P k <-> Q k) -> least P = least Q.
Proof.
  intros same. generalize (least_spec Q). destruct (least Q) as [k |].
  - intros [holds first]. apply least_some. split; intros; rewrite same; auto.
  - intros none. apply least_none. intros k. now rewrite same.
Qed.
