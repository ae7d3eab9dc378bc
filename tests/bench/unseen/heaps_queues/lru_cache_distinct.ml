(* A least-recently-used cache never holds a page twice, and the page just used is at its front. *)
let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let rec remove page = function
  | [] -> []
  | p :: rest -> if p = page then rest else p :: remove page rest

let use capacity cache page = take capacity (page :: remove page cache)

let rec distinct = function
  | [] -> true
  | x :: rest -> not (List.mem x rest) && distinct rest

let main capacity (earlier : int list) page =
  assume (capacity >= 1);
  let cache = use capacity (List.fold_left (use capacity) [] earlier) page in
  assert (distinct cache && List.hd cache = page)
