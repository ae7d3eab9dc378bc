(* The latest binding comes first. *)
type ('a, 'b) t = private { mutable table : ('a * 'b) list }

let rec _find key l =
  match l with [] -> None | (k, v) :: rest -> if _same_key k key then Some v else _find key rest
let rec _remove key l =
  match l with
  | [] -> []
  | (k, v) :: rest -> if _same_key k key then rest else (k, v) :: _remove key rest

let create ?random:(_ : bool option) (_ : int) = { table = [] }
let clear t = t.table <- []
let reset t = t.table <- []
let copy t = { table = t.table }
let length t = List.length t.table
let add t key v = t.table <- (key, v) :: t.table
let remove t key = t.table <- _remove key t.table
let replace t key v = t.table <- (key, v) :: _remove key t.table
let find_opt t key = _find key t.table
let find t key = match _find key t.table with Some v -> v | None -> raise Not_found
let mem t key = match _find key t.table with Some _ -> true | None -> false
let find_all t key = List.filter_map (fun (k, v) -> if _same_key k key then Some v else None) t.table
let add_seq t bindings = Seq.iter (fun (key, v) -> add t key v) bindings
let replace_seq t bindings = Seq.iter (fun (key, v) -> replace t key v) bindings
let of_seq bindings = let t = create 0 in replace_seq t bindings; t

(* The order of the bindings depends on the hash function. [_fold] stands in for [fold] where that
   order evidently does not show: see types/folds.hpp. *)
let iter (f : 'a -> 'b -> unit) t = _unordered (fun () -> List.iter (fun (k, v) -> f k v) t.table)
let _fold f t acc = _unordered (fun () -> List.fold_right (fun (k, v) acc -> f k v acc) t.table acc)
external fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c = "folds that may show the order of a hash table"
external filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit = "iterations over hash tables"
external to_seq : ('a, 'b) t -> ('a * 'b) Seq.t = "iterations over hash tables"
external to_seq_keys : ('a, 'b) t -> 'a Seq.t = "iterations over hash tables"
external to_seq_values : ('a, 'b) t -> 'b Seq.t = "iterations over hash tables"

(* These have no model. *)
external randomize : unit -> unit = ""
external is_randomized : unit -> bool = ""
external rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t = ""
external stats : ('a, 'b) t -> statistics = ""
external hash : 'a -> int = ""
external seeded_hash : int -> 'a -> int = ""
external hash_param : int -> int -> 'a -> int = ""
external seeded_hash_param : int -> int -> int -> 'a -> int = ""
