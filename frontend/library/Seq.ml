(* Nothing is computed before a sequence is applied to unit. *)
type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

let empty : 'a t = fun () -> Nil
let cons x (s : 'a t) : 'a t = fun () -> Cons (x, s)
let return x = cons x empty
let rec append (s : 'a t) (after : 'a t) : 'a t =
 fun () -> match s () with Nil -> after () | Cons (x, rest) -> Cons (x, append rest after)
let rec map f (s : 'a t) : 'b t =
 fun () -> match s () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)
let rec filter_map f (s : 'a t) : 'b t =
 fun () ->
  match s () with
  | Nil -> Nil
  | Cons (x, rest) -> (
      match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())
let filter p s = filter_map (fun x -> if p x then Some x else None) s
let rec concat (ss : 'a t t) : 'a t =
 fun () -> match ss () with Nil -> Nil | Cons (s, rest) -> append s (concat rest) ()
let flat_map f s = concat (map f s)
let concat_map f s = concat (map f s)
let rec fold_left f acc (s : 'a t) =
  match s () with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest
let iter (f : 'a -> unit) s = fold_left (fun () x -> f x) () s
let rec unfold f seed : 'a t =
 fun () -> match f seed with None -> Nil | Some (x, next) -> Cons (x, unfold f next)

(* After OCaml 4.13 *)
let is_empty (s : 'a t) = match s () with Nil -> true | Cons _ -> false
let uncons (s : 'a t) = match s () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let length s = fold_left (fun n _ -> n + 1) 0 s
let ints first = unfold (fun n -> Some (n, n + 1)) first
let init n f =
  if n < 0 then invalid_arg "Seq.init" else unfold (fun i -> if i < n then Some (f i, i + 1) else None) 0
let take n (s : 'a t) =
  let next (n, s) =
    if n = 0 then None else match s () with Nil -> None | Cons (x, rest) -> Some (x, (n - 1, rest))
  in
  if n < 0 then invalid_arg "Seq.take" else unfold next (n, s)
let rec for_all p (s : 'a t) = match s () with Nil -> true | Cons (x, rest) -> p x && for_all p rest
let rec exists p (s : 'a t) = match s () with Nil -> false | Cons (x, rest) -> p x || exists p rest
external iteri : 'a = ""
external fold_lefti : 'a = ""
external find : 'a = ""
external find_index : 'a = ""
external find_map : 'a = ""
external find_mapi : 'a = ""
external iter2 : 'a = ""
external fold_left2 : 'a = ""
external for_all2 : 'a = ""
external exists2 : 'a = ""
external equal : 'a = ""
external compare : 'a = ""
external repeat : 'a = ""
external forever : 'a = ""
external cycle : 'a = ""
external iterate : 'a = ""
external mapi : 'a = ""
external scan : 'a = ""
external drop : 'a = ""
external take_while : 'a = ""
external drop_while : 'a = ""
external group : 'a = ""
external memoize : 'a = ""
external once : 'a = ""
external transpose : 'a = ""
external zip : 'a = ""
external map2 : 'a = ""
external interleave : 'a = ""
external sorted_merge : 'a = ""
external product : 'a = ""
external map_product : 'a = ""
external unzip : 'a = ""
external split : 'a = ""
external partition_map : 'a = ""
external partition : 'a = ""
external of_dispenser : 'a = ""
external to_dispenser : 'a = ""
