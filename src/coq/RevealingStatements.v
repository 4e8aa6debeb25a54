(* Everything that is proved of an arm that a play reveals or resets. There is no proof in this file:
   RevealingTheorems.v proves each [Definition ... : Prop] under the same name, for every such arm.

   The general words, such as [probability], [discount], [event] and [indexable], are those of
   Statements.v. The arm, its values and its index are defined anew. [Revealing.index] and the other
   names in [Revealing] are the formulas that the library ships, printed into Formulas.v. *)
From Coq Require Import List Reals.
From Whittle Require Import Choice Formulas Statements.
Local Open Scope R_scope.

(* A play earns rho0 or rho1, and a rest earns rest0 or rest1, by the hidden state. A play gives the
   signal [Liked] with chance signal0 or signal1; nothing else is seen. The state then moves, by
   play01 and play10 after a play, and by p01 and p10 after a rest. Either the signal shows the
   state, or a play resets the arm: where it leads does not depend on the state. *)
Record arm := Arm
  { rho0 : R; rho1 : R; rest0 : R; rest1 : R;
    p01 : R; p10 : R; play01 : R; play10 : R; signal0 : R; signal1 : R;
    in_range : probability p01 /\ probability p10 /\ probability play01 /\ probability play10 /\
               probability signal0 /\ probability signal1;
    reveals : signal0 = 0 /\ signal1 = 1 \/ signal0 = 1 /\ signal1 = 0 \/ play01 + play10 = 1 }.

(* The mean of two numbers, of which the first has the chance x. *)
Definition mean x first second := x * first + (1 - x) * second.

(* The effect of k rests: beta^k, their annuity, and the belief reached. A formula takes these three. *)
Record wait := Wait { factor : R; rested : R; reached : R }.
Definition passing {T} w (formula : R -> R -> R -> T) := formula (factor w) (rested w) (reached w).

Section EveryArm.
Variable a : arm.
Local Notation rho0 := (rho0 a).
Local Notation rho1 := (rho1 a).
Local Notation rest0 := (rest0 a).
Local Notation rest1 := (rest1 a).
Local Notation p01 := (p01 a).
Local Notation p10 := (p10 a).
Local Notation play01 := (play01 a).
Local Notation play10 := (play10 a).
Local Notation shipped formula beta := (formula rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta).

(** * The hidden-state process. Throughout, s is the subsidy that is added to what a rest earns. *)

(* The expected discounted reward of n more steps, given the past and the hidden state now. *)
Fixpoint total beta s (plays : list event -> R) n past now :=
  match n with
  | O => 0
  | S n =>
    let by_state (in_0 in_1 : R) := match now with State0 => in_0 | State1 => in_1 end in
    let onward event to_0 :=
      beta * mean to_0 (total beta s plays n (event :: past) State0)
                       (total beta s plays n (event :: past) State1) in
    let played event := onward event (by_state (1 - play01) play10) in
    mean (plays past)
      (by_state rho0 rho1 + mean (by_state (signal0 a) (signal1 a)) (played Liked) (played Disliked))
      (s + by_state rest0 rest1 + onward Rested (by_state (1 - p01) p10))
  end.

(* The same for the first n steps, when the arm starts in state 0 with chance x. *)
Definition earned beta s plays x n :=
  mean x (total beta s plays n nil State0) (total beta s plays n nil State1).

(** * Beliefs, values and the index *)

Definition z0 := 1 - play01.                      (* the belief after a play in state 0 *)
Definition z1 := play10.                          (* the belief after a play in state 1 *)
Definition g x := mean x (1 - p01) p10.           (* the belief after a rest *)
Fixpoint rests k x := match k with O => x | S j => g (rests j x) end.

(* The policy that tracks the belief from x, and plays where a rule says so. *)
Fixpoint belief x past :=
  match past with
  | nil => x
  | Rested :: earlier => g (belief x earlier)
  | Liked :: _ => if Rlt_dec (signal0 a) (signal1 a) then z1 else z0
  | Disliked :: _ => if Rlt_dec (signal0 a) (signal1 a) then z0 else z1
  end.
Definition follow (rule : R -> bool) x past := if rule (belief x past) then 1 else 0.

Definition playing beta (U : R -> R) x := mean x rho0 rho1 + beta * mean x (U z0) (U z1).
Definition resting beta s (U : R -> R) x := s + mean x rest0 rest1 + beta * U (g x).
Definition backup beta s U x := Rmax (playing beta U x) (resting beta s U x).
Fixpoint iterate beta s U n := match n with O => U | S n => backup beta s (iterate beta s U n) end.
Definition V beta s x := limit (fun n => iterate beta s (fun _ => 0) n x).
Definition V1 beta s := playing beta (V beta s).          (* the value of playing *)
Definition V0 beta s := resting beta s (V beta s).        (* the value of resting *)

