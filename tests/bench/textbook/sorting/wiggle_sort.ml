(* One pass of neighbour swaps rearranges a list so that it goes alternately up and down. *)
let in_order up a b = if up then a <= b else a >= b

let wiggle_sort l =
  let rec go up current = function
    | [] -> [ current ]
    | x :: rest ->
      if in_order up current x then current :: go (not up) x rest
      else x :: go (not up) current rest
  in
  match l with
  | [] -> []
  | x :: rest -> go true x rest

let rec wiggles up = function
  | a :: (b :: _ as rest) -> in_order up a b && wiggles (not up) rest
  | _ -> true

let main (l : int list) =
  let w = wiggle_sort l in
  assert (wiggles true w);
  assert (eq_as_multiset w l)
