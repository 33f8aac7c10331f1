(** * Finite sums *)

From Alphapoint Require Export common.Basics.

(** ** Sums over a list *)

Section OverList.
  Context {A : Type}.
  Implicit Types (items : list A) (f g : A -> R).

  Lemma sum_over_le items f g :
    (forall x, In x items -> f x <= g x) -> sum_over items f <= sum_over items g.
  Proof.
    induction items as [| x rest IH]; simpl; intros Hle; [lra |]. apply Rplus_le_compat; auto.
  Qed.

  Lemma sum_over_ext items f g :
    (forall x, In x items -> f x = g x) -> sum_over items f = sum_over items g.
  Proof. intros Heq. apply Rle_antisym; apply sum_over_le; intros x ->%Heq; lra. Qed.

  Lemma sum_over_zero items f : (forall x, In x items -> f x = 0) -> sum_over items f = 0.
  Proof.
    induction items as [| x rest IH]; simpl; intros Hzero; [easy |]. rewrite Hzero, IH; auto. lra.
  Qed.

  Lemma sum_over_nonneg items f : (forall x, In x items -> 0 <= f x) -> 0 <= sum_over items f.
  Proof. intros Hf. rewrite <- (sum_over_zero items (fun _ => 0)) by easy. now apply sum_over_le. Qed.

  Lemma sum_over_plus items f g :
    sum_over items (fun x => f x + g x) = sum_over items f + sum_over items g.
  Proof. induction items as [| x rest IH]; simpl; lra. Qed.

  Lemma sum_over_minus items f g :
    sum_over items (fun x => f x - g x) = sum_over items f - sum_over items g.
  Proof. induction items as [| x rest IH]; simpl; lra. Qed.

  Lemma sum_over_scale items c f : sum_over items (fun x => c * f x) = c * sum_over items f.
  Proof. induction items as [| x rest IH]; simpl; lra. Qed.

  Lemma sum_over_scale_right items c f : sum_over items (fun x => f x * c) = sum_over items f * c.
  Proof. induction items as [| x rest IH]; simpl; lra. Qed.

  Lemma sum_over_app items more f : sum_over (items ++ more) f = sum_over items f + sum_over more f.
  Proof. induction items as [| x rest IH]; simpl; lra. Qed.

  Lemma sum_over_permutation items items' f :
    Permutation items items' -> sum_over items f = sum_over items' f.
  Proof. intros Hperm. induction Hperm; simpl; lra. Qed.

  Lemma sum_over_filter items test f :
    sum_over (filter test items) f = sum_over items (fun x => ind (test x) * f x).
  Proof. induction items as [| x rest IH]; simpl; [| destruct (test x); simpl]; lra. Qed.

  (** Move terms across a known inequality between two sums. *)
  Lemma sum_over_le_by items f g f' g' : sum_over items f' <= sum_over items g' ->
    (forall x, In x items -> f x - g x <= f' x - g' x) -> sum_over items f <= sum_over items g.
  Proof. intros Hknown Hle%sum_over_le. rewrite !sum_over_minus in Hle. lra. Qed.

  (** Nonnegative terms add up to more over a larger set. *)
  Lemma sum_over_incl part items f : NoDup part -> incl part items ->
    (forall x, In x items -> 0 <= f x) -> sum_over part f <= sum_over items f.
  Proof.
    intros Hdistinct. revert items.
    induction Hdistinct as [| x part Hnew _ IH]; intros items Hincl Hf.
    - now apply sum_over_nonneg.
    - destruct (in_split x items) as (front & back & ->); [apply Hincl; now left |].
      rewrite <- (sum_over_permutation _ _ f (Permutation_middle front back x)).
      apply Rplus_le_compat_l, IH.
      + intros y Hy. destruct (in_elt_inv y x front back) as [-> | Hin]; try easy.
        apply Hincl. now right.
      + intros y Hy. apply Hf. rewrite <- Permutation_middle. now right.
  Qed.
End OverList.

Lemma sum_over_map {A B} (g : A -> B) items f :
  sum_over (map g items) f = sum_over items (fun x => f (g x)).
Proof. induction items as [| x rest IH]; simpl; lra. Qed.

Lemma sum_over_swap {A B} (rows : list A) (columns : list B) f :
  sum_over rows (fun x => sum_over columns (f x)) =
  sum_over columns (fun y => sum_over rows (fun x => f x y)).
Proof.
  induction rows as [| x rest IH]; simpl; [now rewrite sum_over_zero |].
  now rewrite sum_over_plus, IH.
Qed.

(** ** Sums over 0, ..., n − 1 *)

Lemma sum_succ n f : sum (S n) f = sum n f + f n.
Proof. unfold sum. rewrite seq_S, sum_over_app. simpl. lra. Qed.

Lemma sum_le n f g : (forall j, (j < n)%nat -> f j <= g j) -> sum n f <= sum n g.
Proof. intros Hle. apply sum_over_le. intros j Hj%in_below. auto. Qed.

Lemma sum_ext n f g : (forall j, (j < n)%nat -> f j = g j) -> sum n f = sum n g.
Proof. intros Heq. apply sum_over_ext. intros j Hj%in_below. auto. Qed.

Lemma sum_zero n f : (forall j, (j < n)%nat -> f j = 0) -> sum n f = 0.
Proof. intros Hzero. apply sum_over_zero. intros j Hj%in_below. auto. Qed.

Lemma sum_nonneg n f : (forall j, (j < n)%nat -> 0 <= f j) -> 0 <= sum n f.
Proof. intros Hf. apply sum_over_nonneg. intros j Hj%in_below. auto. Qed.

Lemma sum_plus n f g : sum n (fun j => f j + g j) = sum n f + sum n g.
Proof. apply sum_over_plus. Qed.

Lemma sum_minus n f g : sum n (fun j => f j - g j) = sum n f - sum n g.
Proof. apply sum_over_minus. Qed.

Lemma sum_scale n c f : sum n (fun j => c * f j) = c * sum n f.
Proof. apply sum_over_scale. Qed.

Lemma sum_scale_right n c f : sum n (fun j => f j * c) = sum n f * c.
Proof. apply sum_over_scale_right. Qed.

Lemma sum_swap n m f : sum n (fun j => sum m (f j)) = sum m (fun i => sum n (fun j => f j i)).
Proof. apply sum_over_swap. Qed.

Lemma sum_single n k f : (k < n)%nat -> sum n (fun j => ind (k =? j)%nat * f j) = f k.
Proof.
  induction n as [| n IH]; intros Hk; [lia |]. rewrite sum_succ.
  destruct (Nat.eqb_spec k n) as [-> | Hne]; simpl.
  - rewrite sum_zero; [lra |]. intros j Hj. destruct (Nat.eqb_spec n j); simpl; [lia | lra].
  - rewrite IH by lia. lra.
Qed.