Definition tilt beta := shipped Revealing.tilt beta.
Definition premium beta x := shipped Revealing.premium beta x.
Definition for_ever beta s x := shipped Revealing.restForEver beta x s.

(* The belief y lies strictly beyond x: above it if t is positive, and below it if t is negative. *)
Definition beyond t x y := 0 < t * (y - x).
Definition drift t x := if Rlt_dec 0 (t * (g x - x)) then g x - x else 0.
Definition lead t beta x y :=
  match least (fun k => beyond t x (rests k y)) with
  | Some k => shipped Revealing.lead beta x (drift t x) (beta ^ k) (annuity beta k) (rests k y)
  | None => 0
  end.

(* The index that the library ships. Beta 1 is average reward. *)
Definition W beta x :=
  shipped Revealing.index beta x (lead (tilt beta) beta x z0) (lead (tilt beta) beta x z1).

(** * V is the optimal value, and W is the Whittle index *)

Definition revealing_optimal_value : Prop := forall beta s x, discount beta -> probability x ->
  (forall plays, is_policy plays -> exists v, Un_cv (earned beta s plays x) v /\ v <= V beta s x) /\
  let below_index y := if Rlt_dec s (W beta y) then true else false in
  Un_cv (earned beta s (follow below_index x) x) (V beta s x).

Definition revealing_bellman_equation : Prop := forall beta s, discount beta ->
  let solves U := forall x, probability x -> U x = backup beta s U x in
  bounded (V beta s) /\ solves (V beta s) /\
  forall U x, bounded U -> probability x ->
    Un_cv (fun n => iterate beta s U n x) (V beta s x) /\ (solves U -> U x = V beta s x).

Definition revealing_index : Prop := forall beta s x, discount beta -> probability x ->
  (V1 beta s x <= V0 beta s x <-> W beta x <= s) /\ (V1 beta s x = V0 beta s x <-> s = W beta x).

Definition revealing_indexable : Prop := forall beta, discount beta ->
  indexable (fun s x => V1 beta s x <= V0 beta s x).

(* At every subsidy the advantage of playing slopes as the tilt does, and so does the index. So the
   beliefs that play lie on one side of a threshold, and the tilt says which side. With no tilt, the
   premium is the same at every belief, and is the index. *)
Definition revealing_side : Prop := forall beta s x y, discount beta ->
  probability x -> probability y ->
  let advantage x := V1 beta s x - V0 beta s x in
  (beyond (tilt beta) x y -> advantage x < advantage y /\ W beta x < W beta y) /\
  (tilt beta = 0 -> advantage x = advantage y /\ W beta x = premium beta y).

(* The second bound is on the surplus over resting for ever. *)
Definition revealing_lipschitz : Prop := forall beta s x y, discount beta ->
  probability x -> probability y ->
  let by_play slope := Rabs slope / (1 - beta * Rabs (1 - play01 - play10)) in
  let by_rest slope := Rabs slope / (1 - beta * Rabs (1 - p01 - p10)) in
  let surplus x := V beta s x - for_ever beta s x in
  Rabs (V beta s x - V beta s y)
    <= Rmax (by_play (rho0 - rho1)) (by_rest (rest0 - rest1)) * Rabs (x - y) /\
  Rabs (surplus x - surplus y) <= by_play (tilt beta) * Rabs (x - y).

Definition revealing_subsidy : Prop := forall beta s s' x, discount beta -> probability x -> s <= s' ->
  0 <= V beta s' x - V beta s x <= (s' - s) / (1 - beta).

(** * Average reward *)

Definition both_move := 0 < p01 + p10 /\ 0 < play01 + play10.
Definition for_beta_near_1 (P : R -> Prop) := exists near, near < 1 /\ forall beta, near <= beta < 1 -> P beta.

(* The index tends to the same formula at beta 1. So that number says which action is best at every
   discount near enough to 1. *)
Definition revealing_average : Prop := both_move -> forall x, probability x ->
  tends_at_1 (fun beta => W beta x) (W 1 x) /\
  (forall s, s < W 1 x -> for_beta_near_1 (fun beta => V0 beta s x < V1 beta s x)) /\
  (forall s, W 1 x < s -> for_beta_near_1 (fun beta => V1 beta s x < V0 beta s x)).

(** * What else the library computes *)

