(* Bisection finds a position of a non-empty list whose element is not smaller than its neighbours. *)
let find_peak xs =
  let rec search lo hi =
    if lo >= hi then lo
    else
      let mid = (lo + hi) / 2 in
      if List.nth xs mid < List.nth xs (mid + 1) then search (mid + 1) hi else search lo mid
  in
  search 0 (List.length xs - 1)

let main (xs : int list) =
  assume (xs <> []);
  let i = find_peak xs in
  assert (i = 0 || List.nth xs (i - 1) <= List.nth xs i);
  assert (i = List.length xs - 1 || List.nth xs (i + 1) <= List.nth xs i)
