(** * The fall of s(z) = (z⁺)²/2 over a step h is at least that of z²/2 *)

From Alphapoint Require Export common.Basics.

Lemma half_square_tangent z h : 0 <= h -> h * (z - h / 2) <= half_square z - half_square (z - h).
Proof. intros nonneg. half_square_cases; nra. Qed.
