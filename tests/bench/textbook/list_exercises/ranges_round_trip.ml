(* Summarising runs of consecutive integers as ranges and spelling the ranges out again restores the list. *)
let rec to_ranges = function
  | [] -> []
  | x :: rest ->
    (match to_ranges rest with
     | (lo, hi) :: others when lo = x + 1 -> (x, hi) :: others
     | ranges -> (x, x) :: ranges)

let rec ( -- ) lo hi = if lo > hi then [] else lo :: ((lo + 1) -- hi)

let of_ranges ranges = List.concat (List.map (fun (lo, hi) -> lo -- hi) ranges)

let main pages = assert (of_ranges (to_ranges pages) = pages)
