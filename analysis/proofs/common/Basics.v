(** * Small facts about real numbers, lists and the ranking *)

From Coq Require Export Lra Lia Psatz Permutation FunctionalExtensionality.
From Alphapoint Require Export trusted.Policies.

(** ** Tests, maxima and minima *)

Lemma at_most_spec x y : BoolSpec (x <= y) (y < x) (at_most x y).
Proof. unfold at_most. destruct (Rle_dec x y) as [Hle | Hgt]; constructor; lra. Qed.

Lemma at_most_true x y : at_most x y = true <-> x <= y.
Proof. destruct (at_most_spec x y) as [Hle | Hgt]; split; (easy || lra). Qed.

Lemma at_most_false x y : y < x -> at_most x y = false.
Proof. destruct (at_most_spec x y) as [Hle | Hgt]; [lra | easy]. Qed.

Lemma less_spec x y : BoolSpec (x < y) (y <= x) (less x y).
Proof. unfold less. destruct (at_most_spec y x) as [Hle | Hgt]; now constructor. Qed.

Lemma less_true x y : less x y = true <-> x < y.
Proof. destruct (less_spec x y) as [Hlt | Hge]; split; (easy || lra). Qed.

(** The indicator [b], and the positive part x⁺. *)
Definition ind (b : bool) : R := if b then 1 else 0.
Definition positive_part (x : R) : R := Rmax 0 x.

Lemma ind_range b : 0 <= ind b <= 1.
Proof. destruct b; simpl; lra. Qed.

Lemma max_cases x y : x <= y /\ Rmax x y = y \/ y <= x /\ Rmax x y = x.
Proof. unfold Rmax. destruct (Rle_dec x y) as [Hle | Hgt]; lra. Qed.

Lemma min_cases x y : x <= y /\ Rmin x y = x \/ y <= x /\ Rmin x y = y.
Proof. unfold Rmin. destruct (Rle_dec x y) as [Hle | Hgt]; lra. Qed.

(** Replace every maximum and minimum by a variable, with a hypothesis that lists its cases. *)
Ltac name_extremum cases term :=
  let H := fresh "Hcases" in let z := fresh "extremum" in
  pose proof cases as H; set (z := term) in *; clearbody z.

Ltac name_extrema :=
  unfold positive_part in *;
  repeat match goal with
  | |- context [Rmax ?x ?y] => name_extremum (max_cases x y) (Rmax x y)
  | |- context [Rmin ?x ?y] => name_extremum (min_cases x y) (Rmin x y)
  | _ : context [Rmax ?x ?y] |- _ => name_extremum (max_cases x y) (Rmax x y)
  | _ : context [Rmin ?x ?y] |- _ => name_extremum (min_cases x y) (Rmin x y)
  end.

(** Linear arithmetic with maxima, minima and positive parts. *)
Ltac piecewise := name_extrema; lra.

(** ** Convex functions *)

Definition nondecreasing (f : R -> R) : Prop := forall x y, x <= y -> f x <= f y.

(** All that we use of convexity: f(x + h) − f(x) rises with x. *)
Definition convex (f : R -> R) : Prop :=
  forall x y h, x <= y -> 0 <= h -> f (x + h) - f x <= f (y + h) - f y.

(** q(z) = (z⁺)²/2. *)
Definition half_square (z : R) : R := positive_part z * positive_part z / 2.

Lemma half_square_cases z :
  0 <= z /\ half_square z = z * z / 2 \/ z <= 0 /\ half_square z = 0.
Proof. unfold half_square, positive_part. destruct (max_cases 0 z) as [[Hz ->] | [Hz ->]]; lra. Qed.

(** Split the goal by the sign of every argument of q. *)
Ltac half_square_cases :=
  repeat match goal with
  | |- context [half_square ?z] =>
      let Hsign := fresh "Hsign" in
      destruct (half_square_cases z) as [[Hsign ->] | [Hsign ->]]; try (exfalso; lra)
  end.

Lemma half_square_nonneg z : 0 <= half_square z.
Proof. half_square_cases; nra. Qed.

Lemma half_square_nondecreasing : nondecreasing half_square.
Proof. intros x y Hxy. half_square_cases; nra. Qed.

Lemma half_square_convex : convex half_square.
Proof. intros x y h Hxy Hh. half_square_cases; nra. Qed.

Lemma half_square_tangent z h : 0 <= h -> h * (z - h / 2) <= half_square z - half_square (z - h).
Proof. intros Hh. pose proof (pow2_ge_0 (z - h)) as Hsquare. half_square_cases; nra. Qed.

(** ** Lists and functions *)

Lemma distinct_parts {A} (front back : list A) : NoDup (front ++ back) -> NoDup front /\ NoDup back.
Proof.
  induction front as [| x front IH]; [now split; [constructor |] |].
  intros [Hnew [Hfront Hback]%IH]%NoDup_cons_iff. split; [constructor | easy]; [| easy].
  intros Hx. apply Hnew, in_or_app. now left.
Qed.

Lemma in_below j n : In j (seq 0 n) <-> (j < n)%nat.
Proof. rewrite in_seq. lia. Qed.

Lemma remove_permutation items k : NoDup items -> In k items ->
  Permutation (k :: remove Nat.eq_dec k items) items.
Proof.
  intros Hdistinct. induction Hdistinct as [| first rest Hnew _ IH]; [easy |]. intros Hk. simpl.
  destruct (Nat.eq_dec k first) as [-> | Hne]; [now rewrite notin_remove |].
  destruct Hk as [Hk | Hk]; [congruence |]. now rewrite perm_swap, IH.
