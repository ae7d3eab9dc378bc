(* Two Mealy machines wired in series produce what the second produces from the output of the first. *)
let rec transduce step state = function
  | [] -> []
  | input :: rest ->
    let state', output = step state input in
    output :: transduce step state' rest

let series first second (p, q) input =
  let p', middle = first p input in
  let q', output = second q middle in
  ((p', q'), output)

let main (first : int -> int -> int * int) (second : int -> int -> int * int) p q inputs =
  assert (transduce (series first second) (p, q) inputs
          = transduce second q (transduce first p inputs))
