(* The dictionary order on lists is total and transitive. *)
let rec lex_le xs ys =
  match xs, ys with
  | [], _ -> true
  | _, [] -> false
  | x :: xs', y :: ys' -> x < y || (x = y && lex_le xs' ys')

let main (a : int list) b c =
  assert (lex_le a b || lex_le b a);
  assume (lex_le a b && lex_le b c);
  assert (lex_le a c)
