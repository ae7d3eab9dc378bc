(* Flipping the bits of a word and adding one gives the word that makes it up to two to the width, unless it is zero. *)
type bit = Zero | One

(* Words have their least significant bit first. *)
let rec value = function
  | [] -> 0
  | Zero :: rest -> 2 * value rest
  | One :: rest -> 1 + 2 * value rest

let flip = function Zero -> One | One -> Zero

(* The carry out of the last bit is lost. *)
let rec increment = function
  | [] -> []
  | Zero :: rest -> One :: rest
  | One :: rest -> Zero :: increment rest

let negate word = increment (List.map flip word)

let rec pow2 n = if n = 0 then 1 else 2 * pow2 (n - 1)

let main word =
  let n = value word and m = value (negate word) in
  if n = 0 then assert (m = 0) else assert (n + m = pow2 (List.length word))
