(** * Guards: the claims are not empty

    This file is trusted: it has definitions only. A ratio against no policy, or on no
    instance, would be easy to prove. These claims show that the hypotheses can be met. *)

From Alphapoint Require Export trusted.Policies.

(** ** The policies of the literature are among those that we compete with *)

(** Every non-anticipative policy is blind. *)
Definition claim_non_anticipative_is_blind : Prop :=
  forall I pi, non_anticipative I pi -> blind I pi.

(** A decision tree starts a job j on a machine i at a time t, and goes on according to the
    scenario that j has drawn. It even learns that scenario at once, before the job ends. *)
Inductive tree : Type :=
| Stop : tree
| Start (j i : nat) (t : R) (next : nat -> tree) : tree.

(** The machine and the start that a tree gives job k on the outcome o. *)
Fixpoint decision (plan : tree) (o : outcome) (k : nat) : nat * R :=
  match plan with
  | Stop => (O, 0)
  | Start j i t next => if (j =? k)%nat then (i, t) else decision (next (o j)) o k
  end.

Definition tree_policy (plan : tree) : policy :=
  {| machine := fun o k => fst (decision plan o k); start := fun o k => snd (decision plan o k) |}.

(** Every decision tree is blind. So it is admissible if its schedules are feasible. *)
Definition claim_trees_are_blind : Prop := forall I plan, blind I (tree_policy plan).

(** A ratio also holds against a policy that draws one of n admissible policies at random. *)
Definition claim_ratio_against_mixtures : Prop :=
  forall I pi c n (chance : nat -> R) (other : nat -> policy), within_ratio I pi c ->
    (forall k, (k < n)%nat -> 0 <= chance k /\ admissible I (other k)) -> sum n chance = 1 ->
    cost I pi <= c * sum n (fun k => chance k * cost I (other k)).

(** ** One random instance, worked by hand

    There are two machines, and three jobs released at 0, each with two equally likely scenarios.

    - Job 0 has weight 2, runs only on machine 0, and takes 0 or 2. So its CV² is 1.
    - Job 1 has weight 1, and takes 1 on machine 0 and 3 on machine 1.
    - Job 2 has weight 1, and takes 1 on machine 0 and 2 on machine 1.

    Greedy's prices on the two machines are 2 and 3 for job 1, and 3 and 2 for job 2. So job 1
    follows job 0 on machine 0, and job 2 has machine 1 to itself.

    With α = 1/2, job 0 starts at 1/2, and job 2 at 1. Job 1 starts at 1, or at 5/2 if job 0
    runs long. The cost is 2 (3/2) + (2 + 7/2)/2 + 3 = 35/4. With α = 0 nothing is held back,
    and the cost is 2 + (1 + 3)/2 + 2 = 6. *)
Definition example : instance := {|
  jobs := 3;
  machines := 2;
  release := fun _ => 0;
  weight := fun j => match j with O => 2 | _ => 1 end;
  allowed := fun i j => match j with O => (i =? 0)%nat | _ => true end;
  scenarios := fun _ => 2%nat;
  probability := fun _ _ => 1 / 2;
  duration := fun i j s =>
    match j, i with
    | 0%nat, _ => match s with O => 0 | _ => 2 end
    | _, 0%nat => 1
    | 1%nat, _ => 3
    | _, _ => 2
    end
|}.

Definition claim_example_as_expected : Prop :=
  valid example /\ cv2_at_most example 1 /\ ~ cv2_at_most example 0 /\
  cost example (paced (1 / 2) example) = 35 / 4 /\ cost example (paced 0 example) = 6.
