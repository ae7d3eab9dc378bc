(* One pass with three piles arranges the pebbles red, white, blue and loses none of them. *)
type colour = Red | White | Blue

let arrange pebbles =
  let rec go reds whites blues = function
    | [] -> reds @ whites @ blues
    | ((Red, _) as p) :: rest -> go (p :: reds) whites blues rest
    | ((White, _) as p) :: rest -> go reds (p :: whites) blues rest
    | ((Blue, _) as p) :: rest -> go reds whites (p :: blues) rest
  in
  go [] [] [] pebbles

let stripe = function Red -> 0 | White -> 1 | Blue -> 2

let rec is_flag = function
  | (a, _) :: ((b, _) :: _ as rest) -> stripe a <= stripe b && is_flag rest
  | _ -> true

let main (pebbles : (colour * int) list) =
  let flag = arrange pebbles in
  assert (is_flag flag && eq_as_multiset flag pebbles)
