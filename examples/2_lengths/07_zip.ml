(* An assertion in a helper is checked for the arguments that reach it, and not for all. main passes
   lists of equal length, so the last case of zip never happens. *)
let rec zip a b =
  match a, b with
  | [], [] -> []
  | x :: a', y :: b' -> (x, y) :: zip a' b'
  | _ -> assert false

let main l = assert (List.length (zip l (List.rev l)) = List.length l)
