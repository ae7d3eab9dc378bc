(* Stripping a suffix, when it succeeds, returns exactly the part of the list in front of that suffix. *)
let rec strip_prefix prefix xs =
  match prefix, xs with
  | [], _ -> Some xs
  | p :: prefix', x :: rest when p = x -> strip_prefix prefix' rest
  | _ -> None

let strip_suffix suffix xs =
  Option.map List.rev (strip_prefix (List.rev suffix) (List.rev xs))

let main (suffix : int list) (xs : int list) =
  assert (strip_suffix suffix (xs @ suffix) = Some xs);
  match strip_suffix suffix xs with
  | Some front -> assert (front @ suffix = xs)
  | None -> assert (xs <> suffix)
