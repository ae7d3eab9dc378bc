(* Quickselect finds an element with at most k elements below it and more than k at or below it. *)
let rec select k = function
  | [] -> invalid_arg "select"
  | pivot :: rest ->
    let smaller, others = List.partition (fun x -> x < pivot) rest in
    let n = List.length smaller in
    if k < n then select k smaller
    else if k = n then pivot
    else select (k - n - 1) others

let rec count p = function
  | [] -> 0
  | x :: rest -> (if p x then 1 else 0) + count p rest

let main (l : int list) k =
  assume (0 <= k && k < List.length l);
  let m = select k l in
  assert (count (fun x -> x < m) l <= k && k < count (fun x -> x <= m) l)
