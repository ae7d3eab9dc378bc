(* After any script of commands, lookup returns what the last command on that key left there. *)

type command = Set of int * int | Remove of int

let rec lookup k = function
  | [] -> None
  | (k', v) :: rest -> if k = k' then Some v else lookup k rest

let rec update k v = function
  | [] -> [ (k, v) ]
  | (k', _) :: rest when k' = k -> (k, v) :: rest
  | binding :: rest -> binding :: update k v rest

(* Keys are unique, so we can stop at the first match. *)
let rec remove k = function
  | [] -> []
  | (k', _) :: rest when k' = k -> rest
  | binding :: rest -> binding :: remove k rest

let apply table = function
  | Set (k, v) -> update k v table
  | Remove k -> remove k table

let expected key script =
  List.fold_left
    (fun current -> function
      | Set (k, v) when k = key -> Some v
      | Remove k when k = key -> None
      | _ -> current)
    None script

let main (script : command list) (key : int) =
  let table = List.fold_left apply [] script in
  assert (lookup key table = expected key script)

let rec unique = function [] -> true | (k, _) :: rest -> lookup k rest = None && unique rest
let[@lemma] lookup_update (q : int) k (v : int) t = assert (lookup q (update k v t) = if q = k then Some v else lookup q t)
let[@lemma] lookup_remove (q : int) k (t : (int * int) list) =
  assume (unique t);
  assert (lookup q (remove k t) = if q = k then None else lookup q t)
let[@lemma] apply_unique t command = assume (unique t); assert (unique (apply t command))
let[@lemma] apply_all t script key =
  assume (unique t);
  assert (lookup key (List.fold_left apply t script)
          = List.fold_left (fun current -> function Set (k, v) when k = key -> Some v | Remove k when k = key -> None | _ -> current) (lookup key t) script)
