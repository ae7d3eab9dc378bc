(* A map is the list of its bindings in increasing order of their keys. *)
type key = Ord.t
type 'a t = private { map : (key * 'a) list }

let rec _insert key v l =
  match l with
  | [] -> [ (key, v) ]
  | (k, w) :: rest ->
      if _same_key key k then (key, v) :: rest
      else if precedes key k then (key, v) :: l
      else (k, w) :: _insert key v rest

let empty = { map = [] }
let is_empty m = m.map = []
let bindings m = m.map
let cardinal m = List.length m.map
let mem key m = List.mem_assoc key m.map
let find key m = List.assoc key m.map
let find_opt key m = List.assoc_opt key m.map
let add key v m = { map = _insert key v m.map }
let singleton key v = add key v empty
let remove key m = { map = List.remove_assoc key m.map }
let update key f m = match f (find_opt key m) with Some v -> add key v m | None -> remove key m
let iter f m = List.iter (fun (k, v) -> f k v) m.map
let fold f m acc = List.fold_left (fun acc (k, v) -> f k v acc) acc m.map
let mapi f m = { map = List.map (fun (k, v) -> (k, f k v)) m.map }
let map f m = { map = List.map (fun (k, v) -> (k, f v)) m.map }
let filter p m = { map = List.filter (fun (k, v) -> p k v) m.map }
let filter_map f m = { map = List.filter_map (fun (k, v) -> Option.map (fun w -> (k, w)) (f k v)) m.map }
let partition p m =
  let yes, no = List.partition (fun (k, v) -> p k v) m.map in
  ({ map = yes }, { map = no })
let for_all p m = _unordered (fun () -> List.for_all (fun (k, v) -> p k v) m.map)
let exists p m = _unordered (fun () -> List.exists (fun (k, v) -> p k v) m.map)
let equal eq a b = List.equal (fun (k, v) (l, w) -> _same_key k l && eq v w) a.map b.map
let merge f a b =
  let keys = fold (fun k _ all -> add k () all) a (map ignore b) in
  _unordered (fun () -> filter_map (fun k () -> f k (find_opt k a) (find_opt k b)) keys)
let union f a b =
  merge (fun k v w -> match (v, w) with Some v, Some w -> f k v w | None, one | one, None -> one) a b
let min_binding_opt m = match m.map with [] -> None | first :: _ -> Some first
let min_binding m = match m.map with [] -> raise Not_found | first :: _ -> first
let max_binding_opt m = min_binding_opt { map = List.rev m.map }
let max_binding m = min_binding { map = List.rev m.map }
let choose_opt m = min_binding_opt m
let choose m = min_binding m
let split key m =
  (filter (fun k _ -> precedes k key) m, find_opt key m, filter (fun k _ -> precedes key k) m)
let _listed m = m.map
let to_seq m = List.to_seq m.map
let to_rev_seq m = List.to_seq (List.rev m.map)
let to_seq_from key m = to_seq (filter (fun k _ -> not (precedes k key)) m)
let add_seq items m = Seq.fold_left (fun m (k, v) -> add k v m) m items
let of_seq items = add_seq items empty

(* These have no model. *)
external compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int = ""
external find_first : (key -> bool) -> 'a t -> key * 'a = ""
external find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option = ""
external find_last : (key -> bool) -> 'a t -> key * 'a = ""
external find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option = ""

(* After OCaml 4.13 *)
external to_list : 'a t -> (key * 'a) list = ""
external of_list : (key * 'a) list -> 'a t = ""
external add_to_list : key -> 'a -> 'a list t -> 'a list t = ""
