(* Printed by running Formulas.java on terms. Do not edit: docs/development.md says how to write it again. *)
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
