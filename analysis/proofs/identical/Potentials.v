(** * The two potentials of Theorem 2

    Both are nonnegative and never rise. While a machine idles, the backlog B pays for the
    waiting jobs, up to a square. The gate potential H pays for that square. *)

From Alphapoint Require Export common.Intervals.

(** ** The backlog *)

Section Backlog.
  Variables (r q F : nat -> R) (G : list nat) (tau : R).
  Hypothesis Hdisjoint : disjoint F q G.
  Hypothesis Hreleased : forall j, In j G -> tau <= r j <= F j.

  (** B(x) = Σ s(F_j + q_j − x') − s(F_j − x'), where x' = max{x, r_j} and s(z) = (z⁺)²/2. *)
  Definition backlog_potential (x : R) : R :=
    sum_over G (fun j => half_square (F j - Rmax x (r j) + q j) - half_square (F j - Rmax x (r j))).

  Lemma backlog_potential_nonneg x : 0 <= backlog_potential x.
  Proof.
    apply sum_over_nonneg. intros j member.
    pose proof (disjoint_size _ _ _ Hdisjoint j member) as size.
    pose proof (half_square_nondecreasing (F j - Rmax x (r j)) (F j - Rmax x (r j) + q j)) as rises.
    lra.
  Qed.

  Lemma backlog_potential_falls x y : x <= y -> backlog_potential y <= backlog_potential x.
  Proof.
    intros ordered. apply sum_over_le. intros j member.
    apply half_square_convex; [piecewise | now apply Hdisjoint].
  Qed.

  Lemma backlog_potential_initial : backlog_potential tau =
    sum_over G (fun j => q j * (F j - r j)) + / 2 * sum_over G (fun j => q j * q j).
  Proof.
    rewrite <- sum_over_scale, <- sum_over_plus. apply sum_over_ext. intros j member.
    pose proof (disjoint_size _ _ _ Hdisjoint j member) as size. specialize (Hreleased j member).
    rewrite Rmax_right by lra. half_square_cases; nra.
  Qed.

  Lemma half_square_flip z : half_square z = z * z / 2 - half_square (- z).
  Proof. half_square_cases; nra. Qed.

  (** Seen from a point z after the release, x' is as good as x. *)
  Lemma half_square_released x release z : release <= z ->
    half_square (z - Rmax x release) = (z - Rmax x release) ^ 2 / 2 - half_square (x - z).
  Proof.
    intros late. rewrite half_square_flip. unfold half_square.
    replace (positive_part (- (z - Rmax x release))) with (positive_part (x - z)) by piecewise. lra.
  Qed.

  (** Inequality (A). The wait of job j exceeds the fall of its term by h(F_j) − h(F_j + q_j),
      where h(z) = s(y − z) − s(x − z). Those are disjoint drops of h. *)
  Lemma backlog_pays x y : tau <= x <= y ->
    sum_over G (fun j => q j * (Rmax y (r j) - Rmax x (r j)))
    <= backlog_potential x - backlog_potential y + ((y - tau) ^ 2 - (x - tau) ^ 2) / 2.
  Proof.
    intros ordered. set (h z := half_square (y - z) - half_square (x - z)).
    assert (drops : sum_over G (fun j => h (F j) - h (F j + q j)) <= h tau).
    { apply disjoint_drops; [assumption | intros j member%Hreleased; lra | |]; unfold h.
      - intros z _. pose proof (half_square_nondecreasing (x - z) (y - z)) as rises. lra.
      - intros z z' later. replace (y - z) with (x - z + (y - x)) by lra.
        replace (y - z') with (x - z' + (y - x)) by lra. apply half_square_convex; lra. }
    replace (((y - tau) ^ 2 - (x - tau) ^ 2) / 2) with (h tau)
      by (unfold h; half_square_cases; nra).
    eapply Rle_trans; [| apply Rplus_le_compat_l, drops].
    unfold backlog_potential. rewrite <- sum_over_minus, <- sum_over_plus.
    apply sum_over_le. intros j member.
    pose proof (disjoint_size _ _ _ Hdisjoint j member) as size. specialize (Hreleased j member).
    replace (F j - Rmax x (r j) + q j) with (F j + q j - Rmax x (r j)) by lra.
    replace (F j - Rmax y (r j) + q j) with (F j + q j - Rmax y (r j)) by lra.
    rewrite !half_square_released by lra. unfold h. lra.
  Qed.
End Backlog.

(** ** The gate *)

(** (c² − min{x, c}²)/2, which falls at the rate x until it is 0. *)
Definition dome (c x : R) : R := (c * c - Rmin x c * Rmin x c) / 2.

Lemma dome_nonneg c x : 0 <= c -> 0 <= x -> 0 <= dome c x.
Proof.
  intros c_nonneg x_nonneg. unfold dome. destruct (min_cases x c) as [[low ->] | [high ->]]; nra.
Qed.

Lemma dome_falls c x y : 0 <= c -> 0 <= x <= y -> dome c y <= dome c x.
Proof.
  intros c_nonneg ordered. unfold dome.
  assert (clamped : 0 <= Rmin x c <= Rmin y c) by piecewise. nra.
Qed.

Section Gate.
  Variables alpha gamma g L Q : R.
  Hypothesis Hgamma : 0 <= gamma.
  Hypothesis Hg : 0 <= g < alpha.
  Hypothesis HL : 0 <= L.
  Hypothesis HQ : 0 <= Q.
  Local Notation z := (alpha * Q / (alpha - g)).

  (** H(x) = γ dome(L, x) + g dome(Q, x) + (α − g) s(z − max{x, Q}), where z = αQ/(α − g). *)
  Definition gate_potential (x : R) : R :=
    gamma * dome L x + g * dome Q x + (alpha - g) * half_square (z - Rmax x Q).

  Lemma gate_potential_nonneg x : 0 <= x -> 0 <= gate_potential x.
  Proof.
    intros nonneg. unfold gate_potential.
    repeat apply Rplus_le_le_0_compat; apply Rmult_le_pos;
      auto using dome_nonneg, half_square_nonneg; lra.
  Qed.

  Lemma gate_potential_falls x y : 0 <= x <= y -> gate_potential y <= gate_potential x.
  Proof.
    intros ordered. unfold gate_potential.
    repeat apply Rplus_le_compat; apply Rmult_le_compat_l; auto using dome_falls; try lra.
    apply half_square_nondecreasing. piecewise.
  Qed.

  Lemma gate_potential_initial :
    gate_potential 0 = (gamma * (L * L) + alpha * g / (alpha - g) * (Q * Q)) / 2.
  Proof.
    unfold gate_potential, dome, half_square, positive_part.
    rewrite !Rmin_left, (Rmax_right 0 Q) by assumption.
    replace (z - Q) with (g * Q * / (alpha - g)) by (field; lra).
    rewrite Rmax_right; [field; lra |].
    repeat apply Rmult_le_pos; try lra. apply Rlt_le, Rinv_0_lt_compat. lra.
  Qed.

  (** The last term of H pays for the time beyond Q. *)
  Lemma gate_pays_late N x y : x <= y <= N + Q ->
    g * (y * y - x * x) / 2 - alpha * N * (y - x)
    <= (alpha - g) * (half_square (z - x) - half_square (z - y)).
  Proof.
    intros ordered.
    pose proof (half_square_tangent (z - x) (y - x) ltac:(lra)) as tangent.
    replace (z - x - (y - x)) with (z - y) in tangent by lra.
    apply (Rmult_le_compat_l (alpha - g)) in tangent; [| lra].
    replace ((alpha - g) * ((y - x) * (z - x - (y - x) / 2)))
      with ((y - x) * (alpha * Q - (alpha - g) * (x + y) / 2)) in tangent by (field; lra).
    assert (slack : 0 <= alpha * ((y - x) * (N + Q - (x + y) / 2)))
      by (repeat apply Rmult_le_pos; lra).
    lra.
  Qed.

  (** Inequality (B). *)
  Lemma gate_pays N x y : 0 <= N -> x <= y -> y <= N + Q -> y <= L ->
    (gamma + g) * (y * y - x * x) / 2 - alpha * N * (y - x) <= gate_potential x - gate_potential y.
  Proof.
    intros N_nonneg ordered held inside.
    pose proof (gate_pays_late N (Rmax x Q) (Rmax y Q) ltac:(piecewise)) as late.
    assert (early : 0 <= alpha * N * (Rmin y Q - Rmin x Q))
      by (repeat apply Rmult_le_pos; try lra; clear late; piecewise).
    unfold gate_potential, dome. rewrite (Rmin_left x L), (Rmin_left y L) by lra.
    revert late early. unfold Rmin, Rmax.
    destruct (Rle_dec x Q) as [x_early | x_late], (Rle_dec y Q) as [y_early | y_late]; lra.
  Qed.
End Gate.
