(* A skew-binary random-access stack built by pushing the items of a list is indexed like that list. *)
type tree = Tip of int | Fork of int * tree * tree

(* A stack is a list of complete trees, each with its size. *)
let push x stack =
  match stack with
  | (n, a) :: (m, b) :: rest when n = m -> (1 + n + m, Fork (x, a, b)) :: rest
  | _ -> (1, Tip x) :: stack

let rec in_tree size t i =
  match t with
  | Tip x -> x
  | Fork (x, a, b) ->
    let half = size / 2 in
    if i = 0 then x
    else if i <= half then in_tree half a (i - 1)
    else in_tree half b (i - 1 - half)

let rec get stack i =
  match stack with
  | [] -> None
  | (size, t) :: rest -> if i < size then Some (in_tree size t i) else get rest (i - size)

let main (xs : int list) (i : int) =
  assume (i >= 0);
  assert (get (List.fold_right push xs []) i = List.nth_opt xs i)
