(** * The kernels cover their classes of durations

    For one duration P with mean p, write π(t) = E[(P − t)⁺]. *)

From Alphapoint Require Export trusted.Paper common.Expectation.

(** This stands in for integration: a function that rises by at most C h² over every step h
    does not rise at all. Over N equal steps it would rise by at most C x²/N. *)
Lemma no_rise (f : R -> R) C x : 0 <= x ->
  (forall t h, 0 <= t -> 0 <= h -> t + h <= x -> f (t + h) <= f t + C * (h * h)) -> f x <= f 0.
Proof.
  intros Hx Hstep. apply Rnot_lt_le. intros Hrises.
  assert (Hsteps : forall h n, 0 <= h -> INR n * h <= x -> f (INR n * h) <= f 0 + INR n * (C * (h * h))).
  { intros h n Hh. induction n as [| n IH]; [simpl; rewrite Rmult_0_l; lra |].
    rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l. intros Hwithin. pose proof (pos_INR n) as Hn.
    specialize (Hstep (INR n * h) h ltac:(nra) Hh Hwithin). lra. }
  set (bound := Rmax 1 (C * (x * x))).
  assert (Hbound : 1 <= bound /\ C * (x * x) <= bound) by (unfold bound; piecewise).
  destruct (archimed_cor1 ((f x - f 0) / bound)) as (n & Hsmall & Hn%lt_0_INR);
    [apply Rdiv_lt_0_compat; lra |].
  pose proof (Rinv_0_lt_compat _ Hn) as Hinverse.
  assert (Hwhole : INR n * (x / INR n) = x) by (field; lra).
  specialize (Hsteps (x / INR n) n ltac:(nra) ltac:(lra)). rewrite Hwhole in Hsteps.
  replace (INR n * _) with (/ INR n * (C * (x * x))) in Hsteps by (field; lra).
  apply (Rmult_lt_compat_r bound) in Hsmall; [| lra].
  replace (_ / bound * bound) with (f x - f 0) in Hsmall by (field; lra). nra.
Qed.

