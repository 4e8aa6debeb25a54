(* A certificate for one discounted restless bandit arm. Check it with: coqc FILE.v
   It needs only the standard library of Coq 8.16. To know what is proved, read parts 1 to 3.
   Coq checks the rest. To see that it assumes only the axioms of its real numbers, add the line
   "Print Assumptions certificate." at the end. *)
From Coq Require Import List ZArith QArith Qabs Qreals Reals Lra Lia Bool.
Import ListNotations.
Local Open Scope R_scope.

(** * 1. The model *)

(* An action earns a reward and moves the state. A move is a next state with a weight, and its
   chance is that weight over the sum of the weights. States are numbered from 0. *)
Record action := Action { reward : Q; moves : list (nat * Z) }.
Record state := State { on_rest : action; on_play : action }.
Record arm := Arm { discount : Q; states : list state }.

Definition size (a : arm) : nat := length (states a).
Definition state_at (a : arm) (i : nat) : state :=
  nth i (states a) (State (Action 0 []) (Action 0 [])).

Fixpoint total (m : list (nat * Z)) : Z :=
  match m with [] => 0%Z | (_, w) :: more => (w + total more)%Z end.
Fixpoint weighted (m : list (nat * Z)) (V : nat -> R) : R :=
  match m with [] => 0 | (j, w) :: more => IZR w * V j + weighted more V end.

(* What an action is worth if each next state j is worth V j. A rest also earns the subsidy s. *)
Definition worth (a : arm) (x : action) (V : nat -> R) : R :=
  Q2R (reward x) + Q2R (discount a) * (weighted (moves x) V / IZR (total (moves x))).
Definition play (a : arm) (V : nat -> R) (i : nat) : R := worth a (on_play (state_at a i)) V.
Definition rest (a : arm) (s : R) (V : nat -> R) (i : nat) : R :=
  s + worth a (on_rest (state_at a i)) V.

(* V solves the Bellman equation at the subsidy s. *)
Definition optimal (a : arm) (s : R) (V : nat -> R) : Prop :=
  forall i, (i < size a)%nat -> V i = Rmax (play a V i) (rest a s V i).

(* In state i at the subsidy s, resting is optimal, or else playing is strictly better.
   Each says that the Bellman equation has a solution, and speaks of all its solutions. *)
Definition rests (a : arm) (s : R) (i : nat) : Prop :=
  (exists V, optimal a s V) /\ forall V, optimal a s V -> play a V i <= rest a s V i.
Definition plays (a : arm) (s : R) (i : nat) : Prop :=
  (exists V, optimal a s V) /\ forall V, optimal a s V -> rest a s V i < play a V i.

(* The set of states in which resting is optimal only grows with the subsidy. *)
Definition indexable (a : arm) : Prop :=
  forall i s t, (i < size a)%nat -> s <= t -> rests a s i -> rests a t i.

(* The index of a state is the least subsidy at which resting is optimal there.
   This says that the index of each state lies between its pair of bounds. *)
Definition indices_within (a : arm) (bounds : list (Q * Q)) : Prop :=
  length bounds = size a /\
  forall i lower upper, nth_error bounds i = Some (lower, upper) ->
  forall s : R, (s < Q2R lower -> plays a s i) /\ (Q2R upper <= s -> rests a s i).

(* How a move is written below. Coq reads a long number much faster if it keeps the digits as they
   stand, and turns them into an integer only when it computes. *)
Inductive digits := Digits (w : Number.int).
Definition written (d : digits) := let (w) := d in w.
Declare Scope digits_scope.
Bind Scope digits_scope with digits.
Number Notation digits Digits written : digits_scope.
Definition whole (d : digits) : Z := Z.of_num_int (written d).
Definition to (next weight : digits) : nat * Z := (Z.to_nat (whole next), whole weight).
