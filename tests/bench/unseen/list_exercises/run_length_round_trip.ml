(* Decoding the run-length encoding of a list gives the list back, and every run has a positive length. *)
let encode xs =
  let rec go current count = function
    | [] -> [ (count, current) ]
    | x :: rest when x = current -> go current (count + 1) rest
    | x :: rest -> (count, current) :: go x 1 rest
  in
  match xs with
  | [] -> []
  | x :: rest -> go x 1 rest

let rec replicate n x = if n <= 0 then [] else x :: replicate (n - 1) x

let decode runs = List.concat_map (fun (n, x) -> replicate n x) runs

let main (xs : int list) =
  let runs = encode xs in
  assert (decode runs = xs);
  assert (List.for_all (fun (n, _) -> n > 0) runs)
