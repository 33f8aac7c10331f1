(* Holds the machines and starts of `alphapoint schedule` to the trusted policies. *)

let instances_per_policy = 400

(* A setting is the command's options, with the trusted policy that they should select. *)
type policy = {
  name : string;
  machines : Samples.machines;
  settings : (string list * (Trusted.instance -> Trusted.policy)) list;
}

let with_alpha option policy alphas =
  List.map (fun alpha -> ([ option; alpha ], policy (Q.of_string alpha))) alphas

(* A tuned policy must run with the α for which `bound` gives its guarantee. That is asked once for
   each number of machines, and read as a decimal. *)
let as_in_bound name cv2 policy =
  let alpha machines =
    let arguments = [ "bound"; "--cv2"; cv2; "--policy"; name; "--machines"; string_of_int machines ] in
    let rows = Command.rows "guarantees" (Command.run arguments) in
    let on_identical row = Command.text "setting" row = "identical" in
    let row = Option.value (List.find_opt on_identical rows) ~default:(List.hd rows) in
    Q.of_string (Printf.sprintf "%.15g" (Command.number "alpha" row))
  in
  let alphas = Array.init Samples.most_machines (fun i -> lazy (alpha (i + 1))) in
  fun (instance : Trusted.instance) -> policy (Lazy.force alphas.(instance.machines - 1)) instance

let policies =
  let open Trusted in
  let unrelated name settings = { name; machines = Samples.Unrelated; settings } in
  let identical name settings = { name; machines = Samples.Identical; settings } in
  let at_pace policy = with_alpha "--pace" policy [ "0.2"; "0.25"; "0.5"; "1" ] in
  let tuned policy alpha =
    List.map (fun cv2 -> ([ "--cv2"; cv2 ], policy (alpha (Q.of_string cv2)))) [ "0"; "1/2"; "1" ]
  in
  let tuned_in_bound name policy =
    List.map (fun cv2 -> ([ "--cv2"; cv2 ], as_in_bound name cv2 policy)) [ "1/4"; "3" ]
  in
  [
    unrelated "paced" (([], paced (Q.of_ints 1 2)) :: at_pace paced);
    unrelated "paced-tuned" (tuned paced paced_tuned_alpha);
    unrelated "lookahead" (([], lookahead (Q.of_ints 1 3)) :: at_pace lookahead);
    unrelated "lookahead-tuned" (tuned lookahead lookahead_tuned_alpha);
    unrelated "shifted" [ ([], shifted) ];
    identical "paced-shared" (tuned_in_bound "paced-shared" paced_shared @ at_pace paced_shared);
    identical "wsept-shared" [ ([], wsept_shared) ];
    unrelated "custom" (with_alpha "--alpha" sos [ "0.25"; "0.5"; "0.6"; "1" ]);
    unrelated "dsos" [ ([], as_in_bound "dsos" "1" sos) ];
    unrelated "sos-tuned" (tuned_in_bound "sos-tuned" sos);
    unrelated "sos-sharp" (tuned_in_bound "sos-sharp" sos);
  ]

(* The command draws the durations. Which scenario it drew shows in how long the job ran. *)
let scenario_drawn (instance : Trusted.instance) j row =
  let taken = Command.number "completion" row -. Command.number "start" row in
  let ran_on i = Samples.machine_name i = Command.text "machine" row in
  let machine = List.find ran_on (List.init instance.machines Fun.id) in
  if Command.close (instance.duration machine j 0) taken then 0 else 1

(* What the command does differently on one instance, as a line for each job. *)
let differences arguments (trusted : Trusted.instance -> Trusted.policy) sample =
  let printed = Command.rows "jobs" (Command.run ~input:(Samples.to_csv sample) arguments) in
  let row_of (job : Samples.job) = List.find (fun row -> Command.text "job" row = job.name) printed in
  let rows = Array.map row_of (Samples.arrivals sample) in
  let instance = Samples.to_instance sample in
  let outcome = Array.get (Array.mapi (scenario_drawn instance) rows) in
  let policy = trusted instance in
  let compare j row =
    let machine = policy.machine outcome j and start = policy.start outcome j in
    let completion = Q.add start (instance.duration machine j (outcome j)) in
    if Command.text "machine" row = Samples.machine_name machine
       && Command.close start (Command.number "start" row)
       && Command.close completion (Command.number "completion" row)
    then []
    else
      [ Printf.sprintf "%s runs on %s from %.15g to %.15g, and should run on %s from %s to %s\n"
          (Command.text "job" row) (Command.text "machine" row) (Command.number "start" row)
          (Command.number "completion" row) (Samples.machine_name machine) (Q.to_string start)
          (Q.to_string completion) ]
  in
  List.concat (Array.to_list (Array.mapi compare rows))

let check policy =
  let jobs = ref 0 in
  for seed = 1 to instances_per_policy do
    let options, trusted = List.nth policy.settings (seed mod List.length policy.settings) in
    let arguments = [ "schedule"; "-"; "--policy"; policy.name; "--seed"; string_of_int seed ] @ options in
    let sample = Samples.make policy.machines seed in
    jobs := !jobs + List.length sample.jobs;
    match differences arguments trusted sample with
    | [] -> ()
    | lines ->
        let heading = Command.show arguments ^ " differs from the trusted policy on this input:\n" in
        raise (Command.Failed (String.concat "" (heading :: Samples.to_csv sample :: lines)))
  done;
  Printf.printf "%-16s the same machines and starts for %d jobs in %d instances\n%!" policy.name !jobs
    instances_per_policy
