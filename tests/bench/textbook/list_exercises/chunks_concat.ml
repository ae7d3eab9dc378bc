(* Cutting a list into chunks of n gives non-empty pieces of at most n items that concatenate to the list. *)

let chunks n l =
  let rec go current size = function
    | [] -> if size = 0 then [] else [ List.rev current ]
    | x :: rest ->
      if size = n then List.rev current :: go [ x ] 1 rest
      else go (x :: current) (size + 1) rest
  in
  go [] 0 l

let main (n : int) (l : int list) =
  assume (n > 0);
  let pieces = chunks n l in
  assert (List.concat pieces = l);
  assert (List.for_all (fun p -> p <> [] && List.length p <= n) pieces)
