(* Cutting a list into chunks of n gives non-empty pieces of at most n items that make up the list. *)
let rec split_at n = function
  | x :: rest when n > 0 ->
    let front, back = split_at (n - 1) rest in
    (x :: front, back)
  | xs -> ([], xs)

let rec chunks n = function
  | [] -> []
  | xs ->
    let chunk, rest = split_at n xs in
    chunk :: chunks n rest

let main n (xs : int list) =
  assume (n > 0);
  let pieces = chunks n xs in
  assert (List.concat pieces = xs);
  assert (List.for_all (fun c -> c <> [] && List.length c <= n) pieces)
