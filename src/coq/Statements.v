(* Everything that is proved of the paper's arms, and every definition that it needs. There is no
   proof in this file: Theorems.v proves each [Definition ... : Prop] under the same name, for every
   arm. RevealingStatements.v goes on to every arm that a play reveals or resets.

   Lemmas and theorems are numbered as in Meshram, Gopalan and Manjunath, "A Hidden Markov Restless
   Multi-armed Bandit Model for Playout Recommendation Systems".

   [Un_cv u l] says that the sequence u tends to l, and [limit u] is that l. [least P] is [Some k]
   for the least natural number k with property P, or [None] if there is none. [Real.index] and the
   other names in [Real] are the formulas that the library ships, printed into Formulas.v. *)
From Coq Require Import List QArith Reals.
From Whittle Require Import Choice Formulas.
From Whittle Require Vectors.
Local Open Scope R_scope.

Definition probability p := 0 <= p <= 1.
Definition discount beta := 0 <= beta < 1.
Definition bounded (U : R -> R) := exists bound, forall x, probability x -> Rabs (U x) <= bound.
Definition mix t x y := (1 - t) * x + t * y.
Definition convex (domain : R -> Prop) f := forall x y t,
  domain x -> domain y -> probability t -> f (mix t x y) <= mix t (f x) (f y).
Definition non_increasing f := forall x y, probability x -> probability y -> x <= y -> f y <= f x.

(* [f beta] tends to l as beta rises to 1, and [limit_at_1 f] is that l. *)
Definition tends_at_1 f l := forall eps, 0 < eps ->
  exists near, near < 1 /\ forall beta, near <= beta < 1 -> Rabs (f beta - l) < eps.
Definition limit_at_1 (f : R -> R) := limit (fun n => f (1 - / INR (S n))).

(* 1 + beta + ... + beta^(k-1) *)
Fixpoint annuity beta k := match k with O => 0 | S j => 1 + beta * annuity beta j end.

Inductive arm_type := A | B.
Record arm := Arm
  { type : arm_type; rho0 : R; rho1 : R; p01 : R; p10 : R;
    in_range : probability rho0 /\ probability rho1 /\ probability p01 /\ probability p10 }.

Inductive state := State0 | State1.
Inductive event := Rested | Liked | Disliked.

(* A policy sees the past events, the latest first, and gives the chance of playing now. *)
Definition is_policy (plays : list event -> R) := forall past, probability (plays past).

Section EveryArm.
Variable a : arm.
Local Notation rho0 := (rho0 a).
Local Notation rho1 := (rho1 a).
Local Notation p01 := (p01 a).
Local Notation p10 := (p10 a).
Local Notation d := (rho0 - rho1).
Local Notation shipped formula beta := (formula rho0 rho1 p01 p10 beta).

(** * The hidden-state process. Throughout, s is the subsidy that a rest earns. *)

(* The expected discounted reward of n more steps, given the past and the hidden state now. *)
Fixpoint total beta s (plays : list event -> R) n past now :=
  match n with
  | O => 0
  | S n =>
    let onward event next := beta * total beta s plays n (event :: past) next in
    let like := match now with State0 => rho0 | State1 => rho1 end in
    let reset := match type a with A => State0 | B => State1 end in
    let to_0 := match now with State0 => 1 - p01 | State1 => p10 end in
    plays past * (like * (1 + onward Liked reset) + (1 - like) * onward Disliked reset)
    + (1 - plays past) * (s + to_0 * onward Rested State0 + (1 - to_0) * onward Rested State1)
  end.

(* The same for the first n steps, when the arm starts in state 0 with chance x. *)
Definition earned beta s plays x n :=
  x * total beta s plays n nil State0 + (1 - x) * total beta s plays n nil State1.

(** * Beliefs, values and the index *)

Definition r x := x * rho0 + (1 - x) * rho1.              (* the reward of a play *)
Definition z := match type a with A => 1 | B => 0 end.    (* the belief after a play *)
Definition g x := x * (1 - p01) + (1 - x) * p10.          (* the belief after a rest *)
Fixpoint rests k x := match k with O => x | S j => g (rests j x) end.

