(* Holds each guarantee that `alphapoint bound` calls machine-checked to the formula in its claim. *)

open Trusted

(* What the command was told. [None] is no bound, or any number of machines. *)
type premises = { cv2 : Q.t option; nbue : Q.t option; machines : int option }

(* A row rests on a claim whose hypotheses it does not meet. *)
exception Unfounded of string

let require condition what = if not condition then raise (Unfounded what)
let cv2 premises = match premises.cv2 with Some bound -> bound | None -> raise (Unfounded "a finite Δ")

(* The paper's kernel for the premises, or the sharp one. *)
let kernel ~for_cv2 ~for_nbue premises =
  match (premises.nbue, premises.cv2) with
  | Some delta, _ -> for_nbue delta
  | None, Some bound -> for_cv2 bound
  | None, None -> fun _ -> Q.one

let paper = kernel ~for_cv2:kernel_cv2 ~for_nbue:kernel_nbue
let sharp = kernel ~for_cv2:kernel_cv2_sharp ~for_nbue:kernel_nbue_sharp

(* The bounds of paced-shared are convex in 1/m, so over all m they are largest at m = 1 or in the
   limit. The largest integer is closer to that limit than the tolerance can see. *)
let worst_case premises bound =
  match premises.machines with Some m -> bound m | None -> Q.max (bound 1) (bound max_int)

(* The least value of a convex function on [low, high], by ternary search among the doubles. *)
let rec least f low high =
  let third = (high -. low) /. 3. in
  let left = low +. third and right = high -. third in
  if left <= low || right >= high then f (Q.of_float low)
  else if Q.leq (f (Q.of_float left)) (f (Q.of_float right)) then least f low right
  else least f left high

(* The least of Theorems 1, 2 and 4. The bound of Theorem 4 exceeds a, which limits the search. *)
let paced_shared_identical premises alpha =
  if premises.machines = Some 1 then ratio_paced_shared_single alpha
  else
    let by theorem = worst_case premises (fun m -> theorem m (cv2 premises) alpha) in
    let first = by ratio_paced_shared_1 in
    let second = if theorem_2_applies alpha then by ratio_paced_shared_2 else first in
    let fourth a = by (fun m bound alpha -> ratio_paced_shared_4 m bound alpha a) in
    Q.min (Q.min first second) (least fourth 1. (Q.to_float first))

(* The command's names for each trusted policy. *)
let sos_names = [ "dsos"; "sos-tuned"; "sos-sharp"; "custom" ]
let paced_names = [ "paced"; "paced-tuned" ]
let lookahead_names = [ "lookahead"; "lookahead-tuned" ]

(* A ratio against all policies on unrelated machines holds in every setting. *)
let anywhere = [ "unrelated"; "fixed_assignment"; "identical"; "single" ]
let fixed = [ "fixed_assignment" ]
let single = [ "single" ]
let identical = [ "identical"; "single" ]

(* For each claim: the policies and settings that it speaks of, and its ratio. *)
let claim name premises (alpha : Q.t Lazy.t) =
  let alpha () = Lazy.force alpha in
  let tuned formula =
    require (Command.close (formula (cv2 premises)) (Q.to_float (alpha ()))) "the tuned α";
    cv2 premises
  in
  match name with
  | "claim_sos_single" -> (sos_names, single, ratio_sos_single (paper premises) (alpha ()))
  | "claim_sos_unrelated" ->
      (sos_names, anywhere, ratio_sos_unrelated (paper premises) (cv2 premises) (alpha ()))
  | "claim_sos_fixed_assignment" ->
      (sos_names, fixed, ratio_sos_fixed_assignment (paper premises) (alpha ()))
  | "claim_sos_kernel" -> (sos_names, single, ratio_sos_single (sharp premises) (alpha ()))
  | "claim_sos_kernel_unrelated" ->
      (sos_names, anywhere, ratio_sos_kernel_unrelated (sharp premises) (cv2 premises) (alpha ()))
  | "claim_sos_kernel_fixed_assignment" ->
      (sos_names, fixed, ratio_sos_kernel_fixed_assignment (sharp premises) (alpha ()))
  (* By claim_lookahead_single, lookahead costs on one machine what paced does. *)
  | "claim_paced_single" -> (paced_names @ lookahead_names, single, ratio_paced_single (alpha ()))
  | "claim_paced_unrelated" -> (paced_names, anywhere, ratio_paced_unrelated (alpha ()) (cv2 premises))
  | "claim_paced_fixed_assignment" -> (paced_names, fixed, ratio_paced_fixed_assignment (alpha ()))
  | "claim_paced_tuned_unrelated" ->
      (paced_names, anywhere, ratio_paced_tuned_unrelated (tuned paced_tuned_alpha))
  | "claim_lookahead_unrelated" ->
      (lookahead_names, anywhere, ratio_lookahead_unrelated (alpha ()) (cv2 premises))
  | "claim_lookahead_fixed_assignment" ->
      (lookahead_names, fixed, ratio_lookahead_fixed_assignment (alpha ()))
  | "claim_lookahead_tuned_unrelated" ->
      (lookahead_names, anywhere, ratio_lookahead_tuned_unrelated (tuned lookahead_tuned_alpha))
  | "claim_lookahead_tuned_fixed_assignment" ->
      (lookahead_names, fixed, ratio_lookahead_tuned_fixed_assignment (tuned lookahead_tuned_alpha))
  | "claim_shifted_unrelated" ->
      require (Q.equal (cv2 premises) Q.zero) "fixed durations";
      ([ "shifted" ], anywhere, ratio_shifted_unrelated)
  | "claim_paced_shared_single" ->
      (("paced-shared" :: paced_names) @ lookahead_names, single, ratio_paced_shared_single (alpha ()))
  | "claim_paced_shared_identical" ->
      ([ "paced-shared" ], identical, paced_shared_identical premises (alpha ()))
  | "claim_wsept_shared_no_releases" ->
      ([ "wsept-shared" ], identical, ratio_wsept_shared_no_releases (cv2 premises))
  | _ -> raise (Unfounded "a formula in ratios.ml")

let check_row arguments premises row =
  let policy = Command.text "policy" row and setting = Command.text "setting" row in
  let name = Command.text "claim" row and printed = Command.number "ratio" row in
  let fail reason =
    let place = Printf.sprintf "%s gives %s the ratio %.17g (%s)" (Command.show arguments) policy printed setting in
    raise (Command.Failed (Printf.sprintf "%s, but %s %s" place name reason))
  in
  let alpha =
    lazy
      (let value = Command.number "alpha" row in
       require (0. < value && value <= 1.) "an α in (0, 1]";
       Q.of_float value)
  in
  match claim name premises alpha with
  | exception Unfounded what -> fail ("needs " ^ what)
  | policies, settings, ratio ->
      if not (List.mem policy policies && List.mem setting settings) then fail "is about something else";
      if not (Command.close ratio printed) then fail (Printf.sprintf "has %.17g" (Q.to_float ratio))

(* Each case is the options of `bound`, with what they mean. The values lie on both sides of every
   point at which a formula changes its branch. *)
let cases =
  let by_cv2 text =
    let cv2 = if text = "inf" then None else Some (Q.of_string text) in
    ([ "--cv2"; text ], { cv2; nbue = None; machines = None })
  in
  let by_nbue text =
    let delta = Q.of_string text in
    ([ "--nbue"; text ], { cv2 = Some Q.(delta + delta - one); nbue = Some delta; machines = None })
  in
  let assumptions =
    List.map by_cv2 [ "0"; "1/10"; "1/4"; "1/2"; "1"; "3"; "100"; "1000000"; "inf" ]
    @ List.map by_nbue [ "1"; "3/2"; "10" ]
  in
  let variants (options, premises) =
    let with_alpha alpha = (options @ [ "--pace"; alpha; "--alpha"; alpha ], premises) in
    let on m (options, premises) = (options @ [ "--machines"; string_of_int m ], { premises with machines = Some m }) in
    let mistuned = (options @ [ "--tuned-for"; "2" ], premises) in
    let plain = (options, premises) :: List.map with_alpha [ "0.05"; "0.3"; "0.7"; "0.9"; "1" ] in
    (mistuned :: plain) @ List.concat_map (fun m -> List.map (on m) plain) [ 1; 2; 7 ]
  in
  List.concat_map variants assumptions

let check () =
  let checked_rows (options, premises) =
    let arguments = "bound" :: options in
    let is_checked row = Command.field "checked" row = `Bool true in
    let rows = List.filter is_checked (Command.rows "guarantees" (Command.run arguments)) in
    if rows = [] then raise (Command.Failed (Command.show arguments ^ " has no machine-checked guarantee"));
    List.iter (check_row arguments premises) rows;
    List.map (Command.text "claim") rows
  in
  let cited = List.concat_map checked_rows cases in
  Printf.printf "%-16s the claimed ratio in %d guarantees, which cite %d claims\n%!" "ratios"
    (List.length cited) (List.length (List.sort_uniq compare cited))
