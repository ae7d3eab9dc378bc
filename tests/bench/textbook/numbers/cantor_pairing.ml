(* Walking the grid diagonal by diagonal, the pair reached after n steps has Cantor number n. *)
let rec triangle n = if n = 0 then 0 else n + triangle (n - 1)

let encode (x, y) = triangle (x + y) + y

let next (x, y) = if x = 0 then (y + 1, 0) else (x - 1, y + 1)

let rec decode n = if n = 0 then (0, 0) else next (decode (n - 1))

let main n =
  assume (n >= 0);
  assert (encode (decode n) = n)
