(* Quickselect returns an element with at most k smaller elements and more than k that are not larger. *)
let rec select k = function
  | [] -> invalid_arg "select"
  | pivot :: rest ->
    let small, large = List.partition (fun x -> x < pivot) rest in
    let n = List.length small in
    if k < n then select k small
    else if k = n then pivot
    else select (k - n - 1) large

let count p l = List.length (List.filter p l)

let main k (l : int list) =
  assume (0 <= k && k < List.length l);
  let m = select k l in
  assert (count (fun x -> x < m) l <= k && k < count (fun x -> x <= m) l)
