(* Computing each key once, sorting the pairs and dropping the keys is the same as sorting by the key. *)
let rec merge le xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: xs', y :: ys' -> if le x y then x :: merge le xs' ys else y :: merge le xs ys'

let rec halves = function
  | [] -> ([], [])
  | x :: rest ->
    let left, right = halves rest in
    (x :: right, left)

let rec sort le = function
  | ([] | [ _ ]) as l -> l
  | l ->
    let left, right = halves l in
    merge le (sort le left) (sort le right)

let sort_with_cached_keys key l =
  l
  |> List.map (fun x -> (key x, x))
  |> sort (fun (j, _) (k, _) -> j <= k)
  |> List.map snd

let main (key : int -> int) (l : int list) =
  assert (sort_with_cached_keys key l = sort (fun x y -> key x <= key y) l)
