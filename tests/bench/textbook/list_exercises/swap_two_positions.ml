(* Swapping positions i and j of a list exchanges those two elements and keeps the same items. *)
let rec set i y = function
  | [] -> invalid_arg "set"
  | _ :: rest when i = 0 -> y :: rest
  | x :: rest -> x :: set (i - 1) y rest

let swap i j xs = xs |> set i (List.nth xs j) |> set j (List.nth xs i)

let main (xs : int list) (i : int) (j : int) =
  let n = List.length xs in
  assume (0 <= i && i < n && 0 <= j && j < n);
  let ys = swap i j xs in
  assert (List.nth ys i = List.nth xs j && List.nth ys j = List.nth xs i);
  assert (eq_as_multiset ys xs)
