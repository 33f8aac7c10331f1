(** * The other policy's schedule on one sample path *)

From Alphapoint Require Export identical.Setting identical.Ranges.

(** What we use of a schedule on m machines: over its intervals after the time x, a function
    that is nonnegative and never rises falls by at most m f(x) in all. *)
Definition parallel (m : R) (from size : nat -> R) (items : list nat) : Prop :=
  forall (f : R -> R) x, (forall j, In j items -> x <= from j) ->
    (forall y, 0 <= f y) -> (forall y y', y <= y' -> f y' <= f y) ->
    sum_over items (fun j => f (from j) - f (from j + size j)) <= m * f x.

Lemma parallel_map m from size (g : nat -> nat) items : parallel m from size (map g items) ->
  parallel m (fun i => from (g i)) (fun i => size (g i)) items.
Proof.
  intros drops f x late nonneg falls. eapply Rle_trans; [| apply (drops f x); auto].
  - rewrite sum_over_map. apply Rle_refl.
  - intros j (i & <- & member)%in_map_iff. auto.
Qed.

(** Add up the disjoint drops of the m machines. *)
Lemma feasible_parallel I pi o part : setting I -> feasible I pi -> possible I o ->
  NoDup part -> (forall j, In j part -> (j < jobs I)%nat) ->
  parallel (INR (machines I)) (start pi o) (fun j => duration I 0 j (o j)) part.
Proof.
  intros HI Hpi Ho distinct are_jobs f x late nonneg falls.
  set (drop j := f (start pi o j) - f (start pi o j + duration I 0 j (o j))).
  rewrite (sum_over_ext part drop
      (fun j => sum (machines I) (fun i => ind (machine pi o j =? i)%nat * drop j)))
    by (intros j member; symmetry; apply (sum_single _ _ (fun _ => drop j)), Hpi; auto).
  rewrite <- sum_constant. unfold sum at 1. rewrite sum_over_swap. apply sum_le. intros i exists_i.
  rewrite <- sum_over_filter.
  rewrite (sum_over_ext _ drop
      (fun j => f (start pi o j) - f (start pi o j + duration I i j (o j))))
    by (intros j [member _]%filter_In; rewrite (duration_on HI i); auto).
  apply disjoint_drops; [| intros j [member _]%filter_In; auto | auto | intros y y' [_ ordered];
    auto].
  apply (disjoint_incl _ _ _ _ (feasible_disjoint I HI pi o i Hpi Ho)); [now apply NoDup_filter |].
  intros j [member here%Nat.eqb_eq]%filter_In. apply in_jobs_on. auto.
Qed.

(** The load inequality: Σ P_j (S_j + P_j/2) ≥ x Z + Z²/(2m), where Z = Σ P_j. It is the
    drops of f(y) = s(c − y), where c = x + Z/m is the earliest that all this work can end. *)
Lemma parallel_load m from size items x : 0 < m -> parallel m from size items ->
  (forall j, In j items -> x <= from j /\ 0 <= size j) ->
  x * sum_over items size + / (2 * m) * sum_over items size ^ 2
  <= sum_over items (fun j => size j * (/ 2 * size j + 1 * from j)).
Proof.
  intros positive drops inside. set (Z := sum_over items size). set (c := x + Z / m).
  assert (Z_nonneg : 0 <= Z) by (apply sum_over_nonneg; apply inside).
  assert (bound : sum_over items (fun j => c * size j - size j * (/ 2 * size j + 1 * from j))
                  <= m * half_square (c - x)).
  { eapply Rle_trans; [| apply (drops (fun y => half_square (c - y)) x)].
    - apply sum_over_le. intros j [_ nonneg]%inside.
      pose proof (half_square_tangent (c - from j) (size j) nonneg) as tangent.
      replace (c - (from j + size j)) with (c - from j - size j) by lra. lra.
    - apply inside.
    - intros y. apply half_square_nonneg.
    - intros y y' ordered. apply half_square_nondecreasing. lra. }
  rewrite sum_over_minus, sum_over_scale in bound. fold Z in bound.
  replace (c - x) with (Z / m) in bound by (unfold c; lra).
  unfold half_square, positive_part in bound.
  rewrite Rmax_right in bound by (apply Rle_mult_inv_pos; assumption).
  replace (m * _) with (c * Z - (x * Z + / (2 * m) * Z ^ 2)) in bound by (unfold c; field; lra).
  lra.
Qed.
