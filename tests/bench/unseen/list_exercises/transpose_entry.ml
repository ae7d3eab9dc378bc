(* Entry (j, i) of the transpose of a rectangular matrix is entry (i, j) of the matrix. *)
let rec transpose = function
  | [] | [] :: _ -> []
  | rows -> List.map List.hd rows :: transpose (List.map List.tl rows)

let entry m i j = List.nth (List.nth m i) j

let main (m : int list list) width i j =
  assume (List.for_all (fun row -> List.length row = width) m);
  assume (0 <= i && i < List.length m && 0 <= j && j < width);
  assert (entry (transpose m) j i = entry m i j)