Section OneDuration.
  Variables (I : instance) (i j : nat).
  Hypotheses (Hvalid : valid I) (Hj : (j < jobs I)%nat) (Hij : usable I i j).

  Local Notation p := (mean I i j).
  Local Notation E f := (average I j (fun s => f (duration I i j s))).

  Definition excess (t : R) : R := average I j (fun s => Rmax 0 (duration I i j s - t)).

  Let Hp : 0 < p := mean_pos I Hvalid i j Hj Hij.

  (** Take the expectation of f(P) ≤ a + b g(P) + c k(P). *)
  Lemma compare (f g k : R -> R) a b c : (forall x, 0 <= x -> f x <= a + b * g x + c * k x) ->
    E f <= a + b * E g + c * E k.
  Proof.
    intros Hle. rewrite <- (average_const I Hvalid j a Hj), <- !average_scale, <- !average_plus.
    apply average_le; auto. intros s Hs. now apply Hle, duration_nonneg.
  Qed.

  Lemma excess_nonneg t : 0 <= excess t.
  Proof.
    rewrite <- (average_const I Hvalid j 0 Hj). apply average_le; auto. intros s _. apply Rmax_l.
  Qed.

  Lemma excess_zero : excess 0 = p.
  Proof.
    apply average_ext. intros s Hs. pose proof (duration_nonneg I Hvalid i j s Hj Hij Hs) as Hpos. piecewise.
  Qed.

  (** The slope of π is between −1 and 0. *)
  Lemma excess_slope t u : t <= u -> excess u <= excess t <= excess u + (u - t).
  Proof.
    intros Htu. rewrite <- (average_const I Hvalid j (u - t) Hj). unfold excess. rewrite <- average_plus.
    split; apply average_le; auto; intros s _; piecewise.
  Qed.

  Lemma excess_le_mean t : 0 <= t -> excess t <= p.
  Proof. intros Ht. rewrite <- excess_zero. now apply excess_slope. Qed.

  (** ** Bounded CV²: put a parabola above (x − βp)⁺ *)

  Section BoundedCv2.
    Variable Delta : R.
    Hypotheses (HDelta : 0 <= Delta) (Hcv2 : cv2_at_most I Delta).

    Lemma under_parabola t a b c : 0 <= c -> (forall x, 0 <= x -> Rmax 0 (x - t) <= a + b * x + c * x ^ 2) ->
      excess t <= a + b * p + c * ((1 + Delta) * p ^ 2).
    Proof.
      intros Hc Habove. eapply Rle_trans; [apply (compare _ (fun x => x) (fun x => x ^ 2) a b c Habove) |].
      now apply Rplus_le_compat_l, Rmult_le_compat_l, Hcv2.
    Qed.

    (** The parabola passes through the origin, and touches the line at x = (1 + Δ) p. *)
    Lemma scarf_straight beta : 0 <= beta <= (1 + Delta) / 2 ->
      excess (beta * p) <= (1 - beta / (1 + Delta)) * p.
    Proof.
      intros Hbeta. set (c := beta / ((1 + Delta) * (1 + Delta) * p)).
      assert (Hscale : 0 < (1 + Delta) * (1 + Delta) * p) by (repeat apply Rmult_lt_0_compat; lra).
      assert (Hc : 0 <= c) by (apply Rmult_le_pos; [easy | now apply Rlt_le, Rinv_0_lt_compat]).
      assert (Hb : 0 <= 1 - 2 * beta / (1 + Delta)).
      { apply Rmult_le_reg_r with (1 + Delta); [lra | field_simplify; lra]. }
      eapply Rle_trans; [apply (under_parabola _ 0 (1 - 2 * beta / (1 + Delta)) c Hc) |].
      - intros x Hx. apply Rmax_lub; [nra |].
        replace (0 + _ + _) with (x - beta * p + c * (x - (1 + Delta) * p) ^ 2) by (unfold c; field; lra).
        pose proof (pow2_ge_0 (x - (1 + Delta) * p)) as Hsquare. nra.
      - right. unfold c. field. lra.
    Qed.

    (** For every s > 0, z⁺ ≤ (z + s)²/(4s). Take s = 2π(βp) − (1 − β) p. *)
    Lemma scarf_curved beta :
      excess (beta * p) <= (sqrt (Delta + (1 - beta) * (1 - beta)) + 1 - beta) / 2 * p.
    Proof.
      assert (Hroot : 0 <= Delta + (1 - beta) * (1 - beta))
        by (pose proof (pow2_ge_0 (1 - beta)) as Hsquare; lra).
      pose proof (sqrt_pos (Delta + (1 - beta) * (1 - beta))) as Hsigma. apply sqrt_sqrt in Hroot.
      set (sigma := sqrt _) in *. apply Rnot_lt_le. intros Hlarge.
      set (s := 2 * excess (beta * p) - (1 - beta) * p).
      assert (Hs : 0 <= sigma * p < s) by (unfold s; nra).
      assert (Hinverse : 0 < / (4 * s)) by (apply Rinv_0_lt_compat; lra).
      assert (Hbound : excess (beta * p) <= (s - beta * p) ^ 2 / (4 * s) + 2 * (s - beta * p) / (4 * s) * p
                                            + / (4 * s) * ((1 + Delta) * p ^ 2)).
      { apply under_parabola; [lra |]. intros x _.
        apply Rmax_lub; (apply Rmult_le_reg_l with (4 * s); [lra | field_simplify; [| lra]]).
        - pose proof (pow2_ge_0 (x - beta * p + s)) as Hsquare. lra.
        - pose proof (pow2_ge_0 (x - beta * p - s)) as Hsquare. lra. }
      apply (Rmult_le_compat_l (4 * s)) in Hbound; [| lra].
      replace (4 * s * (_ + _)) with (s * s + 2 * s * (1 - beta) * p + sigma * sigma * (p * p)) in Hbound
        by (rewrite Hroot; field; lra).
      replace (excess (beta * p)) with ((s + (1 - beta) * p) / 2) in Hbound by (unfold s; lra).
      clearbody s sigma. clear - Hbound Hs. nra.
    Qed.
  End BoundedCv2.

  (** ** δ-NBUE *)

  Section Nbue.
    Variable delta : R.
    Hypothesis Hnbue : nbue I delta.

    (** From t to t + h, π falls by at least h Pr(P > t + h). *)
    Lemma nbue_step t h : 0 <= delta -> 0 <= t -> 0 <= h ->
      h * excess (t + h) <= delta * p * (excess t - excess (t + h)).
    Proof.
      intros Hdelta Ht Hh. pose proof (Hnbue (t + h) i j ltac:(lra) Hj Hij) as Htail.
      fold (excess (t + h)) in Htail. set (tail := average I j _) in Htail.
      assert (Hfall : excess (t + h) <= 0 + 1 * excess t + - h * tail).
      { apply (compare (fun x => Rmax 0 (x - (t + h))) (fun x => Rmax 0 (x - t))
                 (fun x => if less (t + h) x then 1 else 0)).
        intros x _. destruct (less_spec (t + h) x) as [Hlong | Hshort]; piecewise. }
      assert (Hscale : 0 <= delta * p) by nra. nra.
    Qed.

    Hypothesis Hdelta : 1 <= delta.

    Lemma nbue_paper beta : 0 <= beta -> excess (beta * p) <= delta / (delta + beta) * p.
    Proof.
      intros Hbeta. pose proof (nbue_step 0 (beta * p) ltac:(lra) ltac:(lra) ltac:(nra)) as Hstep.
      rewrite Rplus_0_l, excess_zero in Hstep.
      apply Rmult_le_reg_l with ((delta + beta) * p); [nra | field_simplify; lra].
    Qed.

    (** π(t) exp(t/(δp)) never rises. *)
    Lemma nbue_sharp beta : 0 <= beta -> excess (beta * p) <= exp (- beta / delta) * p.
    Proof.
      intros Hbeta. set (rate := / (delta * p)).
      assert (Hrate : 0 < rate) by (apply Rinv_0_lt_compat; nra).
      assert (Hunit : rate * (delta * p) = 1) by (unfold rate; field; lra).
      set (f t := excess t * exp (rate * t)).
      assert (Hends : f (beta * p) <= f 0).
      { apply (no_rise f (p * exp (rate * (beta * p)) * (rate * rate))); [nra |]. intros t h Ht Hh Hwithin.
        assert (Hfall : excess (t + h) * (1 + rate * h) <= excess t).
        { pose proof (nbue_step t h ltac:(lra) Ht Hh) as Hstep.
          apply (Rmult_le_compat_l rate) in Hstep; [| lra].
          rewrite <- (Rmult_assoc rate (delta * p)), Hunit in Hstep. lra. }
        assert (Hgrowth : exp (rate * (t + h)) * (1 - rate * h) <= exp (rate * t)).
        { replace (rate * t) with (rate * (t + h) + - (rate * h)) by ring. rewrite (exp_plus _ (- _)).
          apply Rmult_le_compat_l; [apply Rlt_le, exp_pos | apply exp_ineq1_le]. }
        pose proof (excess_nonneg (t + h)) as Hexcess. pose proof (exp_pos (rate * t)) as Hexp.
        assert (Hbounded : f (t + h) <= p * exp (rate * (beta * p))).
        { apply Rmult_le_compat; [easy | apply Rlt_le, exp_pos | apply excess_le_mean; lra |].
          destruct Hwithin as [Hlt | ->]; [apply Rlt_le, exp_increasing; nra | lra]. }
        apply (Rmult_le_compat_l (excess (t + h) * (1 + rate * h))) in Hgrowth;
          [| apply Rmult_le_pos; nra].
        apply (Rmult_le_compat_r (exp (rate * t))) in Hfall; [| lra].
        apply (Rmult_le_compat_r ((rate * h) ^ 2)) in Hbounded; [| apply pow2_ge_0].
        unfold f in *. lra. }
      unfold f in Hends. rewrite Rmult_0_r, exp_0, excess_zero in Hends.
      replace (- beta / delta) with (- (rate * (beta * p))) by (unfold rate; field; lra).
      pose proof (exp_pos (rate * (beta * p))) as Hexp. rewrite exp_Ropp.
      apply Rmult_le_reg_r with (exp (rate * (beta * p))); [easy | field_simplify; lra].
    Qed.

    (** δp π(t) − E[((P − t)⁺)²]/2 never rises, and it ends at 0. *)
    Lemma nbue_second_moment : E (fun x => x ^ 2) <= 2 * delta * p ^ 2.
    Proof.
      set (square t := average I j (fun s => half_square (duration I i j s - t))).
      set (longest := sum (scenarios I j) (duration I i j)).
      assert (Hpos : forall s, (s < scenarios I j)%nat -> 0 <= duration I i j s)
        by (intros s; now apply duration_nonneg).
      assert (Hlongest : forall s, (s < scenarios I j)%nat -> duration I i j s <= longest).
      { intros s Hs. rewrite <- (sum_single (scenarios I j) s (duration I i j)) by easy.
        apply sum_le. intros s' Hs'%Hpos. destruct (s =? s')%nat; simpl; lra. }
      assert (Hends : delta * p * excess longest - square longest <= delta * p * excess 0 - square 0).
      { apply (no_rise (fun t => delta * p * excess t - square t) (1 / 2)); [now apply sum_nonneg |].
        intros t h Ht Hh _. pose proof (nbue_step t h ltac:(lra) Ht Hh) as Hstep.
        enough (square t <= h * h / 2 + 1 * square (t + h) + h * excess (t + h)) by lra.
        apply (compare (fun x => half_square (x - t)) (fun x => half_square (x - (t + h)))
                 (fun x => Rmax 0 (x - (t + h)))).
        intros x _. half_square_cases; name_extrema; nra. }
      assert (Hlast : square longest = 0).
      { rewrite <- (average_const I Hvalid j 0 Hj). apply average_ext.
        intros s Hs%Hlongest. half_square_cases; nra. }
      assert (Hfirst : E (fun x => x ^ 2) = 2 * square 0).
      { unfold square. rewrite <- average_scale. apply average_ext.
        intros s Hs%Hpos. half_square_cases; nra. }
      rewrite excess_zero in Hends. pose proof (excess_nonneg longest) as Hexcess.
      assert (Hscale : 0 <= delta * p) by nra. nra.
    Qed.
  End Nbue.
End OneDuration.

Lemma kernel_cv2_sharp_le Delta beta : 0 <= Delta -> 0 <= beta <= 1 ->
  kernel_cv2_sharp Delta beta <= kernel_cv2 Delta beta.
Proof.
  intros HDelta Hbeta. unfold kernel_cv2_sharp, kernel_cv2, paper_g.
  destruct (at_most_spec Delta 1) as [Hsmall | Hlarge],
           (at_most_spec beta ((1 + Delta) / 2)) as [Hstraight | Hcurved]; try lra;
    pose proof (sqrt_pos Delta) as Hq; pose proof (sqrt_sqrt Delta HDelta) as Hsquare;
    set (q := sqrt Delta) in *; clearbody q; subst Delta; pose proof (pow2_ge_0 (1 - q)) as Hgap.
  - enough (1 - q / 2 <= / (1 + q * q)) by nra.
    apply Rmult_le_reg_r with (1 + q * q); [lra | rewrite Rinv_l; nra].
  - enough (sqrt (q * q + (1 - beta) * (1 - beta)) <= 1 - beta + q * beta) by lra.
    rewrite <- (sqrt_square (1 - beta + q * beta)) by nra. apply sqrt_le_1_alt.
    enough (0 <= q * (1 - beta) * (2 * beta - q * (1 + beta))) by lra.
    assert (Hq_small : q <= beta) by lra. apply Rmult_le_pos; nra.
Qed.

Lemma cv2_sharp_covers I Delta : valid I -> 0 <= Delta -> cv2_at_most I Delta ->
  kernel_covers (kernel_cv2_sharp Delta) I.
Proof.
  intros Hvalid HDelta Hcv2 beta i j Hbeta Hj Hij. unfold kernel_cv2_sharp.
  destruct (at_most_spec beta ((1 + Delta) / 2)) as [Hstraight | Hcurved];
    [now apply scarf_straight | now apply scarf_curved].
Qed.

(** The paper's Lemma 15. *)
Lemma cv2_covers I Delta : valid I -> 0 <= Delta -> cv2_at_most I Delta -> kernel_covers (kernel_cv2 Delta) I.
Proof.
  intros Hvalid HDelta Hcv2 beta i j Hbeta Hj Hij.
  eapply Rle_trans; [now apply (cv2_sharp_covers I Delta) |].
  apply Rmult_le_compat_r; [now apply Rlt_le, mean_pos | now apply kernel_cv2_sharp_le].
Qed.

Theorem kernels_cover : claim_kernels_cover.
Proof.
  intros I Hvalid. repeat split; auto using cv2_covers, cv2_sharp_covers; intros beta i j Hbeta Hj Hij.
  - rewrite Rmult_1_l. apply excess_le_mean; auto. pose proof (mean_pos I Hvalid i j Hj Hij) as Hp. nra.
  - now apply nbue_paper.
  - now apply nbue_sharp.
Qed.

Theorem nbue_bounds_cv2 : claim_nbue_bounds_cv2.
Proof.
  intros I delta Hvalid Hdelta Hnbue i j Hj Hij. replace (1 + (2 * delta - 1)) with (2 * delta) by ring.
  now apply nbue_second_moment.
Qed.
