(* A valuation that satisfies two clauses also satisfies their resolvent on any atom. *)
type literal = Pos of int | Neg of int

let holds v = function Pos a -> v a | Neg a -> not (v a)
let satisfies v clause = List.exists (holds v) clause

let without lit clause = List.filter (fun l -> l <> lit) clause

let resolve atom c d =
  if List.mem (Pos atom) c && List.mem (Neg atom) d then
    Some (without (Pos atom) c @ without (Neg atom) d)
  else None

let main atom c d (v : int -> bool) =
  assume (satisfies v c && satisfies v d);
  match resolve atom c d with
  | None -> ()
  | Some resolvent -> assert (satisfies v resolvent)
