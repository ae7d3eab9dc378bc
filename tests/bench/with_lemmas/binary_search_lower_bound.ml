(* Binary search for the lower bound in a sorted list counts the elements below the key. *)
let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let lower_bound key xs =
  let rec search lo hi =
    if lo >= hi then lo
    else
      let mid = lo + (hi - lo) / 2 in
      if List.nth xs mid < key then search (mid + 1) hi else search lo mid
  in
  search 0 (List.length xs)

let main (key : int) (xs : int list) =
  assume (sorted xs);
  assert (lower_bound key xs = List.length (List.filter (fun x -> x < key) xs))

let[@lemma] none_below key x xs =
  assume (sorted (x :: xs) && key <= x);
  assert (List.length (List.filter (fun x -> x < key) xs) = 0)
let[@lemma] below key (xs : int list) i =
  assume (sorted xs && 0 <= i && i < List.length xs);
  assert ((List.nth xs i < key) = (i < List.length (List.filter (fun x -> x < key) xs)))

let[@lemma] search_finds (key : int) xs lo hi =
  let rec search lo hi =
    if lo >= hi then lo
    else
      let mid = lo + (hi - lo) / 2 in
      if List.nth xs mid < key then search (mid + 1) hi else search lo mid
  in
  let below = List.length (List.filter (fun x -> x < key) xs) in
  assume (sorted xs && 0 <= lo && lo <= below && below <= hi && hi <= List.length xs);
  assert (search lo hi = below)
