(** * The function ψ of Theorems 3 and 4

    Fix a ≥ 1 and a level ℓ ≥ 0. Then ψ(z) = aℓy − y²/2, where y is z clamped to [0, ℓ].
    Two inequalities about ψ link our wait for a machine to the other policy's starts. *)

From Coq Require Import Reals Lra Psatz.
Local Open Scope R_scope.

(** β = 1/(4a − 2). *)
Definition beta (a : R) : R := / (4 * a - 2).

Lemma beta_pos a : 1 <= a -> 0 < beta a.
Proof. intros a_large. apply Rinv_0_lt_compat. lra. Qed.

(** The difference of the two sides is β (y − (2a − 1) z)². *)
Lemma product_le_squares a y z : 1 <= a -> y * z <= beta a * (y * y) + (a - 1 / 2) * (z * z).
Proof.
  intros a_large.
  assert (square : beta a * (y * y) + (a - 1 / 2) * (z * z) - y * z
                   = beta a * (y - (2 * a - 1) * z)²) by (unfold beta, Rsqr; field; lra).
  pose proof (beta_pos a a_large) as positive.
  pose proof (Rle_0_sqr (y - (2 * a - 1) * z)) as nonneg.
  nra.
Qed.

Section Plateau.
  Variables a l : R.
  Hypothesis a_large : 1 <= a.
  Hypothesis l_nonneg : 0 <= l.

  Definition clamp (z : R) : R := Rmin (Rmax z 0) l.
  Definition plateau (z : R) : R := a * l * clamp z - clamp z * clamp z / 2.

  Lemma clamp_cases z :
    (z <= 0 /\ clamp z = 0) \/ (0 <= z <= l /\ clamp z = z) \/ (l <= z /\ clamp z = l).
  Proof.
    unfold clamp, Rmin, Rmax.
    destruct (Rle_dec z 0) as [low | high]; destruct (Rle_dec _ l) as [under | over]; lra.
  Qed.

  Lemma plateau_inside z : 0 <= z <= l -> plateau z = a * l * z - z * z / 2.
  Proof.
    intros inside. unfold plateau.
    replace (clamp z) with z by (pose proof (clamp_cases z) as cases; lra). reflexivity.
  Qed.

  Lemma plateau_below z : z <= 0 -> plateau z = 0.
  Proof.
    intros below. unfold plateau.
    replace (clamp z) with 0 by (pose proof (clamp_cases z) as cases; lra). lra.
  Qed.

  Lemma plateau_beyond z : l <= z -> plateau z = a * l * l - l * l / 2.
  Proof.
    intros beyond. unfold plateau.
    replace (clamp z) with l by (pose proof (clamp_cases z) as cases; lra). reflexivity.
  Qed.

  (** The slope of ψ lies between 0 and aℓ. *)
  Lemma plateau_slope x y : x <= y -> 0 <= plateau y - plateau x <= a * l * (y - x).
  Proof.
    intros ordered. unfold plateau.
    assert (clamped : 0 <= clamp x <= clamp y /\ clamp y <= l /\ clamp y - clamp x <= y - x).
    { pose proof (clamp_cases x) as cases_x. pose proof (clamp_cases y) as cases_y. lra. }
    assert (steep : l <= a * l) by nra.
    split; nra.
  Qed.

  Lemma plateau_le_top z : plateau z <= plateau l.
  Proof.
    destruct (Rle_dec z l) as [under | over].
    - pose proof (plateau_slope z l under) as slope. lra.
    - rewrite !plateau_beyond; lra.
  Qed.

  (** For our job of length P, which starts at the level x. *)
  Lemma plateau_ours x P : 0 <= x <= l -> 0 <= P ->
    P * x + (plateau (x + P) - plateau x) <= beta a * (P * P) + plateau P.
  Proof.
    intros x_inside P_nonneg. rewrite (plateau_inside x) by lra.
    pose proof (beta_pos a a_large) as positive.
    destruct (Rle_dec (x + P) l) as [fits | overflows];
      [| destruct (Rle_dec P l) as [short | long]].
    - rewrite !plateau_inside by lra. nra.
    - (* The excess over ψ(P) is e²/2 − (a − 1) ℓe, where e = x + P − ℓ ≤ P ≤ ℓ. *)
      rewrite (plateau_beyond (x + P)), plateau_inside by lra.
      set (e := x + P - l).
      assert (e_small : 0 <= e <= P) by (unfold e; lra).
      pose proof (product_le_squares a e e a_large) as squares.
      assert (by_level : 0 <= (a - 1) * (e * (l - e))) by (repeat apply Rmult_le_pos; lra).
      assert (by_length : 0 <= beta a * ((P - e) * (P + e))) by (repeat apply Rmult_le_pos; lra).
      unfold e in *. lra.
    - (* The excess is Px − aℓx + x²/2. *)
      rewrite !plateau_beyond by lra.
      pose proof (product_le_squares a P x a_large) as squares.
      assert (by_level : 0 <= a * (x * (l - x))) by (repeat apply Rmult_le_pos; lra).
      lra.
  Qed.

  (** For the other policy's job of length P, which starts at the time x. *)
  Lemma plateau_theirs x P : 0 <= x -> 0 <= P ->
    plateau P <= a * (P * x) + (plateau (x + P) - plateau x).
  Proof.
    intros x_nonneg P_nonneg.
    (* Clamping x and P changes no value of ψ, and only lowers their product. *)
    pose proof (clamp_cases x) as cases_x. pose proof (clamp_cases P) as cases_P.
    assert (product : a * (clamp P * clamp x) <= a * (P * x)).
    { apply Rmult_le_compat_l; [lra | apply Rmult_le_compat; lra]. }
    assert (product_nonneg : 0 <= clamp P * clamp x) by (apply Rmult_le_pos; lra).
    destruct (Rle_dec (x + P) l) as [fits | overflows].
    - rewrite !plateau_inside by lra. assert (nonneg : 0 <= P * x) by nra. nra.
    - rewrite (plateau_beyond (x + P)) by lra. unfold plateau.
      assert (overlap : 0 <= (a - 1) * ((l - clamp P) * (l - clamp x)))
        by (repeat apply Rmult_le_pos; lra).
      pose proof (Rle_0_sqr (clamp x + clamp P - l)) as square. unfold Rsqr in square.
      lra.
  Qed.
End Plateau.
