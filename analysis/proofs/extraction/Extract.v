(** * The trusted policies and ratios as an OCaml program

    No proof depends on this file. It writes trusted.ml, which compare.ml holds the command to. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNatInt.
From Alphapoint Require Import trusted.Policies trusted.SharedQueue trusted.Paper.

(** Real numbers become Zarith's exact fractions. The policies need no others. *)
Extract Constant R => "Q.t".
Extract Constant R0 => "Q.zero".
Extract Constant R1 => "Q.one".
Extract Constant Rplus => "Q.add".
Extract Constant Rmult => "Q.mul".
Extract Constant Ropp => "Q.neg".
Extract Constant Rinv => "(fun x -> if Q.sign x = 0 then x else Q.inv x)".
Extract Inlined Constant Rle_dec => "Q.leq".

(** Only ratios use these two, and they are rounded to doubles. *)
Extract Inlined Constant sqrt => "(fun x -> Q.of_float (Float.sqrt (Q.to_float x)))".
Extract Inlined Constant exp => "(fun x -> Q.of_float (Float.exp (Q.to_float x)))".

(** The library's construction of the reals is extracted too, and never called. *)
Set Warnings "-extraction-opaque-accessed".
Extract Constant Rabst => "(fun _ -> assert false)".
Extract Constant Rrepr => "(fun _ -> assert false)".
Extract Constant ClassicalDedekindReals.sig_forall_dec => "(fun _ -> assert false)".

Extraction "trusted.ml"
  paced lookahead shifted paced_shared wsept_shared sos.
