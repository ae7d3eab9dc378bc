(* Grouping pairs by key lists, under each key, exactly the values of that key in their original order. *)
let rec add (key, value) = function
  | [] -> [ (key, [ value ]) ]
  | (k, values) :: groups ->
    if k = key then (k, value :: values) :: groups else (k, values) :: add (key, value) groups

let group pairs = List.fold_right add pairs []

let main (pairs : (int * int) list) (key : int) =
  let expected = pairs |> List.filter (fun (k, _) -> k = key) |> List.map snd in
  match List.assoc_opt key (group pairs) with
  | None -> assert (expected = [])
  | Some values -> assert (values = expected && values <> [])
