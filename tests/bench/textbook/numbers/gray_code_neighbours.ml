(* In the reflected Gray code, each word differs from the next in exactly one bit. *)
let rec gray n =
  if n = 0 then [ [] ]
  else
    let shorter = gray (n - 1) in
    List.map (fun w -> false :: w) shorter @ List.map (fun w -> true :: w) (List.rev shorter)

let rec distance v w =
  match v, w with
  | a :: v', b :: w' -> (if a = b then 0 else 1) + distance v' w'
  | _ -> 0

let rec single_steps = function
  | v :: (w :: _ as rest) -> distance v w = 1 && single_steps rest
  | _ -> true

let main (n : int) =
  assume (n >= 0);
  assert (single_steps (gray n))
