(* Transposing a non-empty rectangular matrix twice gives the matrix back. *)

let rec prepend_column column rows =
  match column, rows with
  | [], _ -> []
  | x :: xs, [] -> [ x ] :: prepend_column xs []
  | x :: xs, row :: rest -> (x :: row) :: prepend_column xs rest

let rec transpose = function
  | [] -> []
  | row :: rows -> prepend_column row (transpose rows)

let rectangular width m = List.for_all (fun row -> List.length row = width) m

let main (width : int) (m : int list list) =
  assume (width > 0 && m <> [] && rectangular width m);
  assert (List.length (transpose m) = width);
  assert (transpose (transpose m) = m)
