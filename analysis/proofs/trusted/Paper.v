(** * The paper's deterministic policy SOS(α), and what is claimed of it

    This file is trusted: it has definitions only. The policy and the ratios can be run.
    The paper is Sven Jäger's, arXiv 2208.06815.

    More notation: [fold_right f start items] begins with [start], and applies f to the items
    from the last to the first. *)

From Alphapoint Require Export trusted.Model trusted.Policies.

(** ** The policy *)

(** Run jobs one after the other, each for its length and none before its earliest time.
    The list has the last job first. This is when they end. *)
Fixpoint end_of (earliest length : nat -> R) (sequence : list nat) : R :=
  match sequence with
  | [] => 0
  | k :: before => Rmax (end_of earliest length before) (earliest k) + length k
  end.

(** And this is when job j starts. *)
Fixpoint start_in (earliest length : nat -> R) (sequence : list nat) (j : nat) : R :=
  match sequence with
  | [] => 0
  | k :: before =>
      if (k =? j)%nat then Rmax (end_of earliest length before) (earliest j)
      else start_in earliest length before j
  end.

(** The α-point C_j(α): the time at which the virtual schedule has done α p_j of job j.
    The machine's jobs [own] are listed latest first, and only those above j can delay it.
    Those that arrive before j end before j begins, and their order does not change when.
    One that arrives after j moves the α-point by its mean, if it comes strictly before it. *)
Definition alpha_point (r p rho : nat -> R) (alpha : R) (own : list nat) (j : nat) : R :=
  let above := filter (fun k => outranks rho k j) own in
  let earlier := filter (fun k => k <? j)%nat above in
  let later := filter (fun k => j <? k)%nat above in
  fold_right (fun k t => if less (r k) t then t + p k else t)
    (Rmax (end_of r p earlier) (r j) + alpha * p j) later.

(** Jobs are assigned greedily. Each machine runs its jobs in the order of their α-points,
    and none before its own. *)
Definition sos (alpha : R) (I : instance) : policy := {|
  machine := fun _ j => greedy I j;
  start := fun o j =>
    let i := greedy I j in
    let own := jobs_on (greedy I) (jobs I) i in
    let point := alpha_point (release I) (mean I i) (priority I i) alpha own in
    start_in point (fun k => duration I i k (o k)) (fold_right (insert point) [] own) j
|}.

(** ** Kernels *)

(** The function k covers the durations: E[(P − βp)⁺] ≤ k(β) p for every β in [0, 1]. *)
Definition kernel_covers (k : R -> R) (I : instance) : Prop :=
  forall beta i j, 0 <= beta <= 1 -> (j < jobs I)%nat -> usable I i j ->
    average I j (fun s => Rmax 0 (duration I i j s - beta * mean I i j)) <= k beta * mean I i j.

