(* A theorem whose premises nothing meets is true, and says nothing. [applied theorem] rules that
   out. It demands values that meet every premise on the way to each conclusion of the theorem,
   however deeply the premise is nested. The demand is read off the theorem itself, so an example
   cannot skip a premise or a conclusion, or be about anything else. *)
From Coq Require Import Lia Lra Reals.
From Whittle Require Import Statements.
Local Open Scope R_scope.

(* [reaches turn n proof] says that the proof can be taken apart until a plain fact is left. At the
   n-th conjunction on the way, [turn n] says whether to go on with the first part or the second. *)
Inductive reaches (turn : nat -> bool) (n : nat) : forall P : Prop, P -> Prop :=
  (* A variable needs a value, and a premise needs a proof. *)
  | instance (T : Type) (P : T -> Prop) (proof : forall x, P x) x :
      reaches turn n (P x) (proof x) -> reaches turn n (forall x, P x) proof
  | conjunction (P Q : Prop) (proof : P /\ Q) :
      (turn n = true -> reaches turn (S n) P (proj1 proof)) ->
      (turn n = false -> reaches turn (S n) Q (proj2 proof)) -> reaches turn n (P /\ Q) proof
  (* The theorem chooses what exists, so the example must serve for every choice. *)
  | existence (T : Type) (P : T -> Prop) (proof : exists x, P x) :
      (forall x (part : P x), reaches turn n (P x) part) -> reaches turn n (exists x, P x) proof
  (* Each side of an equivalence is a premise of the other, so one of them must hold. *)
  | equivalence (P Q : Prop) (proof : P <-> Q) : P \/ Q -> reaches turn n (P <-> Q) proof
  | equal (T : Type) (x y : T) (proof : x = y) : reaches turn n (x = y) proof
  | less x y (proof : x < y) : reaches turn n (x < y) proof
  | at_most x y (proof : x <= y) : reaches turn n (x <= y) proof
  | not_at_most x y (proof : ~ x <= y) : reaches turn n (~ x <= y) proof
  | converges u l (proof : Un_cv u l) : reaches turn n (Un_cv u l) proof.

Definition applied {P : Prop} (theorem : P) := forall turn, reaches turn 0 P theorem.

(** * Tactics for the examples *)

Create HintDb premises.

(* Proves a premise about given numbers. *)
Ltac premise :=
  solve [ assumption | auto with premises
        | repeat match goal with
          | known : ?turn ?n = _ |- context [?turn ?n] => rewrite known
          | |- context [if ?turn ?n then _ else _] => destruct (turn n)
          end;
          autounfold with premises; simpl; first [lra | lia | easy] ].

#[export] Hint Unfold probability discount : premises.

(* Goes on until a value is needed. A premise that it cannot prove is left as a goal. *)
Ltac advance :=
  let next := idtac; lazymatch goal with |- reaches _ _ _ ?part =>
    let fact := fresh "fact" in generalize part; intros fact; advance end in
  cbv beta zeta;
  lazymatch goal with |- reaches ?turn ?n ?claim ?proof =>
    lazymatch claim with
    | _ = _ => apply equal
    | _ < _ => apply less
    | _ <= _ => apply at_most
    | ~ _ => apply not_at_most
    | Un_cv _ _ => apply converges
    | _ <-> _ => apply equivalence; try first [right; premise | left; premise]
    | ?P /\ ?Q => apply (conjunction turn n P Q proof); intro; next
    | ex ?P => apply (existence turn n _ P proof); intro; intro; advance
    | forall x : ?T, @?P x =>
      lazymatch type of T with
      | Prop => let met := fresh "met" in
                assert (met : T); [try premise | apply (instance turn n T P proof met); next]
      | _ => idtac
      end
    | _ => let unfolded := eval red in claim in change (reaches turn n unfolded proof); advance
    end
  end.

(* Gives each value of a tuple in turn to the next variable, wherever that has the right type. *)
Ltac given values :=
  lazymatch values with
  | (?first, ?last) => given first; given last
  | _ => try lazymatch goal with |- reaches ?turn ?n (forall x : ?T, @?P x) ?proof =>
      apply (instance turn n T P proof values); generalize (proof values); intro; advance end
  end.

(* The last real number that the theorem has said to exist. *)
Ltac given_witness := try match goal with t : R |- _ => given t end.

(* The last two variables of [tends_at_1]. *)
Ltac near_the_limit := given 1; given_witness.
