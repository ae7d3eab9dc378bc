(* A stack kept as piles of limited height behaves like one plain stack, and no pile is empty or too high. *)
type command = Push of int | Pop

let push limit x = function
  | pile :: piles when List.length pile < limit -> (x :: pile) :: piles
  | piles -> [ x ] :: piles

let pop = function
  | [] -> []
  | ([] | [ _ ]) :: piles -> piles
  | (_ :: pile) :: piles -> pile :: piles

let on_piles limit piles = function
  | Push x -> push limit x piles
  | Pop -> pop piles

let on_stack stack command =
  match command, stack with
  | Push x, _ -> x :: stack
  | Pop, [] -> []
  | Pop, _ :: rest -> rest

let main limit commands =
  assume (limit > 0);
  let piles = List.fold_left (on_piles limit) [] commands in
  assert (List.concat piles = List.fold_left on_stack [] commands);
  assert (List.for_all (fun pile -> pile <> [] && List.length pile <= limit) piles)
