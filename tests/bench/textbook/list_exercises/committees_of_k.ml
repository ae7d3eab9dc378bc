(* Every committee listed by choosing k people has exactly k members, all taken from the given people. *)
let rec committees k people =
  if k = 0 then [ [] ]
  else
    match people with
    | [] -> []
    | p :: others ->
      List.map (fun c -> p :: c) (committees (k - 1) others) @ committees k others

let main (k : int) (people : int list) =
  assume (k >= 0);
  let valid c = List.length c = k && List.for_all (fun p -> List.mem p people) c in
  assert (List.for_all valid (committees k people))
