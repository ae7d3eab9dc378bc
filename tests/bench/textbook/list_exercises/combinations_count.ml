(* There are "n choose k" ways to pick k of n items, and each of them has k items. *)
let rec combinations k xs =
  if k = 0 then [ [] ]
  else
    match xs with
    | [] -> []
    | x :: rest -> List.map (fun c -> x :: c) (combinations (k - 1) rest) @ combinations k rest

let rec choose n k =
  if k = 0 then 1
  else if n = 0 then 0
  else choose (n - 1) (k - 1) + choose (n - 1) k

let main (k : int) (xs : int list) =
  assume (k >= 0);
  let all = combinations k xs in
  assert (List.length all = choose (List.length xs) k);
  assert (List.for_all (fun c -> List.length c = k) all)
