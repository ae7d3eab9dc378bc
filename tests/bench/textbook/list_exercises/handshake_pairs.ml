(* If each of n guests shakes hands with every later guest, there are n * (n - 1) / 2 handshakes. *)
let rec handshakes = function
  | [] -> []
  | guest :: later -> List.map (fun other -> (guest, other)) later @ handshakes later

let main (guests : int list) =
  let n = List.length guests in
  assert (List.length (handshakes guests) = n * (n - 1) / 2)