(* The policy that tracks the belief from x, and plays where a rule says so. *)
Fixpoint belief x past :=
  match past with nil => x | Rested :: earlier => g (belief x earlier) | _ => z end.
Definition follow (rule : R -> bool) x past := if rule (belief x past) then 1 else 0.

Definition backup beta s (U : R -> R) x := Rmax (r x + beta * U z) (s + beta * U (g x)).
Fixpoint iterate beta s U n := match n with O => U | S n => backup beta s (iterate beta s U n) end.
Definition V beta s x := limit (fun n => iterate beta s (fun _ => 0) n x).
Definition V1 beta s x := r x + beta * V beta s z.        (* the value of playing *)
Definition V0 beta s x := s + beta * V beta s (g x).      (* the value of resting *)

(* The index that the library ships. Beta 1 is average reward. *)
Definition better x := if Rlt_dec (r x) (r (g x)) then g x else x.
Definition W beta x :=
  match least (fun k => r x < r (rests k z)) with
  | Some K => shipped Real.index beta x (better x) (beta ^ K) (annuity beta K) (rests K z)
  | None => shipped Real.reward beta x
  end.

(** * V is the optimal value, and W is the Whittle index *)

Definition optimal_value : Prop := forall beta s x, discount beta -> probability x ->
  (forall plays, is_policy plays -> exists v, Un_cv (earned beta s plays x) v /\ v <= V beta s x) /\
  let below_index y := if Rlt_dec s (W beta y) then true else false in
  Un_cv (earned beta s (follow below_index x) x) (V beta s x).

Definition bellman_equation : Prop := forall beta s, discount beta ->
  let solves U := forall x, probability x -> U x = backup beta s U x in
  bounded (V beta s) /\ solves (V beta s) /\
  forall U x, bounded U -> probability x ->
    Un_cv (fun n => iterate beta s U n x) (V beta s x) /\ (solves U -> U x = V beta s x).

Definition whittle_index : Prop := forall beta s x, discount beta -> probability x ->
  (V1 beta s x <= V0 beta s x <-> W beta x <= s) /\ (V1 beta s x = V0 beta s x <-> s = W beta x).

