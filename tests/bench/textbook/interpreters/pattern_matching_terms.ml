(* If a pattern matches a term, filling in the pattern with the bindings found gives back the term. *)
type term = Const of int | Pair of term * term
type pattern = PVar of string | PConst of int | PPair of pattern * pattern

(* A variable that occurs twice must stand for the same term both times. *)
let rec matches bindings p t =
  match p, t with
  | PVar x, _ ->
    (match List.assoc_opt x bindings with
     | None -> Some ((x, t) :: bindings)
     | Some u -> if u = t then Some bindings else None)
  | PConst m, Const n -> if m = n then Some bindings else None
  | PPair (p1, p2), Pair (t1, t2) ->
    (match matches bindings p1 t1 with
     | None -> None
     | Some more -> matches more p2 t2)
  | _ -> None

let rec fill bindings = function
  | PVar x -> List.assoc x bindings
  | PConst n -> Const n
  | PPair (p1, p2) -> Pair (fill bindings p1, fill bindings p2)

let main (p : pattern) (t : term) =
  match matches [] p t with
  | None -> ()
  | Some bindings -> assert (fill bindings p = t)
