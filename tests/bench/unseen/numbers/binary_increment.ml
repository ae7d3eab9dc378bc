(* Incrementing a binary counter n times from zero gives the numeral of n, with no leading zero. *)
type bit = O | I

(* The lowest bit comes first. *)
let rec increment = function
  | [] -> [ I ]
  | O :: rest -> I :: rest
  | I :: rest -> O :: increment rest

let rec value = function
  | [] -> 0
  | O :: rest -> 2 * value rest
  | I :: rest -> 1 + 2 * value rest

let rec normal = function
  | [] -> true
  | [ bit ] -> bit = I
  | _ :: rest -> normal rest

let rec count_to n = if n = 0 then [] else increment (count_to (n - 1))

let main n =
  assume (n >= 0);
  let bits = count_to n in
  assert (value bits = n && normal bits)
