(* Greedily taking Fibonacci numbers, largest first, gives decreasing parts that add up to the number. *)

(* The Fibonacci numbers 1, 2, 3, 5, ... that do not exceed n, largest first. *)
let fibs_up_to n =
  let rec go a b acc = if a > n then acc else go b (a + b) (a :: acc) in
  go 1 2 []

let rec pick n = function
  | [] -> []
  | f :: smaller -> if f <= n then f :: pick (n - f) smaller else pick n smaller

let zeckendorf n = pick n (fibs_up_to n)

let rec decreasing = function
  | a :: (b :: _ as rest) -> a > b && decreasing rest
  | _ -> true

let main n =
  assume (n >= 0);
  let parts = zeckendorf n in
  assert (decreasing parts);
  assert (List.fold_left ( + ) 0 parts = n)
