(* Pancake sort, which only ever reverses the top of the stack, returns a sorted permutation. *)

(* Reverse the first n elements. *)
let flip n stack =
  let rec go n lifted = function
    | p :: rest when n > 0 -> go (n - 1) (p :: lifted) rest
    | rest -> lifted @ rest
  in
  go n [] stack

let rec depth_of x = function
  | p :: rest when p <> x -> 1 + depth_of x rest
  | _ -> 1

(* Flip the largest pancake to the top, then turn the stack over so that it lies at the bottom. *)
let rec pancake_sort stack =
  match stack with
  | [] -> []
  | top :: below ->
    let largest = List.fold_left max top below in
    let raised = flip (depth_of largest stack) stack in
    pancake_sort (List.rev (List.tl raised)) @ [ List.hd raised ]

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (stack : int list) =
  let result = pancake_sort stack in
  assert (sorted result);
  assert (eq_as_multiset result stack)
