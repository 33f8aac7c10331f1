(* Runs the alphapoint command, and reads the JSON that it prints. *)

exception Failed of string

let path = ref "alphapoint"
let show arguments = String.concat " " ("alphapoint" :: arguments)

(* The input is small enough for a pipe's buffer, so it can be written before the answer is read. *)
let run ?(input = "") arguments =
  let words = Array.of_list ((!path :: arguments) @ [ "--json" ]) in
  let answer, question = Unix.open_process_args !path words in
  output_string question input;
  close_out question;
  let json = try Some (Yojson.Safe.from_channel answer) with Yojson.Json_error _ -> None in
  match (Unix.close_process (answer, question), json) with
  | Unix.WEXITED 0, Some json -> json
  | _ -> raise (Failed (show arguments ^ " failed\n" ^ input))

let field = Yojson.Safe.Util.member
let text key json = Yojson.Safe.Util.to_string (field key json)
let number key json = Yojson.Safe.Util.to_number (field key json)
let rows key json = Yojson.Safe.Util.to_list (field key json)

(* The command computes in doubles, and so is off by some units in the 16th digit. Two exact
   results for our small decimal data are either equal, or far more than this apart. *)
let tolerance = 1e-11

let close (exact : Q.t) (printed : float) =
  Float.abs (Q.to_float exact -. printed) <= tolerance *. Float.max 1. (Float.abs printed)
