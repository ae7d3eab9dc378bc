(* A vector can be rebuilt from its length and the numbered list of its non-zero entries. *)
let to_sparse v =
  v |> List.mapi (fun i x -> (i, x)) |> List.filter (fun (_, x) -> x <> 0)

let to_dense n entries =
  let rec fill i entries =
    if i >= n then []
    else
      match entries with
      | (j, x) :: rest when j = i -> x :: fill (i + 1) rest
      | _ -> 0 :: fill (i + 1) entries
  in
  fill 0 entries

let main v = assert (to_dense (List.length v) (to_sparse v) = v)
