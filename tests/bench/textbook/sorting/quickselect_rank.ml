(* Quickselect returns an item with at most k items smaller than it and more than k items no larger. *)
let rec select k = function
  | [] -> failwith "select: rank out of range"
  | pivot :: rest ->
    let smaller, others = List.partition (fun x -> x < pivot) rest in
    let n = List.length smaller in
    if k < n then select k smaller
    else if k = n then pivot
    else select (k - n - 1) others

let rec count p = function
  | [] -> 0
  | x :: rest -> if p x then 1 + count p rest else count p rest

let main (k : int) (xs : int list) =
  assume (0 <= k && k < List.length xs);
  let m = select k xs in
  assert (count (fun x -> x < m) xs <= k);
  assert (k < count (fun x -> x <= m) xs)
