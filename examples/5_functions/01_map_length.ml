(* The standard library is verified like the program's own code, once for each function passed. *)
let double x = 2 * x

let main l = assert (List.length (List.map double l) = List.length l)
