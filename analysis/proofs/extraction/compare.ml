(* compare COMMAND [CHECK...] holds the command to the definitions that the theorems are about.
   A check is named by its policy, or is `ratios`. Without a name, all are run. *)

let checks =
  let of_policy (policy : Schedules.policy) = (policy.name, fun () -> Schedules.check policy) in
  List.map of_policy Schedules.policies @ [ ("ratios", Ratios.check) ]

let stop status message =
  prerr_endline ("compare: " ^ message);
  exit status

let find name =
  match List.assoc_opt name checks with Some check -> check | None -> stop 2 ("there is no check " ^ name)

let () =
  match Array.to_list Sys.argv with
  | _ :: command :: names -> (
      Command.path := command;
      let chosen = if names = [] then List.map snd checks else List.map find names in
      try List.iter (fun check -> check ()) chosen with Command.Failed message -> stop 1 message)
  | _ -> stop 2 "name the alphapoint command to compare with"
