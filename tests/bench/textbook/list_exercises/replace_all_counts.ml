(* After replacing every a by a different b, no a is left and b occurs as often as the two did together. *)
let rec replace a b = function
  | [] -> []
  | x :: rest -> (if x = a then b else x) :: replace a b rest

let count x xs = List.fold_left (fun n y -> if y = x then n + 1 else n) 0 xs

let main (a : int) (b : int) (xs : int list) =
  assume (a <> b);
  let ys = replace a b xs in
  assert (not (List.mem a ys));
  assert (count b ys = count a xs + count b xs)
