(* Decoding a run-length encoding restores the list, and neighbouring runs have different elements. *)
let encode xs =
  let rec go count current = function
    | [] -> [ (count, current) ]
    | x :: rest when x = current -> go (count + 1) current rest
    | x :: rest -> (count, current) :: go 1 x rest
  in
  match xs with
  | [] -> []
  | x :: rest -> go 1 x rest

let rec replicate n x = if n <= 0 then [] else x :: replicate (n - 1) x

let decode runs = List.concat_map (fun (n, x) -> replicate n x) runs

let rec maximal = function
  | (_, x) :: ((_, y) :: _ as rest) -> x <> y && maximal rest
  | _ -> true

let main (xs : int list) =
  let runs = encode xs in
  assert (decode runs = xs);
  assert (maximal runs)
