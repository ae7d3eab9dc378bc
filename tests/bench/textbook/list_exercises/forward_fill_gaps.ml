(* Filling each gap with the last reading keeps the known readings and invents no new values. *)
let fill default readings =
  let step (last, filled) = function
    | Some x -> (x, x :: filled)
    | None -> (last, last :: filled)
  in
  List.rev (snd (List.fold_left step (default, []) readings))

let rec agrees readings values =
  match readings, values with
  | [], [] -> true
  | None :: rs, _ :: vs -> agrees rs vs
  | Some x :: rs, v :: vs -> x = v && agrees rs vs
  | _ -> false

let main (default : int) (readings : int option list) =
  let values = fill default readings in
  assert (agrees readings values);
  assert (List.for_all (fun v -> v = default || List.mem (Some v) readings) values)