(* What the simplest formulas mean. *)
Definition revealing_parts : Prop := forall beta s x, discount beta -> probability x ->
  shipped Revealing.afterRest beta x = g x /\
  Un_cv (earned beta s (fun _ => 0) x) (for_ever beta s x) /\
  premium beta x - s = playing beta (for_ever beta s) x - for_ever beta s x /\
  tilt beta = premium beta 1 - premium beta 0.

(* The fewest rests from y to a belief at which to stop. If there is none, the library passes a wait
   whose discount is 0, and its other two numbers do not matter. *)
Definition is_wait beta (stop : R -> Prop) y w :=
  match least (fun k => stop (rests k y)) with
  | Some k => w = Wait (beta ^ k) (annuity beta k) (rests k y)
  | None => factor w = 0
  end.

(* The index from such waits. The formula does not divide by 0. *)
Definition revealing_kernel : Prop := forall beta x w0 w1,
  discount beta \/ beta = 1 /\ both_move -> probability x ->
  is_wait beta (beyond (tilt beta) x) z0 w0 -> is_wait beta (beyond (tilt beta) x) z1 w1 ->
  let G w := passing w (shipped Revealing.lead beta x (drift (tilt beta) x)) in
  W beta x = shipped Revealing.index beta x (G w0) (G w1) /\
  0 < 1 - beta * (G w0 - G w1) /\ 0 < 1 - beta * (1 - p01 - p10).

(* The surplus of playing at x, if the waits w0 and w1 follow each play. *)
Definition play_surplus beta s w0 w1 x :=
  shipped Revealing.playSurplus beta x s
    (passing w1 (passing w0 (shipped Revealing.surplusAfter0 beta s)))
    (passing w1 (passing w0 (shipped Revealing.surplusAfter1 beta s))).

(* The values, from the waits until the subsidy is below the index. The last line says that the
   formulas for the surplus do not divide by 0. *)
Definition revealing_values : Prop := forall beta s x w0 w1 w, discount beta -> probability x ->
  let waits := is_wait beta (fun y => s < W beta y) in
  waits z0 w0 -> waits z1 w1 -> waits (g x) w ->
  V1 beta s x = for_ever beta s x + play_surplus beta s w0 w1 x /\
  V0 beta s x = for_ever beta s x + beta * factor w * play_surplus beta s w0 w1 (reached w) /\
  let to_0 w := beta * factor w * reached w in
  let to_1 w := beta * factor w * (1 - reached w) in
  0 < (1 - to_0 w0) * (1 - to_1 w1) - to_1 w0 * to_0 w1.

(* The threshold t is whichever tie lies further to the playing side. It may lie outside [0, 1], and
   then one action is strictly best at every belief. Neither tie divides by 0, because the surplus
   of playing differs at 0 and at 1. *)
Definition revealing_threshold : Prop := forall beta s x w0 w1, discount beta -> probability x ->
  let waits := is_wait beta (fun y => s < W beta y) in
  waits z0 w0 -> waits z1 w1 -> tilt beta <> 0 ->
  let surplus := play_surplus beta s w0 w1 in
  let never := shipped Revealing.tieWithNever beta (surplus 0) (surplus 1) in
  let delay := shipped Revealing.tieWithDelay beta (surplus 0) (surplus 1) in
  let t := if Rlt_dec 0 (tilt beta) then Rmax never delay else Rmin never delay in
  0 < tilt beta * (surplus 1 - surplus 0) /\
  (V0 beta s x < V1 beta s x <-> beyond (tilt beta) t x) /\ (V1 beta s x = V0 beta s x <-> x = t).

End EveryArm.

(** * The paper's arms are a special case *)

(* The signal is the like, a rest earns only the subsidy, and a play leads to the belief z. *)
Definition is_reset (paper : Statements.arm) (a : arm) :=
  rho0 a = Statements.rho0 paper /\ rho1 a = Statements.rho1 paper /\ rest0 a = 0 /\ rest1 a = 0 /\
  p01 a = Statements.p01 paper /\ p10 a = Statements.p10 paper /\
  play01 a = 1 - z paper /\ play10 a = z paper /\ signal0 a = rho0 a /\ signal1 a = rho1 a.

Definition reset_is_revealing : Prop := forall paper, exists a, is_reset paper a /\
  forall beta s x, probability x ->
    (forall plays n, earned a beta s plays x n = Statements.earned paper beta s plays x n) /\
    V a beta s x = Statements.V paper beta s x /\
    (discount beta \/ beta = 1 /\ 0 < p01 a + p10 a -> W a beta x = Statements.W paper beta x).
