(* A list of n elements has 2^n sublists in its powerset, each a subsequence of the list. *)

let rec powerset = function
  | [] -> [ [] ]
  | x :: xs ->
    let without = powerset xs in
    List.map (fun s -> x :: s) without @ without

let rec power base n = if n = 0 then 1 else base * power base (n - 1)

let rec is_subsequence small big =
  match (small, big) with
  | [], _ -> true
  | _, [] -> false
  | x :: xs, y :: ys ->
    if x = y then is_subsequence xs ys else is_subsequence small ys

let main (l : int list) =
  let subsets = powerset l in
  assert (List.length subsets = power 2 (List.length l));
  assert (List.for_all (fun s -> is_subsequence s l) subsets)

let[@lemma] longer (x : int) s l = assume (is_subsequence s l); assert (is_subsequence s (x :: l))
let[@lemma] shorter (x : int) s l = assume (is_subsequence (x :: s) l); assert (is_subsequence s l)
let[@lemma] all_extended (x : int) l subsets =
  assume (List.for_all (fun s -> is_subsequence s l) subsets);
  let l = x :: l in
  assert (List.for_all (fun s -> is_subsequence s l) (List.map (fun s -> x :: s) subsets))
