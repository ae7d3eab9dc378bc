(* A weight-biased heap whose right spine has s nodes holds at least 2^s - 1 items. *)
type heap = Empty | Node of heap * int * heap

let rec weight = function
  | Empty -> 0
  | Node (l, _, r) -> weight l + 1 + weight r

let rec biased = function
  | Empty -> true
  | Node (l, _, r) -> weight l >= weight r && biased l && biased r

let rec right_spine = function
  | Empty -> []
  | Node (_, x, r) -> x :: right_spine r

let rec pow2 n = if n = 0 then 1 else 2 * pow2 (n - 1)

let main h =
  assume (biased h);
  assert (pow2 (List.length (right_spine h)) - 1 <= weight h)
