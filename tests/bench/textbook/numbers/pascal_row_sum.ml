(* Row n of Pascal's triangle, built from the row above it, has n + 1 entries that add up to 2^n. *)
let next_row row =
  let rec go left = function
    | [] -> [ left ]
    | x :: rest -> (left + x) :: go x rest
  in
  go 0 row

let rec pascal n = if n = 0 then [ 1 ] else next_row (pascal (n - 1))

let rec pow2 n = if n = 0 then 1 else 2 * pow2 (n - 1)

let main n =
  assume (n >= 0);
  let row = pascal n in
  assert (List.length row = n + 1);
  assert (List.fold_left ( + ) 0 row = pow2 n)
