(* A scan that leaves by a local exception reports a value only if it occurs twice, and nothing only if all items differ. *)
module IntSet = Set.Make (Int)

let first_repeat l =
  let exception Repeat of int in
  let visit seen x =
    if IntSet.mem x seen then raise (Repeat x) else IntSet.add x seen
  in
  match List.fold_left visit IntSet.empty l with
  | _ -> None
  | exception Repeat x -> Some x

let rec count (v : int) = function
  | [] -> 0
  | x :: tl -> (if x = v then 1 else 0) + count v tl

let rec distinct = function
  | [] -> true
  | x :: tl -> not (List.mem x tl) && distinct tl

let main (l : int list) =
  assert (match first_repeat l with
          | Some x -> count x l >= 2
          | None -> distinct l)
exception Repeat of int
let visit seen x = if IntSet.mem x seen then raise (Repeat x) else IntSet.add x seen
let[@lemma] mem_add x y items =
  let seen = IntSet.of_list items in
  assert (IntSet.mem x (IntSet.add y seen) = (x = y || IntSet.mem x seen))

let[@lemma] none_seen items l x =
  let seen = IntSet.of_list items in
  match List.fold_left visit seen l with
  | _ -> assert (not (IntSet.mem x seen && List.mem x l))
  | exception Repeat _ -> ()
let[@lemma] seen_before items l =
  let seen = IntSet.of_list items in
  match List.fold_left visit seen l with
  | _ -> ()
  | exception Repeat x -> assert (count x l >= if IntSet.mem x seen then 1 else 2)
