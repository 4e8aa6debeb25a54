(* Printed by running Formulas.java and RevealingFormulas.java on terms.
   Do not edit: docs/development.md says how to write it again. *)
From Coq Require Import QArith Reals.

Module Real.
Local Open Scope R_scope.

Definition afterRest (rho0 rho1 p01 p10 beta belief : R) : R :=
  belief * (1 - p01) + (1 - belief) * p10.

Definition gain (rho0 rho1 p01 p10 beta subsidy discount annuity reached : R) : R :=
  (subsidy * annuity + discount * (rho1 + (rho0 - rho1) * reached)) / (annuity + discount).

Definition highestSubsidy (rho0 rho1 p01 p10 beta : R) : R :=
  rho1.

Definition index (rho0 rho1 p01 p10 beta belief better discount annuity reached : R) : R :=
  (rho1 + (rho0 - rho1) * belief - beta * (rho1 + (rho0 - rho1) * better)) * (annuity + discount) + beta * discount * (rho1 + (rho0 - rho1) * reached).

Definition lowestSubsidyA (rho0 rho1 p01 p10 beta : R) : R :=
  rho1 + (rho0 - rho1) * (1 + beta * p01).

Definition lowestSubsidyB (rho0 rho1 p01 p10 beta : R) : R :=
  rho1 + (rho0 - rho1) * (1 - beta * (1 * (1 - p01) + (1 - 1) * p10)).

Definition play (rho0 rho1 p01 p10 beta belief gain : R) : R :=
  rho1 + (rho0 - rho1) * belief - gain.

Definition rest (rho0 rho1 p01 p10 beta subsidy gain next : R) : R :=
  subsidy - gain + beta * next.

Definition restForEver (rho0 rho1 p01 p10 beta subsidy gain : R) : R :=
  (subsidy - gain) / (1 - beta).

Definition reward (rho0 rho1 p01 p10 beta belief : R) : R :=
  rho1 + (rho0 - rho1) * belief.

Definition threshold (rho0 rho1 p01 p10 beta pieceAtZero pieceAtOne subsidy : R) : R :=
  (subsidy - pieceAtZero) / (pieceAtOne - pieceAtZero).

Definition total (rho0 rho1 p01 p10 beta relative gain : R) : R :=
  relative + gain / (1 - beta).

Definition waitThenPlay (rho0 rho1 p01 p10 beta subsidy gain discount annuity reached : R) : R :=
  (subsidy - gain) * annuity + discount * (rho1 + (rho0 - rho1) * reached - gain).

End Real.

Module Fraction.
Local Open Scope Q_scope.

Definition index (rho0 rho1 p01 p10 beta belief better discount annuity reached : Q) : Q :=
  (rho1 + (rho0 - rho1) * belief - beta * (rho1 + (rho0 - rho1) * better)) * (annuity + discount) + beta * discount * (rho1 + (rho0 - rho1) * reached).

Definition reward (rho0 rho1 p01 p10 beta belief : Q) : Q :=
  rho1 + (rho0 - rho1) * belief.

End Fraction.

Module Revealing.
Local Open Scope R_scope.

Definition afterRest (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta belief : R) : R :=
  p10 + belief * (1 - p01 - p10).

Definition index (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta belief lead0 lead1 : R) : R :=
  rho1 - rest1 + belief * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + belief * (1 - play01 - play10) - (p10 + belief * (1 - p01 - p10))) + beta * (rho1 - rest1 + 1 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + 1 * (1 - play01 - play10) - (p10 + 1 * (1 - p01 - p10))) - (rho1 - rest1 + 0 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + 0 * (1 - play01 - play10) - (p10 + 0 * (1 - p01 - p10))))) * (lead1 + belief * (lead0 - lead1)) / (1 - beta * (lead0 - lead1)).

Definition lead (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta belief drift discount annuity reached : R) : R :=
  discount * (reached - belief) - drift * (annuity + discount).

Definition playSurplus (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta belief subsidy surplus0 surplus1 : R) : R :=
  rho1 - rest1 + belief * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + belief * (1 - play01 - play10) - (p10 + belief * (1 - p01 - p10))) - subsidy + beta * (surplus1 + belief * (surplus0 - surplus1)).

Definition premium (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta belief : R) : R :=
  rho1 - rest1 + belief * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + belief * (1 - play01 - play10) - (p10 + belief * (1 - p01 - p10))).

Definition restForEver (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta belief subsidy : R) : R :=
  (subsidy + rest1 + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * p10) / (1 - beta) + (rest0 - rest1) / (1 - beta * (1 - p01 - p10)) * belief.

Definition surplusAfter0 (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta subsidy discount0 annuity0 reached0 discount1 annuity1 reached1 : R) : R :=
  (discount0 * (rho1 - rest1 + reached0 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + reached0 * (1 - play01 - play10) - (p10 + reached0 * (1 - p01 - p10))) - subsidy) * (1 - beta * discount1 * (1 - reached1)) + beta * discount0 * (1 - reached0) * (discount1 * (rho1 - rest1 + reached1 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + reached1 * (1 - play01 - play10) - (p10 + reached1 * (1 - p01 - p10))) - subsidy))) / ((1 - beta * discount0 * reached0) * (1 - beta * discount1 * (1 - reached1)) - beta * discount0 * (1 - reached0) * (beta * discount1 * reached1)).

Definition surplusAfter1 (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta subsidy discount0 annuity0 reached0 discount1 annuity1 reached1 : R) : R :=
  (discount1 * (rho1 - rest1 + reached1 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + reached1 * (1 - play01 - play10) - (p10 + reached1 * (1 - p01 - p10))) - subsidy) * (1 - beta * discount0 * reached0) + beta * discount1 * reached1 * (discount0 * (rho1 - rest1 + reached0 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + reached0 * (1 - play01 - play10) - (p10 + reached0 * (1 - p01 - p10))) - subsidy))) / ((1 - beta * discount0 * reached0) * (1 - beta * discount1 * (1 - reached1)) - beta * discount0 * (1 - reached0) * (beta * discount1 * reached1)).

Definition tieWithDelay (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta atZero atOne : R) : R :=
  (atZero - beta * (atZero + p10 * (atOne - atZero))) / (atZero - beta * (atZero + p10 * (atOne - atZero)) - (atOne - beta * (atZero + (1 - p01) * (atOne - atZero)))).

Definition tieWithNever (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta atZero atOne : R) : R :=
  atZero / (atZero - atOne).

Definition tilt (rho0 rho1 rest0 rest1 p01 p10 play01 play10 beta : R) : R :=
  rho1 - rest1 + 1 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + 1 * (1 - play01 - play10) - (p10 + 1 * (1 - p01 - p10))) - (rho1 - rest1 + 0 * (rho0 - rest0 - (rho1 - rest1)) + beta * ((rest0 - rest1) / (1 - beta * (1 - p01 - p10))) * (play10 + 0 * (1 - play01 - play10) - (p10 + 0 * (1 - p01 - p10)))).

End Revealing.
