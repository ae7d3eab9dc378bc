(* A set is the list of its elements in increasing order. *)
type elt = Ord.t
type t = private { set : elt list }

let rec _insert x l =
  match l with
  | [] -> [ x ]
  | y :: rest -> if _same_key x y then l else if precedes x y then x :: l else y :: _insert x rest
let rec _insert_all xs l = match xs with [] -> l | x :: rest -> _insert x (_insert_all rest l)

let empty = { set = [] }
let is_empty s = s.set = []
let elements s = s.set
let cardinal s = List.length s.set
let mem x s = List.mem x s.set
let add x s = { set = _insert x s.set }
let singleton x = add x empty
let of_list l = { set = _insert_all l [] }
let filter p s = { set = List.filter p s.set }
let remove (x : elt) s = filter (fun y -> not (_same_key x y)) s
let union a b = { set = _insert_all a.set b.set }
let inter a b = filter (fun x -> mem x b) a
let diff a b = filter (fun x -> not (mem x b)) a
let subset a b = List.for_all (fun x -> mem x b) a.set
let disjoint a b = List.for_all (fun x -> not (mem x b)) a.set
let equal a b = _same_key a.set b.set
let iter f s = List.iter f s.set
let fold f s acc = List.fold_left (fun acc x -> f x acc) acc s.set
let map f s = of_list (List.map f s.set)
let filter_map f s = of_list (List.filter_map f s.set)
let partition p s = let yes, no = List.partition p s.set in ({ set = yes }, { set = no })
let for_all p s = _unordered (fun () -> List.for_all p s.set)
let exists p s = _unordered (fun () -> List.exists p s.set)
let min_elt_opt s = match s.set with [] -> None | x :: _ -> Some x
let min_elt s = match s.set with [] -> raise Not_found | x :: _ -> x
let max_elt_opt s = min_elt_opt { set = List.rev s.set }
let max_elt s = min_elt { set = List.rev s.set }
let choose_opt s = min_elt_opt s
let choose s = min_elt s
let find_opt x s = if mem x s then Some x else None
let find x s = if mem x s then x else raise Not_found
let split x s = (filter (fun y -> precedes y x) s, mem x s, filter (fun y -> precedes x y) s)
let _listed s = s.set
let to_seq s = List.to_seq s.set
let to_rev_seq s = List.to_seq (List.rev s.set)
let to_seq_from x s = to_seq (filter (fun y -> not (precedes y x)) s)
let add_seq items s = { set = _insert_all (List.of_seq items) s.set }
let of_seq items = of_list (List.of_seq items)

(* These have no model. *)
external compare : t -> t -> int = ""
external find_first : (elt -> bool) -> t -> elt = ""
external find_first_opt : (elt -> bool) -> t -> elt option = ""
external find_last : (elt -> bool) -> t -> elt = ""
external find_last_opt : (elt -> bool) -> t -> elt option = ""

(* After OCaml 4.13 *)
external to_list : t -> elt list = ""
