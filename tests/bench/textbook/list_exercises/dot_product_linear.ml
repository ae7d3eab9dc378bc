(* The dot product is linear: (k u + v) . w equals k (u . w) + v . w for vectors of the same length. *)
let scale k v = List.map (fun x -> k * x) v

let rec add u v =
  match u, v with
  | x :: u, y :: v -> (x + y) :: add u v
  | _ -> []

let rec dot u v =
  match u, v with
  | x :: u, y :: v -> (x * y) + dot u v
  | _ -> 0

let main (k : int) (u : int list) (v : int list) (w : int list) =
  assume (List.length u = List.length v && List.length v = List.length w);
  assert (dot (add (scale k u) v) w = (k * dot u w) + dot v w)
