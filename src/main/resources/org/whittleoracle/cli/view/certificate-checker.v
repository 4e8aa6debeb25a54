(** * 4. A checker, and the proof that it is sound

   This part is the same for every arm. *)

Definition all_states a (test : nat -> bool) := forallb test (seq 0 (size a)).
Definition less (x y : Q) := negb (Qle_bool y x).
Definition moves_ok a m :=
  (0 <? total m)%Z && forallb (fun '(j, w) => (j <? size a)%nat && (0 <=? w)%Z) m.
Definition arm_ok a := Qle_bool 0 (discount a) && less (discount a) 1 &&
  all_states a (fun i => moves_ok a (moves (on_rest (state_at a i))) &&
                         moves_ok a (moves (on_play (state_at a i)))).

(* A guess of the optimal values at one subsidy, with a bound on its residual in the Bellman
   equation. All three are whole numbers over one scale. *)
Record guess := Guess { scale : positive; paid : Z; residual : Z; values : list Z }.

Delimit Scope digits_scope with digits.
Definition guess_of (d s r : digits) (U : list digits) :=
  Guess (Z.to_pos (whole d)) (whole s) (whole r) (map whole U).

Fixpoint dot (m : list (nat * Z)) (U : list Z) : Z :=
  match m with [] => 0%Z | (j, w) :: more => (nth j U 0 * w + dot more U)%Z end.

Definition dots a U := map (fun x => (dot (moves (on_rest x)) U, dot (moves (on_play x)) U)) (states a).

(* By how much a guess values a state above an action, times the scale. *)
Definition slack a g (x : action) (own ahead : Z) : Q :=
  (inject_Z own - (inject_Z (Zpos (scale g)) * reward x +
                   discount a * (ahead # Z.to_pos (total (moves x)))))%Q.
Definition slacks a g (D : list (Z * Z)) i :=
  let own := nth i (values g) 0%Z in let ahead := nth i D (0, 0)%Z in
  (slack a g (on_rest (state_at a i)) (own - paid g) (fst ahead),
   slack a g (on_play (state_at a i)) own (snd ahead)).

(* What a guess shows: at its subsidy, each true advantage of playing is near its lead. *)
Record point := Point { subsidy : Q; error : Q; leads : list Q; valid : bool }.
Definition lead p i := nth i (leads p) 0%Q.
Definition spread a : Q := (2 / (1 - discount a))%Q.
Definition conclude a g D :=
  let pairs := map (slacks a g D) (seq 0 (size a)) in
  let t := inject_Z (residual g) in
  Point (paid g # scale g) (Qred ((spread a + 1) * t * (1 # scale g)))
    (map (fun '(x, y) => (1 # scale g) * if Qle_bool y t then x else - y)%Q pairs)
    (forallb (fun '(x, y) => Qle_bool (- t) x && Qle_bool (- t) y &&
                             (Qle_bool x t || Qle_bool y t)) pairs).

Definition evaluate a g := conclude a g (dots a (values g)).

(* Nearly all the time goes into the products of the dots, so they are found in a faster way: from
   the difference between each guess and the last, and six bits at a time, with tables of multiples. *)
Section Faster.
Local Open Scope Z_scope.
Inductive table := Entry (z : Z) | Fork (z : Z) (even odd : table).
Fixpoint multiples bits u z :=
  match bits with
  | O => Entry z
  | S k => Fork z (multiples k (2 * u) z) (multiples k (2 * u) (z + u))
  end.
Definition entry t := match t with Entry z | Fork z _ _ => z end.
Fixpoint times (top t : table) (w : positive) : Z :=
  let go next more := match next with Entry z => z + 64 * times top top more | _ => times top next more end in
  match t, w with
  | Fork _ even _, xO more => go even more
  | Fork _ _ odd, xI more => go odd more
  | Fork _ _ odd, xH => entry odd
  | Entry z, _ => z
  end.
Definition table_of u := multiples 6 u 0.
Definition no_table := table_of 0.
Fixpoint quick_dot (m : list (nat * Z)) (tables : list table) : Z :=
  match m with
  | [] => 0
  | (j, w) :: more => let t := nth j tables no_table in
      match w with Z0 => 0 | Zpos p => times t t p | Zneg p => - times t t p end + quick_dot more tables
  end.
Fixpoint difference U V :=
  match U with [] => map Z.opp V | u :: more => u - hd 0 V :: difference more (tl V) end.
Fixpoint evaluate_from a V D guesses :=
  match guesses with
  | [] => []
  | g :: more =>
    let tables := map table_of (difference (values g) V) in
    let E := map (fun '(x, (r, p)) => (r + quick_dot (moves (on_rest x)) tables,
                                       p + quick_dot (moves (on_play x)) tables)) (combine (states a) D) in
    conclude a g E :: evaluate_from a (values g) E more
  end.

Lemma times_right u w : forall k v z, 2 ^ Z.of_nat (S k) * v = 64 * u ->
  times (table_of u) (multiples (S k) v z) w = z + v * Zpos w.
Proof.
  induction w as [w IH|w IH|]; intros [|k] v z H; [| | | |cbn [multiples times entry]; ring..];
    rewrite ?(Pos2Z.inj_xI w), ?(Pos2Z.inj_xO w).
  1,3: change (2 * v = 64 * u) in H; specialize (IH 5%nat u 0 eq_refl); fold (table_of u) in IH;
    cbn [multiples times]; rewrite IH; nia.
  all: rewrite Nat2Z.inj_succ, Z.pow_succ_r in H by lia.
  - transitivity (times (table_of u) (multiples (S k) (2 * v) (z + v)) w); [easy|]. rewrite IH by lia. ring.
  - transitivity (times (table_of u) (multiples (S k) (2 * v) z) w); [easy|]. rewrite IH by lia. ring.
Qed.
Lemma quick_dot_right m U V : dot m V + quick_dot m (map table_of (difference U V)) = dot m U.
Proof.
  induction m as [|[j w] more IHm]; [easy|]. cbn [dot quick_dot]. unfold no_table. rewrite map_nth, <- IHm. clear IHm.
  replace (nth j (difference U V) 0) with (nth j U 0 - nth j V 0).
  - set (u := _ - _). pose proof (fun w => times_right u w 5 u 0 eq_refl) as T. fold (table_of u) in T.
    destruct w as [|w|w]; rewrite ?T, <- ?Pos2Z.opp_pos; unfold u; ring.
  - revert j V. induction U as [|u U IH]; intros j V; cbn [difference].
    + rewrite (map_nth Z.opp V 0). now destruct j.
    + destruct j as [|j]; cbn [nth]; rewrite <- ?IH; destruct V; try easy. now destruct j.
Qed.
Lemma evaluate_from_right a guesses : forall V, evaluate_from a V (dots a V) guesses = map (evaluate a) guesses.
Proof.
  induction guesses as [|g more IH]; intros V; [easy|]. cbn [evaluate_from map].
  replace (map _ (combine _ _)) with (dots a (values g)); [now rewrite IH|].
  unfold dots. induction (states a) as [|x l IHl]; [easy|]. cbn [map combine]. now rewrite !quick_dot_right, IHl.
Qed.
End Faster.

(* These compare as Qle_bool does, but put the short factors first, which is far faster. *)
Definition up_to (short long : Q) := (Qnum short * QDen long <=? QDen short * Qnum long)%Z.
Definition down_to (short long : Q) := (QDen short * Qnum long <=? Qnum short * QDen long)%Z.
Definition above p i := negb (down_to (error p) (lead p i)).
Definition not_below p i := up_to (error p) (lead p i).
Definition not_above p i := down_to (- error p) (lead p i).

(* One policy is optimal at both points, so every advantage is linear between them. *)
Definition straight a p q := all_states a (fun i =>
  if not_above q i then not_above p i || not_below p i && not_below q i
  else not_below p i && not_below q i).

(* An advantage is so far from 0 at one point that it keeps its sign as far as the next. *)
Definition steady a p q :=
  let reach := Qred (error p + spread a * (subsidy q - subsidy p)) in
  map (fun x => negb (down_to reach (Qabs x))) (leads p).

(* No state returns from rest to play between two points. *)
Definition step_ok a p q := less (subsidy p) (subsidy q) &&
  if straight a p q then all_states a (fun i => if not_above q i then true else above p i)
  else let firm := steady a p q in
    all_states a (fun i => if nth i firm false then true else
      above p i && all_states a (fun j => (j =? i)%nat || nth j firm false)).

Fixpoint path_ok a p later :=
  match later with
  | [] => all_states a (not_above p)
  | q :: more => step_ok a p q && path_ok a q more
  end.

Definition bounds_ok a points i (bounds : Q * Q) :=
  existsb (fun p => if Qle_bool (subsidy p) (snd bounds) then not_above p i else false) points &&
  existsb (fun '(p, q) =>
      if Qle_bool (fst bounds) (subsidy q) then
        if above q i then true
        else if above p i then less (subsidy p) (subsidy q) && not_below q i && straight a p q
        else false
      else false)
    (combine (firstn 1 points ++ points) points).

Definition check_indices a bounds guesses :=
  let points := evaluate_from a [] (dots a []) guesses in
  arm_ok a && forallb valid points && (length bounds =? size a)%nat &&
  match points with
  | [] => false
  | first :: later => all_states a (above first) && path_ok a first later
  end && all_states a (fun i => bounds_ok a points i (nth i bounds (0, 0)%Q)).

Definition check_witness a i rest_at play_at g h :=
  let p := evaluate a g in let q := evaluate a h in
  arm_ok a && valid p && valid q && (i <? size a)%nat && less rest_at play_at &&
  Qeq_bool (subsidy p) rest_at && Qeq_bool (subsidy q) play_at && not_above p i && above q i.

Lemma le_real x y : Qle_bool x y = true -> Q2R x <= Q2R y.
Proof. intros H. now apply Qle_Rle, Qle_bool_iff. Qed.
Lemma less_real x y : less x y = true -> Q2R x < Q2R y.
Proof.
  intros H. apply Qlt_Rlt, Qnot_le_lt. intros L. apply Qle_bool_iff in L.
  unfold less in H. now rewrite L in H.
Qed.
Lemma up_to_le x y : up_to x y = Qle_bool x y.
Proof. unfold up_to, Qle_bool. now rewrite (Z.mul_comm (QDen x)). Qed.
Lemma down_to_le x y : down_to x y = Qle_bool y x.
Proof. unfold down_to, Qle_bool. now rewrite (Z.mul_comm (QDen x)). Qed.
Lemma whole_real z : Q2R (inject_Z z) = IZR z.
Proof. unfold Q2R; simpl. field. Qed.
Lemma all_spec a test : all_states a test = true -> forall i, (i < size a)%nat -> test i = true.
Proof. intros H i Hi. apply (proj1 (forallb_forall _ _) H), in_seq. lia. Qed.
Lemma nth_mapped {A B} (f : A -> B) l i d e : (i < length l)%nat -> nth i (map f l) e = f (nth i l d).
Proof. intros H. rewrite (nth_indep _ e (f d)) by now rewrite map_length. apply map_nth. Qed.
Lemma has_max (f : nat -> R) n : exists k, (k <= n)%nat /\ forall j, (j <= n)%nat -> f j <= f k.
Proof.
  induction n as [|n (k & Hk & H)].
  - exists O. split; [easy|]. intros j Hj. replace j with O by lia. lra.
  - destruct (Rle_dec (f k) (f (S n))); [exists (S n) | exists k]; (split; [lia|]); intros j Hj;
      (destruct (Nat.eq_dec j (S n)) as [->|]; [lra | specialize (H j ltac:(lia)); lra]).
Qed.

(* Turns the checker's findings into inequalities between real numbers. *)
Ltac facts := unfold above, not_above, not_below in *; repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : negb (down_to _ _) = true |- _ => rewrite down_to_le in H; apply less_real in H
  | H : down_to _ _ = true |- _ => rewrite down_to_le in H
  | H : up_to _ _ = true |- _ => rewrite up_to_le in H
  | H : less _ _ = true |- _ => apply less_real in H
  | H : Qle_bool _ _ = true |- _ => apply le_real in H; rewrite ?Q2R_opp in H
  end.

Section Sound.
Variable a : arm.
Hypothesis well_formed : arm_ok a = true.
Let beta := Q2R (discount a).
Let n := size a.

Lemma beta_range : 0 <= beta < 1.
Proof.
  pose proof well_formed as H. unfold arm_ok in H. facts.
  change (Q2R 0) with (0 * / 1) in *. change (Q2R 1) with (1 * / 1) in *. unfold beta. lra.
Qed.
Lemma rows i : (i < n)%nat ->
  moves_ok a (moves (on_rest (state_at a i))) = true /\
  moves_ok a (moves (on_play (state_at a i))) = true.
Proof. intros Hi. destruct (andb_prop _ _ well_formed) as [_ H]. now apply andb_prop, (all_spec _ _ H). Qed.
Lemma total_positive m : moves_ok a m = true -> 0 < IZR (total m).
Proof. intros H. apply andb_prop in H as [H _]. apply IZR_lt. lia. Qed.

Lemma worth_le x U V M : moves_ok a (moves x) = true ->
  (forall j, (j < n)%nat -> U j - V j <= M) -> worth a x U - worth a x V <= beta * M.
Proof.
  intros H B. pose proof (total_positive _ H) as T. apply andb_prop in H as [_ H].
  assert (L : weighted (moves x) U - weighted (moves x) V <= M * IZR (total (moves x))).
  { clear T. induction (moves x) as [|[j w] more IH]; simpl in *; [lra|]. facts.
    rewrite plus_IZR. specialize (IH ltac:(easy)). specialize (B j ltac:(now apply Nat.ltb_lt)).
    assert (0 <= IZR w) by (apply IZR_le; lia). nra. }
  unfold worth. fold beta. pose proof beta_range.
  set (u := weighted _ U) in *. set (v := weighted _ V) in *. set (t := IZR (total _)) in *.
  assert (u / t - v / t <= M); [|nra].
  apply Rmult_le_reg_r with t; [easy|]. replace (_ * t) with (u - v) by (field; lra). easy.
Qed.
Lemma actions_le U V M i : (i < n)%nat -> (forall j, (j < n)%nat -> U j - V j <= M) ->
  play a U i - play a V i <= beta * M /\ forall s t, rest a s U i - rest a t V i <= s - t + beta * M.
Proof.
  intros Hi B. destruct (rows i Hi) as [R P]. split; [now apply worth_le|].
  intros s t. unfold rest. pose proof (worth_le _ _ _ _ R B). lra.
Qed.
Lemma worth_mix x t c U V : moves_ok a (moves x) = true ->
  worth a x (fun j => (1 - t) * U j + t * V j + c) = (1 - t) * worth a x U + t * worth a x V + beta * c.
Proof.
  intros H. apply total_positive in H. unfold worth, beta.
  replace (weighted (moves x) (fun j => (1 - t) * U j + t * V j + c))
    with ((1 - t) * weighted (moves x) U + t * weighted (moves x) V + c * IZR (total (moves x))).
  - field. lra.
  - clear H. induction (moves x) as [|[j w] more IH]; simpl; [ring|]. rewrite <- IH, plus_IZR. ring.
Qed.

Definition best s V i := Rmax (play a V i) (rest a s V i).
Lemma best_le s t U V M e i : (i < n)%nat -> 0 <= e -> s - t <= e ->
  (forall j, (j < n)%nat -> U j - V j <= M) -> best s U i - best t V i <= e + beta * M.
Proof.
  intros Hi He Hs B. destruct (actions_le U V M i Hi B) as [P R]. specialize (R s t).
  unfold best, Rmax. repeat destruct (Rle_dec _ _); lra.
Qed.

(* The Bellman equation has a solution: the least upper bound of the values that it does not lower. *)
Lemma solvable s : {V | optimal a s V}.
Proof.
  pose proof beta_range. set (T := best s).
  assert (mono : forall U V M i, (i < n)%nat -> (forall j, (j < n)%nat -> U j - V j <= M) ->
    T U i - T V i <= beta * M).
  { intros U V M i Hi B. pose proof (best_le s s U V M 0 i Hi ltac:(lra) ltac:(lra) B). unfold T. lra. }
  assert (bounded : forall k, {M | 0 <= M /\ forall j, (j < k)%nat -> - M <= T (fun _ => 0) j <= M}).
  { induction k as [|k (M & ? & IH)]; [exists 0; split; [lra | easy]|].
    exists (M + Rabs (T (fun _ => 0) k)). unfold Rabs. destruct (Rcase_abs _); (split; [lra|]);
      intros j Hj; (destruct (Nat.eq_dec j k) as [->|]; [lra | specialize (IH j ltac:(lia)); lra]). }
  destruct (bounded n) as (M & ? & small). set (C := M / (1 - beta)).
  assert (C = M + beta * C) by (unfold C; field; lra). assert (0 <= C) by nra.
  set (low U := forall j, U j <= C /\ ((j < n)%nat -> U j <= T U j)).
  assert (sup : forall i, {m | is_lub (fun x => exists U, low U /\ x = U i) m}).
  { intros i. apply completeness; [exists C; intros x (U & P & ->); apply P|].
    exists (- C), (fun _ => - C). split; [|easy]. intros j. split; [lra|]. intros Hj.
    pose proof (mono (fun _ => 0) (fun _ => - C) C j Hj ltac:(intros; lra)). specialize (small j Hj). lra. }
  set (V i := proj1_sig (sup i)). exists V.
  assert (top : forall U i, low U -> U i <= V i) by (intros U i P; apply (proj2_sig (sup i)); now exists U).
  assert (LV : low V).
  { intros i. split; [|intros Hi]; apply (proj2_sig (sup i)); intros x (U & P & ->); [apply P|].
    pose proof (mono U V 0 i Hi ltac:(intros j _; specialize (top U j P); lra)).
    pose proof (proj2 (P i) Hi). lra. }
  set (W i := if lt_dec i n then T V i else 0). assert (LW : low W).
  { intros i. unfold W at 1 2. destruct (lt_dec i n) as [Hi|]; [|split; [lra | tauto]]. split; [|intros _].
    - pose proof (mono V (fun _ => 0) C i Hi ltac:(intros j _; destruct (LV j); lra)). specialize (small i Hi). lra.
    - enough (T V i - T W i <= beta * 0) by lra. apply mono; [easy|]. intros j Hj. unfold W.
      destruct (lt_dec j n); [|easy]. pose proof (proj2 (LV j) Hj). lra. }
  intros i Hi. apply Rle_antisym; [now apply LV|].
  specialize (top W i LW). unfold W in top. now destruct (lt_dec i n).
Qed.

Definition value s := proj1_sig (solvable s).
Lemma value_optimal s : optimal a s (value s).
Proof. exact (proj2_sig (solvable s)). Qed.
Definition advantage s i := play a (value s) i - rest a s (value s) i.

Lemma contraction (U V : nat -> R) e :
  (forall M, (forall j, (j < n)%nat -> U j - V j <= M) ->
     forall i, (i < n)%nat -> U i - V i <= beta * M + (1 - beta) * e) ->
  forall i, (i < n)%nat -> U i - V i <= e.
Proof.
  intros H i Hi. destruct (has_max (fun j => U j - V j) (n - 1)) as (k & Hk & top). pose proof beta_range.
  specialize (H (U k - V k) ltac:(intros; apply top; lia) k ltac:(lia)). specialize (top i ltac:(lia)). nra.
Qed.

(* Values with a small residual at one subsidy bound the true advantages at all nearby ones. *)
Lemma estimate s U r t w i : (i < n)%nat -> - w <= t - s <= w ->
  (forall j, (j < n)%nat -> - r <= U j - best s U j <= r) ->
  - (2 / (1 - beta) * (r + w)) <= advantage t i - (play a U i - rest a s U i) <= 2 / (1 - beta) * (r + w).
Proof.
  intros Hi Hw near. pose proof beta_range. set (e := (r + w) / (1 - beta)).
  assert (E : (1 - beta) * e = r + w) by (unfold e; field; lra).
  replace (2 / (1 - beta) * (r + w)) with (2 * e) by (unfold e; field; lra).
  assert (up : forall j, (j < n)%nat -> U j - value t j <= e).
  { apply contraction. intros M B j Hj. pose proof (best_le s t _ _ M w j Hj ltac:(lra) ltac:(lra) B).
    rewrite (value_optimal t j Hj). specialize (near j Hj). unfold best in *. lra. }
  assert (down : forall j, (j < n)%nat -> value t j - U j <= e).
  { apply contraction. intros M B j Hj. pose proof (best_le t s _ _ M w j Hj ltac:(lra) ltac:(lra) B).
    rewrite (value_optimal t j Hj). specialize (near j Hj). unfold best in *. lra. }
  destruct (actions_le _ _ _ i Hi up) as [? R1], (actions_le _ _ _ i Hi down) as [? R2].
  specialize (R1 s t). specialize (R2 t s). specialize (near i Hi). unfold advantage. lra.
Qed.
Lemma unique s V i : (i < n)%nat -> optimal a s V -> advantage s i = play a V i - rest a s V i.
Proof.
  intros Hi H. unshelve epose proof (estimate s V 0 s 0 i Hi ltac:(lra) _); [|lra].
  intros j Hj. unfold best. rewrite <- (H j Hj). lra.
Qed.
Lemma rests_iff s i : (i < n)%nat -> rests a s i <-> advantage s i <= 0.
Proof.
  intros Hi. split.
  - intros [_ H]. specialize (H _ (value_optimal s)). unfold advantage. lra.
  - split; [eexists; apply value_optimal|]. intros V HV. rewrite (unique s V i Hi HV) in H. lra.
Qed.
Lemma plays_if s i : (i < n)%nat -> 0 < advantage s i -> plays a s i.
Proof.
  split; [eexists; apply value_optimal|]. intros V HV. rewrite (unique s V i H HV) in H0. lra.
Qed.

(* If one policy is optimal at two subsidies, every advantage is linear between them. *)
Lemma linear s u t i : (i < n)%nat -> s < u -> s <= t <= u ->
  (forall j, (j < n)%nat -> 0 <= advantage s j /\ 0 <= advantage u j \/ advantage s j <= 0 /\ advantage u j <= 0) ->
  (u - s) * advantage t i = (u - t) * advantage s i + (t - s) * advantage u i.
Proof.
  intros Hi L Ht same. set (x := (t - s) / (u - s)).
  assert (E : t = (1 - x) * s + x * u) by (unfold x; field; lra). assert (0 <= x <= 1) by nra. clearbody x.
  rewrite (unique t (fun j => (1 - x) * value s j + x * value u j + 0) i Hi).
  - destruct (rows i Hi). unfold advantage, play, rest. rewrite !worth_mix, E by easy. ring.
  - intros j Hj. destruct (rows j Hj). specialize (same j Hj).
    rewrite (value_optimal s j Hj), (value_optimal u j Hj). unfold advantage, play, rest in *.
    rewrite !worth_mix, E by easy.
    destruct same; [rewrite !Rmax_left | rewrite !Rmax_right]; nra.
Qed.
Lemma before_all s t i : (i < n)%nat -> t <= s ->
  (forall j, (j < n)%nat -> 0 < advantage s j) -> 0 < advantage t i.
Proof.
  intros Hi L H. rewrite (unique t (value s) i Hi).
  - specialize (H i Hi). unfold advantage, rest in *. lra.
  - intros j Hj. specialize (H j Hj). rewrite (value_optimal s j Hj). unfold advantage, rest in *.
    rewrite !Rmax_left; lra.
Qed.
Lemma after_all s t i : (i < n)%nat -> s <= t ->
  (forall j, (j < n)%nat -> advantage s j <= 0) -> advantage t i <= 0.
Proof.
  intros Hi L H. pose proof beta_range. set (c := (t - s) / (1 - beta)).
  assert (t = s + (1 - beta) * c) by (unfold c; field; lra).
  rewrite (unique t (fun j => (1 - 0) * value s j + 0 * value s j + c) i Hi).
  - specialize (H i Hi). destruct (rows i Hi). unfold advantage, play, rest in *. rewrite !worth_mix by easy. lra.
  - intros j Hj. specialize (H j Hj). destruct (rows j Hj). rewrite (value_optimal s j Hj).
    unfold advantage, play, rest in *. rewrite !worth_mix, !Rmax_right by (easy || lra). lra.
Qed.

Definition at_ p := Q2R (subsidy p).
Definition shows p := length (leads p) = n /\ forall i t w, (i < n)%nat -> - w <= t - at_ p <= w ->
  - (Q2R (error p) + Q2R (spread a) * w) <= advantage t i - Q2R (lead p i) <= Q2R (error p) + Q2R (spread a) * w.

Lemma slack_real g x own : moves_ok a (moves x) = true -> let d := IZR (Zpos (scale g)) in
  Q2R (slack a g x own (dot (moves x) (values g))) = IZR own - d * worth a x (fun j => IZR (nth j (values g) 0%Z) / d).
Proof.
  intros H d. pose proof (total_positive _ H) as T. assert (0 < d) by now apply IZR_lt.
  unfold slack, worth. rewrite Q2R_minus, Q2R_plus, !Q2R_mult, !whole_real. fold d.
  replace (weighted _ _) with (IZR (dot (moves x) (values g)) / d).
  - unfold Q2R at 3; cbn [Qnum Qden]. rewrite Z2Pos.id by now apply lt_IZR. field. lra.
  - clear H T. induction (moves x) as [|[j w] more IH]; cbn [dot weighted]; [field; lra|].
    rewrite <- IH, plus_IZR, mult_IZR. field. lra.
Qed.
Lemma evaluate_shows g : valid (evaluate a g) = true -> shows (evaluate a g).
Proof.
  intros ok. split; [cbn [evaluate conclude leads]; now rewrite !map_length, seq_length|]. intros i t w Hi Hw.
  pose proof beta_range. set (d := IZR (Zpos (scale g))). assert (0 < d) by now apply IZR_lt.
  set (D := dots a (values g)).
  set (U j := IZR (nth j (values g) 0%Z) / d). set (s := at_ (evaluate a g)) in *.
  assert (S : forall j, (j < n)%nat -> Q2R (fst (slacks a g D j)) = d * (U j - rest a s U j) /\
                                       Q2R (snd (slacks a g D j)) = d * (U j - play a U j)).
  { intros j Hj. destruct (rows j Hj). unfold slacks, D, dots.
    rewrite (nth_mapped _ _ _ (State (Action 0 []) (Action 0 []))) by easy. fold (state_at a j).
    cbn [fst snd]. rewrite !slack_real, minus_IZR by easy.
    fold d U. unfold rest, play. change s with (IZR (paid g) * / d). change (U j) with (IZR (nth j (values g) 0%Z) / d).
    split; field; lra. }
  assert (Q2R (1 # scale g) = / d) as unit by (unfold Q2R, d; cbn [Qnum Qden]; lra).
  assert (Q2R (spread a) = 2 / (1 - beta)) as K.
  { unfold spread. rewrite Q2R_div, Q2R_minus; [fold beta; unfold Q2R; simpl; field; lra|].
    intros Z. apply Qeq_eqR in Z. rewrite Q2R_minus in Z. fold beta in Z. unfold Q2R in Z; simpl in Z. lra. }
  set (r := IZR (residual g) / d). assert (R : IZR (residual g) = d * r) by (unfold r; field; lra).
  assert (near : forall j, (j < n)%nat ->
    let x := Q2R (fst (slacks a g D j)) in let y := Q2R (snd (slacks a g D j)) in
    - (d * r) <= x /\ - (d * r) <= y /\ (x <= d * r \/ y <= d * r)).
  { intros j Hj. unshelve epose proof (proj1 (forallb_forall _ _) ok (slacks a g D j) _) as F; [apply in_map, in_seq; fold n; lia|].
    destruct (slacks a g D j) as [x y]. cbn [fst snd]. apply andb_prop in F as [F O]. clear S.
    apply orb_prop in O as [O|O]; facts; rewrite whole_real, R in *; lra. }
  assert (unscaled : forall j, (j < n)%nat -> - r <= U j - rest a s U j /\ - r <= U j - play a U j /\
                                               (U j - rest a s U j <= r \/ U j - play a U j <= r)).
  { intros j Hj. destruct (near j Hj) as (A & B & C), (S j Hj) as [X Y]. rewrite ?X, ?Y, ?Ropp_mult_distr_r in *.
    repeat split; [| |destruct C; [left | right]]; now apply Rmult_le_reg_l with d. }
  unshelve epose proof (estimate s U r t w i Hi Hw _) as E.
  { intros j Hj. specialize (unscaled j Hj). unfold best, Rmax. destruct (Rle_dec _ _); lra. }
  replace (Q2R (error _) + _) with (2 / (1 - beta) * (r + w) + r).
  2: { cbn [evaluate conclude error]. rewrite (Qeq_eqR _ _ (Qred_correct _)), !Q2R_mult, Q2R_plus, K, unit, whole_real, R.
       change (Q2R 1) with (1 * / 1). field. lra. }
  enough (- r <= play a U i - rest a s U i - Q2R (lead (evaluate a g) i) <= r) by lra.
  unfold lead. cbn [evaluate conclude leads]. fold D. rewrite map_map, (nth_mapped _ _ _ O), seq_nth by now rewrite ?seq_length.
  destruct (S i Hi) as [X Y]. specialize (unscaled i Hi). cbn [Nat.add]. destruct (slacks a g D i) as [x y].
  cbn [fst snd] in *. rewrite Q2R_mult, unit. clear E near S. destruct (Qle_bool y _) eqn:L.
  - facts. rewrite whole_real, R, Y in L. apply Rmult_le_reg_l in L; [|easy].
    rewrite X, <- Rmult_assoc, Rinv_l; lra.
  - assert (G : less (inject_Z (residual g)) y = true) by (unfold less; now rewrite L). facts.
    rewrite whole_real, R, Y in G. apply Rmult_lt_reg_l in G; [|easy].
    rewrite Q2R_opp, Y, Ropp_mult_distr_r, <- Rmult_assoc, Rinv_l; lra.
Qed.
Lemma here p i : shows p -> (i < n)%nat ->
  - Q2R (error p) <= advantage (at_ p) i - Q2R (lead p i) <= Q2R (error p).
Proof. intros [_ H] Hi. specialize (H i (at_ p) 0 Hi ltac:(lra)). lra. Qed.

Lemma straight_linear p q t i : shows p -> shows q -> straight a p q = true -> (i < n)%nat ->
  at_ p < at_ q -> at_ p <= t <= at_ q ->
  (at_ q - at_ p) * advantage t i = (at_ q - t) * advantage (at_ p) i + (t - at_ p) * advantage (at_ q) i.
Proof.
  intros P Q H Hi L Ht. apply linear; [easy..|]. intros j Hj. apply all_spec with (i := j) in H; [|easy].
  pose proof (here p j P Hj). pose proof (here q j Q Hj).
  destruct (not_above q j) eqn:E; [apply orb_prop in H as [H|H] | clear E]; facts; lra.
Qed.
Lemma steady_sign p q i : shows p -> (i < n)%nat -> nth i (steady a p q) false = true ->
  (forall t, at_ p <= t <= at_ q -> 0 < advantage t i) \/ (forall t, at_ p <= t <= at_ q -> advantage t i < 0).
Proof.
  intros [L P] Hi H. unfold steady in H. rewrite (nth_mapped _ _ _ 0%Q) in H by lia. fold (lead p i) in H.
  facts. rewrite (Qeq_eqR _ _ (Qred_correct _)), Q2R_plus, Q2R_mult, Q2R_minus in H.
  fold (at_ p) (at_ q) in H. revert H.
  apply Qabs_case; intros _ H; rewrite ?Q2R_opp in H; [left | right]; intros t Ht;
    specialize (P i t (at_ q - at_ p) Hi ltac:(lra)); lra.
Qed.

Definition no_return (within : R -> Prop) := forall i s t, (i < n)%nat -> within s -> within t -> s <= t ->
  advantage s i <= 0 -> advantage t i <= 0.

Lemma step_sound p q : shows p -> shows q -> step_ok a p q = true ->
  at_ p < at_ q /\ no_return (fun s => at_ p <= s <= at_ q).
Proof.
  intros P Q H. apply andb_prop in H as [L H]. apply less_real in L. fold (at_ p) (at_ q) in L.
  split; [easy|]. intros i s t Hi Hs Ht St rested.
  pose proof (here p i P Hi). pose proof (here q i Q Hi).
  destruct (straight a p q) eqn:E; apply all_spec with (i := i) in H; try easy.
  - pose proof (straight_linear p q s i P Q E Hi L Hs) as LS. pose proof (straight_linear p q t i P Q E Hi L Ht) as LT.
    assert (advantage (at_ q) i <= 0).
    { destruct (not_above q i) eqn:N; [facts; lra|]. clear N. facts. assert (0 < advantage (at_ p) i) by lra.
      destruct (Rle_dec (advantage (at_ q) i) 0); [easy|]. destruct (Rle_dec s ((at_ p + at_ q) / 2)); nra. }
    destruct (Rle_dec (advantage (at_ p) i) 0); [nra|].
    assert ((at_ q - at_ p) * advantage t i <= (at_ q - at_ p) * advantage s i) by nra. nra.
  - destruct (nth i (steady a p q) false) eqn:F.
    + destruct (steady_sign p q i P Hi F) as [G|G]; [specialize (G s Hs) | specialize (G t Ht)]; lra.
    + (* Only this state can change. If it played again at t, one policy would be optimal up to t. *)
      facts. assert (0 < advantage (at_ p) i) by lra. destruct (Rle_dec (advantage t i) 0); [easy|].
      destruct (Req_dec s (at_ p)) as [->|]; [lra|].
      unshelve epose proof (linear (at_ p) t s i Hi ltac:(lra) ltac:(lra) _).
      { intros j Hj. match goal with A : all_states _ _ = true |- _ => destruct (orb_prop _ _ (all_spec _ _ A j Hj)) as [J|J] end.
        - apply Nat.eqb_eq in J. subst j. lra.
        - destruct (steady_sign p q j P Hj J) as [G|G]; pose proof (G t Ht); pose proof (G (at_ p) ltac:(lra)); lra. }
      assert (0 < (s - at_ p) * advantage t i) by nra. nra.
Qed.
Lemma path_sound later : forall p, Forall shows (p :: later) -> path_ok a p later = true ->
  no_return (fun s => at_ p <= s).
Proof.
  induction later as [|q more IH]; intros p all H i s t Hi Hs Ht L rested; inversion_clear all as [|? ? P others].
  - apply (after_all (at_ p)); [easy..|]. intros j Hj. apply all_spec with (i := j) in H; [|easy].
    pose proof (here p j P Hj). facts. lra.
  - apply andb_prop in H as [H1 H2]. specialize (IH q others H2 i). inversion_clear others as [|? ? Q _].
    destruct (step_sound p q P Q H1) as [? G]. specialize (G i). cbv beta in *.
    destruct (Rle_dec t (at_ q)); [apply (G s); easy || lra|].
    destruct (Rle_dec (at_ q) s); [apply (IH s); easy || lra|].
    apply (IH (at_ q)); [easy | lra..|]. apply (G s); easy || lra.
Qed.

Lemma indices_sound bounds guesses : check_indices a bounds guesses = true ->
  indexable a /\ indices_within a bounds.
Proof.
  unfold check_indices. rewrite evaluate_from_right. intros H. apply andb_prop in H as [H B]. apply andb_prop in H as [H path].
  apply andb_prop in H as [H len]. apply andb_prop in H as [_ ok]. apply Nat.eqb_eq in len.
  assert (all : forall p, In p (map (evaluate a) guesses) -> shows p).
  { intros p Hp. pose proof (proj1 (forallb_forall _ _) ok p Hp). apply in_map_iff in Hp as (g & <- & _).
    now apply evaluate_shows. }
  clear ok. set (points := map _ guesses) in *. clearbody points.
  assert (mono : forall i s t, (i < n)%nat -> s <= t -> advantage s i <= 0 -> advantage t i <= 0).
  { destruct points as [|first later]; [easy|]. apply andb_prop in path as [start path]. intros i s t Hi L rested.
    destruct (Rle_dec s (at_ first)).
    - enough (0 < advantage s i) by lra. apply (before_all (at_ first)); [easy..|]. intros j Hj.
      apply all_spec with (i := j) in start; [|easy]. pose proof (here first j (all _ (in_eq _ _)) Hj). facts. lra.
    - apply (path_sound later first (proj2 (Forall_forall _ _) all) path i s); easy || lra. }
  clear path. split; [|split; [easy|]].
  - intros i s t Hi L. rewrite !rests_iff by easy. now apply mono.
  - intros i lower upper E s. assert (Hi : (i < n)%nat) by (unfold n; rewrite <- len; apply nth_error_Some; congruence).
    apply all_spec with (i := i) in B; [|easy]. rewrite (nth_error_nth _ _ _ E) in B.
    apply andb_prop in B as [U L]. cbn [fst snd] in *. split; intros Hs.
    + apply plays_if; [easy|]. destruct (Rle_dec (advantage s i) 0) as [rested|]; [exfalso | lra].
      apply existsb_exists in L as ([p q] & I & L). pose proof (all q (in_combine_r _ _ _ _ I)) as Q.
      assert (P : shows p).
      { apply all. apply in_combine_l, in_app_or in I as [I|I]; [|easy]. destruct points; simpl in *; tauto. }
      pose proof (here p i P Hi). pose proof (here q i Q Hi). clear U.
      destruct (Qle_bool lower (subsidy q)) eqn:G; [|easy]. apply le_real in G. fold (at_ q) in G.
      destruct (above q i) eqn:A; [pose proof (mono i s (at_ q) Hi ltac:(lra) rested); facts; lra|].
      destruct (above p i) eqn:A'; [|easy]. clear A. apply andb_prop in L as [L S]. facts. fold (at_ p) (at_ q) in *.
      assert (0 < advantage (at_ p) i /\ 0 <= advantage (at_ q) i) as [? ?] by lra.
      destruct (Rle_dec s (at_ p)) as [early|]; [pose proof (mono i s (at_ p) Hi early rested); lra|].
      pose proof (straight_linear p q s i P Q S Hi ltac:(lra) ltac:(lra)).
      assert (0 < (at_ q - s) * advantage (at_ p) i) by nra. nra.
    + apply rests_iff; [easy|]. apply existsb_exists in U as (p & I & U). clear L.
      destruct (Qle_bool (subsidy p) upper) eqn:G; [|easy]. pose proof (here p i (all p I) Hi). facts.
      apply (mono i (at_ p)); [easy | unfold at_ | ]; lra.
Qed.

Lemma witness_sound i rest_at play_at g h : check_witness a i rest_at play_at g h = true ->
  Q2R rest_at < Q2R play_at /\ rests a (Q2R rest_at) i /\ plays a (Q2R play_at) i /\ ~ indexable a.
Proof.
  unfold check_witness. pose proof (evaluate_shows g) as P. pose proof (evaluate_shows h) as Q.
  set (p := evaluate a g) in *. set (q := evaluate a h) in *. clearbody p q. intros H.
  do 8 (apply andb_prop in H as [H ?]). clear H. assert (Hi : (i < n)%nat) by now apply Nat.ltb_lt.
  pose proof (here p i (P ltac:(easy)) Hi). pose proof (here q i (Q ltac:(easy)) Hi). unfold at_ in *.
  repeat match goal with E : Qeq_bool _ _ = true |- _ => apply Qeq_bool_iff, Qeq_eqR in E; rewrite E in * end.
  facts. assert (R : rests a (Q2R rest_at) i) by (apply rests_iff; easy || lra).
  split; [easy|]. split; [easy|]. split; [apply plays_if; easy || lra|].
  intros I. specialize (I i _ (Q2R play_at) Hi ltac:(apply Rlt_le; eassumption) R). apply rests_iff in I; easy || lra.
Qed.
End Sound.

Theorem check_indices_sound a bounds guesses : check_indices a bounds guesses = true ->
  indexable a /\ indices_within a bounds.
Proof.
  intros H. apply (indices_sound a) with guesses; [|easy].
  unfold check_indices in H. now do 4 (apply andb_prop in H as [H _]).
Qed.
Theorem check_witness_sound a i rest_at play_at g h : check_witness a i rest_at play_at g h = true ->
  Q2R rest_at < Q2R play_at /\ rests a (Q2R rest_at) i /\ plays a (Q2R play_at) i /\ ~ indexable a.
Proof.
  intros H. apply (witness_sound a) with g h; [|easy].
  unfold check_witness in H. now do 8 (apply andb_prop in H as [H _]).
Qed.
