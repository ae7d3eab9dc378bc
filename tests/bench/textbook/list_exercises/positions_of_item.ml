(* The positions reported for an item all hold that item, and there is one for each occurrence. *)

let positions x l =
  let rec from i = function
    | [] -> []
    | y :: rest -> if x = y then i :: from (i + 1) rest else from (i + 1) rest
  in
  from 0 l

let rec at i = function
  | [] -> None
  | y :: rest -> if i = 0 then Some y else at (i - 1) rest

let occurrences x l = List.fold_left (fun n y -> if x = y then n + 1 else n) 0 l

let main (x : int) (l : int list) =
  let ps = positions x l in
  assert (List.for_all (fun i -> at i l = Some x) ps);
  assert (List.length ps = occurrences x l)
