(* Tracking all current states of a nondeterministic automaton accepts the same words as backtracking. *)
type letter = A | B
type edge = { source : int; label : letter; target : int }

let successors edges c state =
  List.filter_map (fun e -> if e.source = state && e.label = c then Some e.target else None) edges

let rec backtrack edges finals state = function
  | [] -> List.mem state finals
  | c :: word ->
    List.exists (fun next -> backtrack edges finals next word) (successors edges c state)

let rec union xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> if List.mem x ys then union rest ys else union rest (x :: ys)

let advance edges states c =
  List.fold_left (fun reached s -> union (successors edges c s) reached) [] states

let simulate edges finals start word =
  List.exists (fun s -> List.mem s finals) (List.fold_left (advance edges) [ start ] word)

let main edges finals start word =
  assert (simulate edges finals start word = backtrack edges finals start word)
