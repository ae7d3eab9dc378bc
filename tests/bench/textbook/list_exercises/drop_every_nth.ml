(* Dropping every n-th item shortens a list by its length divided by n. *)
let drop_every n list =
  let rec aux i = function
    | [] -> []
    | h :: t -> if i = n then aux 1 t else h :: aux (i + 1) t
  in
  aux 1 list

let main (n : int) (list : int list) =
  assume (n > 0);
  let len = List.length list in
  assert (List.length (drop_every n list) = len - len / n)