(** * The paper's results for discounted reward *)

(* The paper needs the first of these without saying so, and assumes the second in section 5.1. *)
Definition as_in_paper := rho0 <= rho1 /\ p01 + p10 <= 1.
Definition each_value (P : (R -> R -> R -> R) -> Prop) := P V /\ P V0 /\ P V1.
Definition is_threshold beta s t := probability t /\ V1 beta s t = V0 beta s t.
Definition lowest_subsidy beta := (* Lemma 1.3 prints q for p01 in the first line. *)
  match type a with A => rho0 + beta * p01 * d | B => rho1 + (1 - beta * (1 - p01)) * d end.

Definition lemma_1_belief : Prop := as_in_paper -> forall beta s, discount beta ->
  each_value (fun U => non_increasing (U beta s) /\ convex probability (U beta s)) /\
  forall x y t, V1 beta s (mix t x y) = mix t (V1 beta s x) (V1 beta s y).

Definition lemma_1_subsidy : Prop := forall beta x, discount beta -> probability x ->
  each_value (fun U => (forall s s', s <= s' -> U beta s x <= U beta s' x) /\
                       convex (fun _ => True) (fun s => U beta s x)).

Definition lemma_1_crossing : Prop := forall beta x, discount beta -> probability x ->
  exists s, V1 beta s x = V0 beta s x.

Definition lemma_1_range : Prop := rho0 <= rho1 -> forall beta, 0 <= beta <= 1 ->
  W beta 1 = lowest_subsidy beta /\ W beta 0 = rho1 /\
  shipped Real.highestSubsidy beta = rho1 /\
  shipped (match type a with A => Real.lowestSubsidyA | B => Real.lowestSubsidyB end) beta
    = lowest_subsidy beta /\
  forall s x, beta < 1 -> probability x ->
    (s < lowest_subsidy beta -> V0 beta s x < V1 beta s x) /\
    (rho1 < s -> V1 beta s x < V0 beta s x).

Definition lemma_2_belief : Prop := forall beta s x y, discount beta ->
  probability x -> probability y -> Rabs (V beta s x - V beta s y) <= Rabs d * Rabs (x - y).

(* The values need not be differentiable, so this bounds their difference quotients. *)
Definition lemma_2_subsidy : Prop := forall beta s s' x, discount beta -> probability x -> s <= s' ->
  each_value (fun U => U beta s' x - U beta s x <= (s' - s) / (1 - beta)).

Definition lemma_3 : Prop := forall beta s x y, discount beta ->
  probability x -> probability y -> x < y ->
  let advantage x := V1 beta s x - V0 beta s x in
  (rho0 <= rho1 -> advantage y <= advantage x) /\ (rho0 < rho1 -> advantage y < advantage x).

Definition lemma_4 : Prop := forall beta s s' x, discount beta -> probability x -> s < s' ->
  V1 beta s' x - V0 beta s' x < V1 beta s x - V0 beta s x.

(* With equal rewards the two actions tie at every belief, so the threshold is not unique. *)
Definition theorem_1 : Prop := rho0 <= rho1 -> forall beta s, discount beta ->
  lowest_subsidy beta <= s <= rho1 ->
  exists t, is_threshold beta s t /\
    (rho0 < rho1 -> forall t', is_threshold beta s t' -> t' = t) /\
    forall x, probability x ->
      (x <= t -> V beta s x = V1 beta s x) /\ (t <= x -> V beta s x = V0 beta s x).

(* The paper's condition on the derivatives is not needed. *)
Definition lemma_5 : Prop := rho0 <= rho1 -> forall beta s s' t t', discount beta -> s < s' ->
  is_threshold beta s t -> is_threshold beta s' t' -> t' < t.

(* Definition 1: the beliefs at which resting is optimal grow from none to all. *)
Definition indexable (passive : R -> R -> Prop) :=
  (forall s s' x, probability x -> s <= s' -> passive s x -> passive s' x) /\
  (exists s, forall x, probability x -> ~ passive s x) /\
  (exists s, forall x, probability x -> passive s x).

Definition theorem_2 : Prop := forall beta, discount beta ->
  indexable (fun s x => V1 beta s x <= V0 beta s x).

(** * Average reward *)

(* The value relative to the belief after a play, and the gain. At beta 1 they are the limits. *)
Definition up_to_1 (f : R -> R) beta := if Rlt_dec beta 1 then f beta else limit_at_1 f.
Definition h beta s x := up_to_1 (fun b => V b s x - V b s z) beta.
Definition gain beta s := up_to_1 (fun b => (1 - b) * V b s z) beta.

Definition solves_average s U G :=
  bounded U /\ U z = 0 /\ forall x, probability x -> U x + G = Rmax (s + U (g x)) (r x).

Definition vanishing_discount : Prop := forall s,
  tends_at_1 (fun beta => (1 - beta) * V beta s z) (gain 1 s) /\
  (forall x, probability x -> tends_at_1 (fun beta => V beta s x - V beta s z) (h 1 s x)) /\
  solves_average s (h 1 s) (gain 1 s).

(* If the belief never moves, the two actions tie at every subsidy from r z up to r x. *)
Definition average_index : Prop := forall x, probability x ->
  tends_at_1 (fun beta => W beta x) (W 1 x) /\
  forall s, r x <= s + h 1 s (g x) <-> (if Rlt_dec 0 (p01 + p10) then W 1 x else r z) <= s.

Definition average_indexable : Prop := indexable (fun s x => r x <= s + h 1 s (g x)).

Definition lemma_6 : Prop := as_in_paper -> forall s,
  non_increasing (h 1 s) /\ convex probability (h 1 s) /\
  (lowest_subsidy 1 <= s <= rho1 -> exists t, probability t /\ forall x, probability x ->
     (x <= t -> s + h 1 s (g x) <= r x) /\ (t <= x -> r x <= s + h 1 s (g x))).

Definition theorem_3 : Prop := forall s U G x, solves_average s U G -> probability x ->
  let mean plays n := earned 1 s plays x (S n) / INR (S n) in
  (forall plays eps, is_policy plays -> 0 < eps ->
     exists N, forall n, (N <= n)%nat -> mean plays n < G + eps) /\
  forall rule : R -> bool,
    (forall y, probability y -> U y + G = if rule y then r y else s + U (g y)) ->
    Un_cv (mean (follow rule x)) G.

(** * The paper's formulas, corrected where they must be *)

Definition index_a : Prop := type a = A -> as_in_paper -> forall beta x,
  0 <= beta <= 1 -> probability x ->
  (x <= g x -> W beta x = r x) /\
  (g x < x -> exists K, least (fun k => rests k 1 < x) = Some K /\
     (p10 = 0 -> g x = (1 - p01) * x /\ rests K 1 = (1 - p01) ^ K) /\
     W beta x = rho1 + beta ^ S K * d * rests K 1
       + d * (if Rlt_dec beta 1 then (1 - beta ^ S K) / (1 - beta) else INR K + 1)
           * (x - beta * g x)).

Definition index_b : Prop := type a = B -> rho0 <= rho1 -> forall beta x, probability x ->
  W beta x = rho1 + d * (x - beta * Rmin x (g x)) /\
  (p01 = 0 -> W beta x = rho1 + (1 - beta) * d * x).

(* K = floor(ratio) + 1. In the base model f is 0. *)
Definition wait_formula : Prop := 0 < p01 + p10 < 1 -> forall f t x, g f = f -> f < t <= x ->
  let ratio := ln ((t - f) / (x - f)) / ln (1 - p01 - p10) in
  exists K, least (fun k => rests k x < t) = Some K /\ INR K - 1 <= ratio < INR K.

Definition play_value : Prop := rho0 < rho1 -> forall beta s t x,
  discount beta -> is_threshold beta s t ->
  V1 beta s x = r x + beta *
    match least (fun k => rests k z < t), type a with
    | None, _ => s / (1 - beta)
    | Some _, B => rho1 / (1 - beta)
    | Some K, A => s * (1 - beta ^ K) / ((1 - beta ^ S K) * (1 - beta))
                   + beta ^ K * r (rests K 1) / (1 - beta ^ S K)
    end.

Definition rest_value_a_low_threshold : Prop := type a = A -> rho0 < rho1 -> p01 + p10 <= 1 ->
  forall beta s t x, discount beta -> is_threshold beta s t -> t <= g t -> probability x ->
  V0 beta s x =
    if Rlt_dec (g x) t then s + beta * r (g x) + beta ^ 2 * s / (1 - beta) else s / (1 - beta).

(** * What else the library computes *)

(* The values, from the waits until the subsidy is below the index. *)
Definition shipped_values : Prop := forall beta s x, 0 <= beta <= 1 -> probability x ->
  beta < 1 \/ 0 < p01 + p10 ->
  let after_wait y formula never :=
    match least (fun k => s < W beta (rests k y)) with
    | Some K => formula (beta ^ K) (annuity beta K) (rests K y)
    | None => never
    end in
  let G := after_wait z (shipped Real.gain beta s) s in
  let later := after_wait (g x) (shipped Real.waitThenPlay beta s G)
                 (if Rlt_dec beta 1 then shipped Real.restForEver beta s G else 0) in
  let play := shipped Real.play beta x G in
  let rest := shipped Real.rest beta s G later in
  G = gain beta s /\ play = r x - G /\ rest = s - G + beta * h beta s (g x) /\
  (beta < 1 -> V1 beta s x = shipped Real.total beta play G /\
               V0 beta s x = shipped Real.total beta rest G).

Definition shipped_rest : Prop := forall beta x, shipped Real.afterRest beta x = g x.

(* The index is linear in pieces. The library finds the piece that holds the subsidy, on one side
   or the other of the fixed point f, and inverts it. That gives a belief whose index is the subsidy. *)
Definition shipped_threshold : Prop := rho0 <= rho1 -> forall beta s f, 0 <= beta <= 1 ->
  lowest_subsidy beta < s < rho1 -> g f = f -> probability f -> (p01 + p10 = 0 -> f = 1) ->
  let invert piece := shipped Real.threshold beta (piece 0) (piece 1) s in
  let piece better K x := shipped Real.index beta x (better x) (beta ^ K) (annuity beta K) (rests K z) in
  let falling := piece (shipped Real.afterRest beta) in
  let myopic := invert (shipped Real.reward beta) in
  let has_index t := probability t /\ W beta t = s in
  (s < W beta f -> exists K,
     match type a with A => least (fun k => s < falling k (rests k z)) | B => Some O end = Some K /\
     has_index (invert (falling K))) /\
  (W beta f <= s -> has_index
     match least (fun k => rests k z < myopic) with
     | Some K => invert (piece (fun x => x) K)
     | None => myopic
     end).

(* The solver lists the plans "rest k + 1 times, then play" up to some n, and resting for ever. The
   value of resting into y is at least each of them. It is at most their maximum, once the last plan
   is given the best reward of its own belief, the next belief and the fixed point f. *)
Definition tail_bound : Prop := forall beta s y f n, 0 <= beta <= 1 -> probability y -> g f = f ->
  let c := s - beta * gain beta s in
  let plan k reward := c * annuity beta (S k) + beta ^ S k * reward in
  let for_ever v := beta < 1 /\ v = c / (1 - beta) \/ beta = 1 /\ c = 0 /\ v = s in
  let listed v := for_ever v \/ exists k, (k <= n)%nat /\ v = plan k (r (rests k y)) in
  let best_ahead := Rmax (r f) (Rmax (r (rests n y)) (r (rests (S n) y))) in
  (forall v, listed v -> v <= s + beta * h beta s y) /\
  forall top, (forall v, listed v -> v <= top) -> plan n best_ahead <= top ->
    s + beta * h beta s y <= top.

(* The rearrangement about the fixed point f that is evaluated in doubles. *)
Definition form_in_doubles : Prop := rho0 <= rho1 -> forall beta f x,
  g f = f -> probability f -> (p01 + p10 = 0 -> f = 1) -> probability x ->
  let rate := p01 + p10 in
  let swing := Rmax 0 ((1 - f) * (rate - 1)) in
  let at_f := match type a with A => f - beta ^ 2 * swing | B => f * (1 - beta) end in
  let stretch :=
    match type a, Rlt_dec 1 rate, Rlt_dec f x, least (fun k => rests k 1 < x) with
    | B, _, left _, _ => 1 - beta + beta * rate
    | B, _, right _, _ => 1 - beta
    | A, left _, left _, _ => (1 + beta) * (1 - beta + beta * rate)
    | A, left _, right _, _ => (1 + beta) * (1 - beta) + beta ^ 2 * Rmax 0 (1 - swing / (f - x))
    | A, right _, left _, Some K => 1 + beta * rate * annuity beta (S K)
                                    - beta ^ S K * (1 - (1 - f) * (1 - rate) ^ K / (x - f))
    | A, right _, _, _ => 1
    end in
  W beta x = rho1 + d * at_f + d * (x - f) * stretch.

End EveryArm.

(* The library renames the states of an arm with rho0 > rho1. That changes no index and no value. *)
Definition renaming : Prop := forall a b beta s x,
  type b <> type a -> rho0 b = rho1 a -> rho1 b = rho0 a -> p01 b = p10 a -> p10 b = p01 a ->
  W b beta (1 - x) = W a beta x /\ (discount beta -> probability x -> V b beta s (1 - x) = V a beta s x).

(* Each vector's decimal is its index to 20 digits, and its fraction, where given, is its index. *)
Definition vectors_are_right : Prop := forall v, In v Vectors.all -> exists a,
  type a = (if Vectors.is_type_a v then A else B) /\
  rho0 a = Q2R (Vectors.rho0 v) /\ rho1 a = Q2R (Vectors.rho1 v) /\
  p01 a = Q2R (Vectors.p01 v) /\ p10 a = Q2R (Vectors.p10 v) /\
  let index := W a (Q2R (Vectors.beta v)) (Q2R (Vectors.belief v)) in
  Rabs (index - Q2R (Vectors.expected v)) <= Q2R 5e-20 * Rabs index /\
  forall fraction, Vectors.exact v = Some fraction -> index = Q2R fraction.
