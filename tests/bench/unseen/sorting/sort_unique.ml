(* Sorting by an insertion that skips duplicates gives a strictly increasing list of the same values. *)
let rec insert x = function
  | [] -> [ x ]
  | y :: rest as l ->
    let c = compare x y in
    if c = 0 then l else if c < 0 then x :: l else y :: insert x rest

let sort_unique l = List.fold_left (fun acc x -> insert x acc) [] l

let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let main (l : int list) =
  let s = sort_unique l in
  assert (increasing s && eq_as_set s l)
