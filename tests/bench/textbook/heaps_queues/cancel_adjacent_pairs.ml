(* Cancelling equal neighbours with a stack leaves no equal neighbours and removes an even number of items. *)
let feed stack x =
  match stack with
  | top :: below when top = x -> below
  | _ -> x :: stack

let cancel xs = xs |> List.fold_left feed [] |> List.rev

let rec no_equal_neighbours = function
  | a :: (b :: _ as rest) -> a <> b && no_equal_neighbours rest
  | _ -> true

let main (xs : int list) =
  let ys = cancel xs in
  assert (no_equal_neighbours ys);
  assert ((List.length xs - List.length ys) mod 2 = 0)
