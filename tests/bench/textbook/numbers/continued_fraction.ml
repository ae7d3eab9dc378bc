(* Expanding a positive fraction as a continued fraction and folding it up again gives an equal fraction. *)
type fraction = { num : int; den : int }

let rec expand p q = if q = 0 then [] else (p / q) :: expand q (p mod q)

(* The empty expansion stands for 1/0, so that the last term a becomes a/1. *)
let rec collapse = function
  | [] -> { num = 1; den = 0 }
  | a :: terms ->
    let tail = collapse terms in
    { num = a * tail.num + tail.den; den = tail.num }

let main (p : int) (q : int) =
  assume (p > 0 && q > 0);
  let f = collapse (expand p q) in
  assert (f.den > 0);
  assert (f.num * q = p * f.den)
