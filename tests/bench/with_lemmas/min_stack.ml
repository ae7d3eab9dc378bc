(* After any pushes and pops, the constant-time minimum of a min-stack is its least item. *)
type stack = { items : int list; minima : int list }
type command = Push of int | Pop

let empty = { items = []; minima = [] }

let push x s =
  match s.minima with
  | m :: _ when m < x -> { s with items = x :: s.items }
  | _ -> { items = x :: s.items; minima = x :: s.minima }

let pop s =
  match s.items with
  | [] -> s
  | x :: items ->
    if x = List.hd s.minima then { items; minima = List.tl s.minima } else { s with items }

let minimum s = List.hd s.minima

let execute s = function
  | Push x -> push x s
  | Pop -> pop s

let main commands =
  let s = List.fold_left execute empty commands in
  assume (s.items <> []);
  let m = minimum s in
  assert (List.mem m s.items && List.for_all (fun x -> m <= x) s.items)

let rec minima_of = function
  | [] -> []
  | x :: items -> (match minima_of items with m :: _ as ms when m < x -> ms | ms -> x :: ms)
let[@lemma] none_if_empty items = assert ((minima_of items = []) = (items = []))
let valid s = s.minima = minima_of s.items
let[@lemma] execute_keeps s command = assume (valid s); assert (valid (execute s command))
let[@lemma] all_keep s commands = assume (valid s); assert (valid (List.fold_left execute s commands))
let[@lemma] least_first items =
  match minima_of items with
  | [] -> ()
  | m :: _ -> assert (List.mem m items && List.for_all (fun x -> m <= x) items)
