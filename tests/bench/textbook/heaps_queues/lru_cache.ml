(* A least-recently-used cache stays within its capacity, holds no page twice and has the latest page first. *)
let rec remove page = function
  | [] -> []
  | p :: rest -> if p = page then rest else p :: remove page rest

let rec drop_last = function
  | [] | [ _ ] -> []
  | p :: rest -> p :: drop_last rest

let access capacity cache page =
  if List.mem page cache then page :: remove page cache
  else if List.length cache < capacity then page :: cache
  else page :: drop_last cache

let rec distinct = function
  | [] -> true
  | p :: rest -> (not (List.mem p rest)) && distinct rest

let main capacity (earlier : int list) latest =
  assume (capacity >= 1);
  let cache = List.fold_left (access capacity) [] (earlier @ [ latest ]) in
  assert (List.length cache <= capacity && distinct cache);
  assert (List.hd cache = latest)
