(* Seeded instances that are full of ties. All data are small multiples of one unit, so priorities,
   prices, releases, completions and the pace often meet exactly. *)

type job = {
  name : string;
  release : Q.t;
  weight : Q.t;
  durations : Q.t array option array; (* for each machine that can run it, equally likely values *)
}

(* The jobs are in the order of the file, which need not be that of the releases. *)
type t = { machines : int; jobs : job list }
type machines = Unrelated | Identical

let most_jobs = 10
let most_machines = 3

(* Doubles hold 1 and 1/4 exactly, and not 1/10 or 3/10, whose ties the command must see all the same. *)
let units = List.map Q.of_string [ "1"; "1/4"; "1/10"; "3/10" ]

(* The MINSTD generator of Park and Miller. OCaml's own differs between its versions. *)
let generator seed =
  let state = ref seed in
  let next () = state := !state * 48271 mod 2147483647 in
  next ();
  next ();
  fun bound ->
    next ();
    !state mod bound

let make kind seed =
  let below = generator seed in
  let pick items = List.nth items (below (List.length items)) in
  let unit = pick units in
  let times count = Q.mul (Q.of_int count) unit in
  let machines = pick [ 1; 2; 2; most_machines; most_machines ] in
  let horizon = pick [ 1; 3; 6; 12; 24 ] in
  let means = pick [ [ 1; 2 ]; [ 1; 2; 3; 4 ]; [ 1; 2; 3; 6; 12 ]; List.init 12 succ ] in
  let weights = pick [ [ 1 ]; [ 1; 2 ]; [ 0; 1; 2; 3; 6 ] ] in
  let random = below 2 = 0 in
  (* Machines that are mostly alike make prices tie. Machines that differ test the prices' constants. *)
  let alike = below 2 = 0 in
  let law () =
    let mean = pick means in
    let spread = if random then below (mean + 1) else 0 in
    Some [| times (mean - spread); times (mean + spread) |]
  in
  let job row =
    let release = times (below horizon) in
    let weight = times (pick weights) in
    let common = law () in
    let home = below machines in
    (* The command numbers machines as it meets them, so the first job names them all. *)
    let on machine =
      if kind = Identical || machine = home then common
      else if row > 0 && below 6 = 0 then None
      else if alike && below 4 > 0 then common
      else law ()
    in
    { name = Printf.sprintf "j%d" row; release; weight; durations = Array.init machines on }
  in
  { machines; jobs = List.init (1 + below most_jobs) job }

let machine_name = Printf.sprintf "m%d"
let decimal value = Printf.sprintf "%g" (Q.to_float value)

let to_csv sample =
  let line job machine = function
    | None -> ""
    | Some values ->
        Printf.sprintf "%s,%s,%s,%s,%s\n" job.name (decimal job.release) (decimal job.weight)
          (machine_name machine)
          (String.concat " " (List.map decimal (Array.to_list values)))
  in
  let lines job = List.mapi (line job) (Array.to_list job.durations) in
  String.concat "" ("job,release,weight,machine,values\n" :: List.concat_map lines sample.jobs)

(* Jobs arrive by release, and then in the order of the file. *)
let arrivals sample =
  Array.of_list (List.stable_sort (fun a b -> Q.compare a.release b.release) sample.jobs)

let to_instance sample : Trusted.instance =
  let jobs = arrivals sample in
  {
    jobs = Array.length jobs;
    machines = sample.machines;
    release = (fun j -> jobs.(j).release);
    weight = (fun j -> jobs.(j).weight);
    allowed = (fun i j -> jobs.(j).durations.(i) <> None);
    scenarios = (fun _ -> 2);
    probability = (fun _ _ -> Q.of_ints 1 2);
    duration = (fun i j s -> match jobs.(j).durations.(i) with Some values -> values.(s) | None -> Q.zero);
  }
