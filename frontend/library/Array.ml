(* An array is a record whose mutable field [elements] is a list. A function that is given another
   goes through that list if the other cannot change the array, and otherwise reads each element in
   its turn. *)

let length a = List.length a.elements
let get a i =
  if i < 0 || i >= List.length a.elements then invalid_arg "index out of bounds"
  else List._get a.elements i
let set a i x =
  if i < 0 || i >= List.length a.elements then invalid_arg "index out of bounds"
  else a.elements <- List._set a.elements i x
let to_list a = a.elements
let of_list l = { elements = l }
let make n x = if n < 0 then invalid_arg "Array.make" else { elements = List._repeat n x }
let create n x = make n x
let init n f = if n < 0 then invalid_arg "Array.init" else { elements = List._init_from 0 n f }
let make_matrix rows columns x =
  if columns < 0 && _is_ocaml_5 () then invalid_arg "Array.make_matrix"
  else if rows < 0 then invalid_arg "Array.make"
  else init rows (fun _ -> make columns x)
let create_matrix rows columns x = make_matrix rows columns x
let copy a = { elements = a.elements }
let append a b = { elements = a.elements @ b.elements }
let concat arrays = { elements = List.concat_map to_list arrays }

let _has_range a start n = 0 <= start && 0 <= n && start <= length a - n
let _range a start n = List._first n (List._after start a.elements)
let _overwrite a start n l =
  a.elements <- List._first start a.elements @ l @ List._after (start + n) a.elements
let sub a start n =
  if _has_range a start n then { elements = _range a start n } else invalid_arg "Array.sub"
let fill a start n x =
  if _has_range a start n then _overwrite a start n (List._repeat n x) else invalid_arg "Array.fill"
let blit a start b target n =
  if _has_range a start n && _has_range b target n then _overwrite b target n (_range a start n)
  else invalid_arg "Array.blit"

let _at a i = List._get a.elements i
let _indexes a = List._init_from 0 (length a) Fun.id
let iter f a =
  if _is_apart f a then List.iter f a.elements else List.iter (fun i -> f (_at a i)) (_indexes a)
let iteri f a =
  if _is_apart f a then List.iteri f a.elements else List.iter (fun i -> f i (_at a i)) (_indexes a)
let map f a =
  if _is_apart f a then of_list (List.map f a.elements) else init (length a) (fun i -> f (_at a i))
let mapi f a =
  if _is_apart f a then of_list (List.mapi f a.elements)
  else init (length a) (fun i -> f i (_at a i))
let fold_left f acc a =
  if _is_apart f a then List.fold_left f acc a.elements
  else List.fold_left (fun acc i -> f acc (_at a i)) acc (_indexes a)
let fold_right f a acc =
  if _is_apart f a then List.fold_right f a.elements acc
  else List.fold_right (fun i acc -> f (_at a i) acc) (_indexes a) acc
let for_all p a =
  if _is_apart p a then List.for_all p a.elements
  else List.for_all (fun i -> p (_at a i)) (_indexes a)
let exists p a =
  if _is_apart p a then List.exists p a.elements
  else List.exists (fun i -> p (_at a i)) (_indexes a)
let find_map f a =
  if _is_apart f a then List.find_map f a.elements
  else List.find_map (fun i -> f (_at a i)) (_indexes a)
let find_opt p a = find_map (fun x -> if p x then Some x else None) a
let fold_left_map f acc a =
  let acc, l = List.fold_left_map (fun acc i -> f acc (_at a i)) acc (_indexes a) in
  (acc, of_list l)
let mem x a = List.mem x a.elements
let memq x a = List.memq x a.elements

let _same_length name a b = if length a <> length b then invalid_arg name
let iter2 f a b =
  _same_length "Array.iter2: arrays must have the same length" a b;
  List.iter (fun i -> f (_at a i) (_at b i)) (_indexes a)
let map2 f a b =
  _same_length "Array.map2: arrays must have the same length" a b;
  init (length a) (fun i -> f (_at a i) (_at b i))
let for_all2 p a b =
  _same_length "Array.for_all2" a b;
  List.for_all (fun i -> p (_at a i) (_at b i)) (_indexes a)
let exists2 p a b =
  _same_length "Array.exists2" a b;
  List.exists (fun i -> p (_at a i) (_at b i)) (_indexes a)
let split a = let left, right = List.split a.elements in (of_list left, of_list right)
let combine a b = _same_length "Array.combine" a b; of_list (List.combine a.elements b.elements)

let _listed a = a.elements
let to_seqi a = Seq.map (fun i -> (i, _at a i)) (List.to_seq (_indexes a))
let to_seq a = Seq.map (_at a) (List.to_seq (_indexes a))
let of_seq s = of_list (List.of_seq s)

(* This stands in for the sorts if the order is plainly total. With any other, the result would
   depend on which pairs OCaml compares. *)
let _sort cmp a = a.elements <- List._sort cmp a.elements
external sort : ('a -> 'a -> int) -> 'a array -> unit = "sorts of arrays by an order other than that of compare"
external stable_sort : ('a -> 'a -> int) -> 'a array -> unit = "sorts of arrays by an order other than that of compare"
external fast_sort : ('a -> 'a -> int) -> 'a array -> unit = "sorts of arrays by an order other than that of compare"

(* These have no model. *)
external create_float : int -> float array = "floats"
external make_float : int -> float array = "floats"
external unsafe_get : 'a array -> int -> 'a = ""
external unsafe_set : 'a array -> int -> 'a -> unit = ""

(* After OCaml 4.13 *)
let map_inplace f a = for i = 0 to length a - 1 do set a i (f (get a i)) done
let mapi_inplace f a = for i = 0 to length a - 1 do set a i (f i (get a i)) done
external find_index : ('a -> bool) -> 'a array -> int option = ""
external find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option = ""
external init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array = ""
external shuffle : rand:(int -> int) -> 'a array -> unit = ""
