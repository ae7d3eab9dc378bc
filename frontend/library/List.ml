(* Each function has its simplest recursive form, and calls its argument in OCaml's order. *)

let rec length l = match l with [] -> 0 | _ :: rest -> 1 + length rest
let compare_lengths l1 l2 = Stdlib.compare (length l1) (length l2)
let compare_length_with l n = Stdlib.compare (length l) n
let cons x l = x :: l
let hd l = match l with [] -> failwith "hd" | x :: _ -> x
let tl l = match l with [] -> failwith "tl" | _ :: rest -> rest
let rec nth l n =
  if n < 0 then invalid_arg "List.nth"
  else match l with [] -> failwith "nth" | x :: rest -> if n = 0 then x else nth rest (n - 1)
let rec nth_opt l n =
  if n < 0 then invalid_arg "List.nth"
  else match l with [] -> None | x :: rest -> if n = 0 then Some x else nth_opt rest (n - 1)
let rec rev l = match l with [] -> [] | x :: rest -> rev rest @ [ x ]
let append l1 l2 = l1 @ l2
let rec rev_append l1 l2 = match l1 with [] -> l2 | x :: rest -> rev_append rest (x :: l2)
let rec concat ls = match ls with [] -> [] | l :: rest -> l @ concat rest
let rec flatten ls = match ls with [] -> [] | l :: rest -> l @ flatten rest
let rec _init_from i n f = if i >= n then [] else let x = f i in x :: _init_from (i + 1) n f
let init n f = if n < 0 then invalid_arg "List.init" else _init_from 0 n f

let rec equal (eq : 'a -> 'a -> bool) l1 l2 =
  match (l1, l2) with
  | [], [] -> true
  | x :: rest1, y :: rest2 -> eq x y && equal eq rest1 rest2
  | _ -> false
let rec compare (cmp : 'a -> 'a -> int) l1 l2 =
  match (l1, l2) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: rest1, y :: rest2 -> let c = cmp x y in if c <> 0 then c else compare cmp rest1 rest2

let rec iter (f : 'a -> unit) l = match l with [] -> () | x :: rest -> f x; iter f rest
let rec _iteri_from i (f : int -> 'a -> unit) l =
  match l with [] -> () | x :: rest -> f i x; _iteri_from (i + 1) f rest
let iteri f l = _iteri_from 0 f l
let rec map f l = match l with [] -> [] | x :: rest -> let y = f x in y :: map f rest
let rec _mapi_from i f l =
  match l with [] -> [] | x :: rest -> let y = f i x in y :: _mapi_from (i + 1) f rest
let mapi f l = _mapi_from 0 f l
let rev_map f l = rev (map f l)
let rec filter_map f l =
  match l with
  | [] -> []
  | x :: rest -> ( match f x with None -> filter_map f rest | Some y -> y :: filter_map f rest)
let rec concat_map f l =
  match l with [] -> [] | x :: rest -> let ys = f x in ys @ concat_map f rest
let rec fold_left f acc l = match l with [] -> acc | x :: rest -> fold_left f (f acc x) rest
let rec fold_right f l acc = match l with [] -> acc | x :: rest -> f x (fold_right f rest acc)
let rec fold_left_map f acc l =
  match l with
  | [] -> (acc, [])
  | x :: rest ->
      let acc, y = f acc x in
      let acc, ys = fold_left_map f acc rest in
      (acc, y :: ys)

let rec iter2 (f : 'a -> 'b -> unit) l1 l2 =
  match (l1, l2) with
  | [], [] -> ()
  | x :: rest1, y :: rest2 -> f x y; iter2 f rest1 rest2
  | _ -> invalid_arg "List.iter2"
let rec map2 f l1 l2 =
  match (l1, l2) with
  | [], [] -> []
  | x :: rest1, y :: rest2 ->
      (* OCaml 5 takes two elements at a time, and so may see the end coming. *)
      if (rest1 = []) <> (rest2 = []) && _is_ocaml_5 () then invalid_arg "List.map2"
      else let z = f x y in z :: map2 f rest1 rest2
  | _ -> invalid_arg "List.map2"
let rec rev_map2 f l1 l2 =
  match (l1, l2) with
  | [], [] -> []
  | x :: rest1, y :: rest2 -> let z = f x y in rev_map2 f rest1 rest2 @ [ z ]
  | _ -> invalid_arg "List.rev_map2"
let rec fold_left2 f acc l1 l2 =
  match (l1, l2) with
  | [], [] -> acc
  | x :: rest1, y :: rest2 -> fold_left2 f (f acc x y) rest1 rest2
  | _ -> invalid_arg "List.fold_left2"
let rec fold_right2 f l1 l2 acc =
  match (l1, l2) with
  | [], [] -> acc
  | x :: rest1, y :: rest2 -> f x y (fold_right2 f rest1 rest2 acc)
  | _ -> invalid_arg "List.fold_right2"

let rec for_all p l = match l with [] -> true | x :: rest -> p x && for_all p rest
let rec exists p l = match l with [] -> false | x :: rest -> p x || exists p rest
let rec for_all2 p l1 l2 =
  match (l1, l2) with
  | [], [] -> true
  | x :: rest1, y :: rest2 -> p x y && for_all2 p rest1 rest2
  | _ -> invalid_arg "List.for_all2"
let rec exists2 p l1 l2 =
  match (l1, l2) with
  | [], [] -> false
  | x :: rest1, y :: rest2 -> p x y || exists2 p rest1 rest2
  | _ -> invalid_arg "List.exists2"
let rec mem x l = match l with [] -> false | y :: rest -> _same y x || mem x rest
let rec memq x l = match l with [] -> false | y :: rest -> y == x || memq x rest

let rec find p l = match l with [] -> raise Not_found | x :: rest -> if p x then x else find p rest
let rec find_opt p l =
  match l with [] -> None | x :: rest -> if p x then Some x else find_opt p rest
let rec find_map f l =
  match l with
  | [] -> None
  | x :: rest -> ( match f x with None -> find_map f rest | Some y -> Some y)
let rec filter p l =
  match l with [] -> [] | x :: rest -> if p x then x :: filter p rest else filter p rest
let find_all p l = filter p l
let rec _filteri_from i p l =
  match l with
  | [] -> []
  | x :: rest ->
      if p i x then x :: _filteri_from (i + 1) p rest else _filteri_from (i + 1) p rest
let filteri p l = _filteri_from 0 p l
let rec partition p l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
      let holds = p x in
      let yes, no = partition p rest in
      if holds then (x :: yes, no) else (yes, x :: no)
let rec partition_map f l =
  match l with
  | [] -> ([], [])
  | x :: rest -> (
      let side = f x in
      let left, right = partition_map f rest in
      match side with Either.Left y -> (y :: left, right) | Either.Right y -> (left, y :: right))

let rec assoc key l =
  match l with [] -> raise Not_found | (k, v) :: rest -> if _same k key then v else assoc key rest
let rec assoc_opt key l =
  match l with [] -> None | (k, v) :: rest -> if _same k key then Some v else assoc_opt key rest
let rec mem_assoc key l =
  match l with [] -> false | (k, _) :: rest -> _same k key || mem_assoc key rest
let rec remove_assoc key l =
  match l with
  | [] -> []
  | (k, v) :: rest -> if _same k key then rest else (k, v) :: remove_assoc key rest
let rec assq key l =
  match l with [] -> raise Not_found | (k, v) :: rest -> if k == key then v else assq key rest
let rec assq_opt key l =
  match l with [] -> None | (k, v) :: rest -> if k == key then Some v else assq_opt key rest
let rec mem_assq key l = match l with [] -> false | (k, _) :: rest -> k == key || mem_assq key rest
let rec remove_assq key l =
  match l with
  | [] -> []
  | (k, v) :: rest -> if k == key then rest else (k, v) :: remove_assq key rest

let rec split l =
  match l with [] -> ([], []) | (x, y) :: rest -> let xs, ys = split rest in (x :: xs, y :: ys)
let rec combine l1 l2 =
  match (l1, l2) with
  | [], [] -> []
  | x :: rest1, y :: rest2 -> (x, y) :: combine rest1 rest2
  | _ -> invalid_arg "List.combine"

let rec merge cmp l1 l2 =
  match (l1, l2) with
  | [], _ -> l2
  | _, [] -> l1
  | x :: rest1, y :: rest2 ->
      if cmp x y <= 0 then x :: merge cmp rest1 l2 else y :: merge cmp l1 rest2

(* Insertion sorts, for when the order is plainly total. *)
let rec _insert cmp x l =
  match l with [] -> [ x ] | y :: rest -> if cmp x y <= 0 then x :: l else y :: _insert cmp x rest
let rec _sort cmp l = match l with [] -> [] | x :: rest -> _insert cmp x (_sort cmp rest)
let rec _insert_new cmp x l =
  match l with
  | [] -> [ x ]
  | y :: rest ->
      if cmp x y < 0 then x :: l else if cmp x y = 0 then l else y :: _insert_new cmp x rest
let rec _sort_uniq cmp l =
  match l with [] -> [] | x :: rest -> _insert_new cmp x (_sort_uniq cmp rest)

(* Any other function might raise, or be no order at all, so the result depends on which pairs are
   compared and when. These compare as OCaml does: halves are sorted in the opposite direction and
   merged backwards. [place] is negative if its first argument goes first, and zero to keep one. *)
let _place unique up cmp x y =
  let c = cmp x y in
  if unique && c = 0 then 0 else if (c <= 0) = up then -1 else 1
let _sort_two place x y = let c = place x y in if c = 0 then [ x ] else if c < 0 then [ x; y ] else [ y; x ]
let _sort_three place x y z =
  let c = place x y in
  if c = 0 then _sort_two place y z
  else
    let low, high = if c < 0 then (x, y) else (y, x) in
    let c = place high z in
    if c = 0 then [ low; high ] else if c < 0 then [ low; high; z ] else _sort_two place low z @ [ high ]
let rec _merge_backwards place l1 l2 merged =
  match (l1, l2) with
  | [], rest | rest, [] -> rev_append rest merged
  | x :: rest1, y :: rest2 ->
      let c = place x y in
      if c > 0 then _merge_backwards place l1 rest2 (y :: merged)
      else _merge_backwards place rest1 (if c = 0 then rest2 else l2) (x :: merged)
let rec _halve n l =
  match l with
  | x :: rest when n > 0 -> let front, back = _halve (n - 1) rest in (x :: front, back)
  | _ -> ([], l)
let rec _merge_sort unique up cmp l =
  match l with
  | [] | [ _ ] -> l
  | [ x; y ] -> _sort_two (_place unique up cmp) x y
  | [ x; y; z ] -> _sort_three (_place unique up cmp) x y z
  | _ ->
      let front, back = _halve (length l / 2) l in
      let front = _merge_sort unique (not up) cmp front in
      let back = _merge_sort unique (not up) cmp back in
      _merge_backwards (_place unique (not up) cmp) front back []
let sort cmp l = _merge_sort false true cmp l
let stable_sort cmp l = _merge_sort false true cmp l
let fast_sort cmp l = _merge_sort false true cmp l
let sort_uniq cmp l = _merge_sort true true cmp l

let rec to_seq l : 'a Seq.t =
 fun () -> match l with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)
let rec of_seq (s : 'a Seq.t) = match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: of_seq rest

(* Total forms, for the models of arrays and strings, which check their bounds first. *)
let rec _get l i = match l with [] -> _arbitrary () | x :: rest -> if i <= 0 then x else _get rest (i - 1)
let rec _set l i y =
  match l with [] -> [] | x :: rest -> if i <= 0 then y :: rest else x :: _set rest (i - 1) y
let rec _first n l = match l with [] -> [] | x :: rest -> if n <= 0 then [] else x :: _first (n - 1) rest
let rec _after n l = match l with [] -> [] | _ :: rest -> if n <= 0 then l else _after (n - 1) rest
let rec _repeat n x = if n <= 0 then [] else x :: _repeat (n - 1) x

(* After OCaml 4.13 *)
let is_empty l = match l with [] -> true | _ :: _ -> false
let rec find_index p l =
  match l with
  | [] -> None
  | x :: rest -> if p x then Some 0 else Option.map succ (find_index p rest)
let find_mapi f l = find_map (fun (i, x) -> f i x) (mapi (fun i x -> (i, x)) l)
let rec take n l =
  if n < 0 then invalid_arg "List.take"
  else match l with [] -> [] | x :: rest -> if n = 0 then [] else x :: take (n - 1) rest
let rec drop n l =
  if n < 0 then invalid_arg "List.drop"
  else match l with [] -> [] | _ :: rest -> if n = 0 then l else drop (n - 1) rest
let rec take_while p l =
  match l with [] -> [] | x :: rest -> if p x then x :: take_while p rest else []
let rec drop_while p l = match l with [] -> [] | x :: rest -> if p x then drop_while p rest else l