Qed.

Lemma update_same {A} (f : nat -> A) j x : update f j x j = x.
Proof. unfold update. now rewrite Nat.eqb_refl. Qed.

Lemma update_other {A} (f : nat -> A) j x k : k <> j -> update f j x k = f k.
Proof. unfold update. now destruct (Nat.eqb_spec k j). Qed.

Lemma first_least_spec f items : items <> [] ->
  In (first_least f items) items /\ forall y, In y items -> f (first_least f items) <= f y.
Proof.
  induction items as [| x [| x' rest] IH]; intros Hsome; [easy | |].
  - split; [now left |]. intros y [<- | []]. simpl. lra.
  - destruct IH as [Hin Hleast]; [easy |]. set (others := x' :: rest) in *.
    change (first_least f (x :: others))
      with (if at_most (f x) (f (first_least f others)) then x else first_least f others).
    destruct (at_most_spec (f x) (f (first_least f others))) as [Hle | Hgt].
    + split; [now left |]. intros y [<- | Hy]; [| specialize (Hleast y Hy)]; lra.
    + split; [now right |]. intros y [<- | Hy]; [lra | now apply Hleast].
Qed.

Lemma first_least_in f items y : In y items -> In (first_least f items) items.
Proof. intros Hy. apply first_least_spec. now intros ->. Qed.

Lemma first_least_le f items y : In y items -> f (first_least f items) <= f y.
Proof. intros Hy. apply first_least_spec; [now intros -> | exact Hy]. Qed.

Lemma insert_permutation {A} (key : A -> R) x items : Permutation (insert key x items) (x :: items).
Proof.
  induction items as [| y rest IH]; simpl; [easy |].
  destruct (at_most (key y) (key x)); [easy |]. rewrite IH. apply perm_swap.
Qed.

Lemma in_insert {A} (key : A -> R) x items y : In y (insert key x items) <-> In y (x :: items).
Proof. now rewrite insert_permutation. Qed.

(** The list is sorted by falling key. *)
Fixpoint falling {A} (key : A -> R) (items : list A) : Prop :=
  match items with
  | [] => True
  | x :: rest => (forall y, In y rest -> key y <= key x) /\ falling key rest
  end.

Lemma insert_falling {A} (key : A -> R) x items :
  falling key items -> falling key (insert key x items).
Proof.
  induction items as [| y rest IH]; simpl; [easy |]. intros [Htop Hrest].
  destruct (at_most_spec (key y) (key x)) as [Hle | Hgt]; simpl; repeat split; auto.
  - intros z [<- | Hz]; [| specialize (Htop z Hz)]; lra.
  - intros z [<- | Hz]%in_insert; [lra | auto].
Qed.

(** The items, sorted by falling key. *)
Definition sorted_by (key : nat -> R) (items : list nat) : list nat := fold_right (insert key) [] items.

Lemma sorted_by_permutation key items : Permutation (sorted_by key items) items.
Proof. induction items as [| k rest IH]; simpl; [easy |]. now rewrite insert_permutation, IH. Qed.

Lemma sorted_by_falling key items : falling key (sorted_by key items).
Proof. induction items as [| k rest IH]; simpl; [easy | now apply insert_falling]. Qed.

(** ** The ranking is a strict total order *)

Lemma outranks_true rho j k :
  outranks rho j k = true <-> rho k < rho j \/ rho k <= rho j /\ (j < k)%nat.
Proof.
  unfold outranks. now rewrite orb_true_iff, andb_true_iff, less_true, at_most_true, Nat.ltb_lt.
Qed.

Lemma outranks_irrefl rho j : outranks rho j j <> true.
Proof. rewrite outranks_true. intros [Hlt | [_ Hlt]]; [lra | lia]. Qed.

Lemma outranks_trans rho j k l :
  outranks rho j k = true -> outranks rho k l = true -> outranks rho j l = true.
Proof.
  rewrite !outranks_true. intros [Hjk | [Hjk Hearlier]] [Hkl | [Hkl Hlater]]; try (left; lra).
  right. split; [lra | lia].
Qed.

Lemma outranks_total rho j k : j <> k -> outranks rho j k = true \/ outranks rho k j = true.
Proof.
  rewrite !outranks_true. intros Hne.
  destruct (Rtotal_order (rho j) (rho k)) as [Hlt | [Heq | Hgt]]; auto.
  destruct (Nat.lt_total j k) as [Hjk | [Hjk | Hjk]]; [left | easy | right]; right; split; auto; lra.
Qed.

(** A list that is not empty has a highest-ranking job. *)
Lemma highest_exists rho items : items <> [] ->
  exists top, In top items /\ forall k, In k items -> k = top \/ outranks rho top k = true.
Proof.
  induction items as [| x [| x' rest] IH]; intros Hsome; [easy | |].
  - exists x. split; [now left |]. intros k [<- | []]. now left.
  - destruct IH as (top & Hin & Htop); [easy |].
    destruct (Nat.eq_dec x top) as [-> | [Habove | Hbelow]%(outranks_total rho)].
    + exists top. split; [now left |]. intros k [<- | Hk]; auto.
    + exists x. split; [now left |]. intros k [<- | [-> | Hk]%Htop]; eauto using outranks_trans.
    + exists top. split; [now right |]. intros k [<- | Hk]; auto.
Qed.
