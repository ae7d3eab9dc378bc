(* In the union of two bags, every item occurs as often as in the two bags together. *)
type bag = (int * int) list (* item, multiplicity *)

let rec count x (b : bag) =
  match b with
  | [] -> 0
  | (y, n) :: rest -> if x = y then n + count x rest else count x rest

let rec add x n = function
  | [] -> [ (x, n) ]
  | (y, m) :: rest when x = y -> (y, m + n) :: rest
  | entry :: rest -> entry :: add x n rest

let union a b = List.fold_left (fun bag (x, n) -> add x n bag) a b

let well_formed b = List.for_all (fun (_, n) -> n > 0) b

let main a b x =
  assume (well_formed a && well_formed b);
  assert (well_formed (union a b));
  assert (count x (union a b) = count x a + count x b)
