(* Putting a separator between the n items of a non-empty list gives 2n - 1 items, every other one original. *)
let rec intersperse sep = function
  | ([] | [ _ ]) as l -> l
  | x :: rest -> x :: sep :: intersperse sep rest

let rec every_other = function
  | x :: _ :: rest -> x :: every_other rest
  | l -> l

let main (sep : int) (xs : int list) =
  assume (xs <> []);
  let spaced = intersperse sep xs in
  assert (List.length spaced = 2 * List.length xs - 1);
  assert (every_other spaced = xs)