(** The paper's kernel for CV² ≤ Δ is 1 − g(Δ) β. *)
Definition paper_g (Delta : R) : R :=
  if at_most Delta 1 then 1 - sqrt Delta / 2 else 1 / (1 + Delta).

Definition kernel_cv2 (Delta beta : R) : R := 1 - paper_g Delta * beta.

(** Scarf's kernel is the least one for CV² ≤ Δ. *)
Definition kernel_cv2_sharp (Delta beta : R) : R :=
  if at_most beta ((1 + Delta) / 2) then 1 - beta / (1 + Delta)
  else (sqrt (Delta + (1 - beta) * (1 - beta)) + 1 - beta) / 2.

(** δ-NBUE: E[P − t | P > t] ≤ δp for every t ≥ 0, here multiplied by Pr(P > t). *)
Definition nbue (I : instance) (delta : R) : Prop :=
  forall t i j, 0 <= t -> (j < jobs I)%nat -> usable I i j ->
    average I j (fun s => Rmax 0 (duration I i j s - t))
    <= delta * mean I i j * average I j (fun s => if less t (duration I i j s) then 1 else 0).

(** The paper's kernel for δ-NBUE durations, and the least one. *)
Definition kernel_nbue (delta beta : R) : R := delta / (delta + beta).
Definition kernel_nbue_sharp (delta beta : R) : R := exp (- beta / delta).

(** The paper assumes a bound on CV², or δ-NBUE, or nothing. Each has its kernel k. *)
Definition paper_assumes (k : R -> R) (I : instance) : Prop :=
  (exists Delta, 0 <= Delta /\ cv2_at_most I Delta /\ k = kernel_cv2 Delta) \/
  (exists delta, 1 <= delta /\ nbue I delta /\ k = kernel_nbue delta) \/
  k = (fun _ => 1).

(** ** The ratios *)

(** d = 1 + α + k(1 − α), and on one machine the ratio is c = max{1 + 1/α, d}.
    For CV² ≤ Δ that is the paper's 1 + max{1/α, 1 + α − g(Δ)(1 − α)}. *)
Definition sos_d (k : R -> R) (alpha : R) : R := 1 + alpha + k (1 - alpha).
Definition ratio_sos_single (k : R -> R) (alpha : R) : R := Rmax (1 + 1 / alpha) (sos_d k alpha).

(** The paper's ratios on unrelated machines: c (4 + 2Δ), and 4c against fixed assignments. *)
Definition ratio_sos_unrelated (k : R -> R) (Delta alpha : R) : R :=
  ratio_sos_single k alpha * (4 + 2 * Delta).

Definition ratio_sos_fixed_assignment (k : R -> R) (alpha : R) : R := 4 * ratio_sos_single k alpha.

(** Our smaller ratios for the same policy: max{c + 2d, (4 + 2Δ) d} and max{c + 2d, 4d}. *)
Definition ratio_sos_kernel_unrelated (k : R -> R) (Delta alpha : R) : R :=
  Rmax (ratio_sos_single k alpha + 2 * sos_d k alpha) ((4 + 2 * Delta) * sos_d k alpha).

Definition ratio_sos_kernel_fixed_assignment (k : R -> R) (alpha : R) : R :=
  Rmax (ratio_sos_single k alpha + 2 * sos_d k alpha) (4 * sos_d k alpha).

(** ** The claims *)

Definition claim_sos_legal : Prop := forall alpha, 0 < alpha <= 1 -> legal (sos alpha).

(** The paper's theorems. *)
Definition claim_sos_single : Prop :=
  forall I k alpha, valid I -> paper_assumes k I -> 0 < alpha <= 1 ->
    machines I = 1%nat -> within_ratio I (sos alpha I) (ratio_sos_single k alpha).

Definition claim_sos_unrelated : Prop :=
  forall I k Delta alpha, valid I -> paper_assumes k I -> 0 <= Delta -> cv2_at_most I Delta ->
    0 < alpha <= 1 -> within_ratio I (sos alpha I) (ratio_sos_unrelated k Delta alpha).

Definition claim_sos_fixed_assignment : Prop :=
  forall I k alpha, valid I -> paper_assumes k I -> 0 < alpha <= 1 ->
    within_ratio_of_fixed I (sos alpha I) (ratio_sos_fixed_assignment k alpha).

(** The same for any function k that covers the durations, with our smaller ratios. *)
Definition claim_sos_kernel : Prop :=
  forall I k alpha, valid I -> kernel_covers k I -> 0 < alpha <= 1 ->
    machines I = 1%nat -> within_ratio I (sos alpha I) (ratio_sos_single k alpha).

Definition claim_sos_kernel_unrelated : Prop :=
  forall I k Delta alpha, valid I -> kernel_covers k I -> 0 <= Delta -> cv2_at_most I Delta ->
    0 < alpha <= 1 -> within_ratio I (sos alpha I) (ratio_sos_kernel_unrelated k Delta alpha).

Definition claim_sos_kernel_fixed_assignment : Prop :=
  forall I k alpha, valid I -> kernel_covers k I -> 0 < alpha <= 1 ->
    within_ratio_of_fixed I (sos alpha I) (ratio_sos_kernel_fixed_assignment k alpha).

(** The constant 1 covers all durations, and the four kernels cover their classes. *)
Definition claim_kernels_cover : Prop :=
  forall I, valid I ->
    kernel_covers (fun _ => 1) I /\
    (forall Delta, 0 <= Delta -> cv2_at_most I Delta ->
       kernel_covers (kernel_cv2 Delta) I /\ kernel_covers (kernel_cv2_sharp Delta) I) /\
    (forall delta, 1 <= delta -> nbue I delta ->
       kernel_covers (kernel_nbue delta) I /\ kernel_covers (kernel_nbue_sharp delta) I).

(** δ-NBUE durations have CV² ≤ 2δ − 1. So every claim about Δ holds for them too. *)
Definition claim_nbue_bounds_cv2 : Prop :=
  forall I delta, valid I -> 1 <= delta -> nbue I delta -> cv2_at_most I (2 * delta - 1).
