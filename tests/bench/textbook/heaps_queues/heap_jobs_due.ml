(* A search of a min-heap that skips every subtree whose root is too late still finds all the jobs due. *)
type heap = Empty | Node of int * heap * heap

let rec heap_from bound = function
  | Empty -> true
  | Node (time, l, r) -> bound <= time && heap_from time l && heap_from time r

let rec due now = function
  | Node (time, l, r) when time <= now -> time :: (due now l @ due now r)
  | _ -> []

let rec to_list = function
  | Empty -> []
  | Node (time, l, r) -> time :: (to_list l @ to_list r)

let main h now =
  assume (heap_from 0 h);
  assert (due now h = List.filter (fun time -> time <= now) (to_list h))
