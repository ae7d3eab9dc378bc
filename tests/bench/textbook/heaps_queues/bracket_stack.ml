(* A text that the stack-based bracket checker accepts has as many opening as closing brackets of each kind. *)
type kind = Round | Square
type token = Open of kind | Close of kind

let balanced text =
  let rec scan stack text =
    match text, stack with
    | [], _ -> stack = []
    | Open k :: rest, _ -> scan (k :: stack) rest
    | Close k :: rest, top :: below -> k = top && scan below rest
    | Close _ :: _, [] -> false
  in
  scan [] text

let rec count token = function
  | [] -> 0
  | t :: rest -> (if t = token then 1 else 0) + count token rest

let main text =
  assume (balanced text);
  assert (count (Open Round) text = count (Close Round) text);
  assert (count (Open Square) text = count (Close Square) text)
