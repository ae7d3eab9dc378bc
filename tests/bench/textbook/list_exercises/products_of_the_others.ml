(* One pass without division finds, for each position, the product of all the other elements. *)
let product xs = List.fold_right ( * ) xs 1

let rec leave_one_out = function
  | [] -> []
  | x :: rest -> rest :: List.map (fun others -> x :: others) (leave_one_out rest)

(* [go] returns the answers together with the product of the remaining elements. *)
let products_of_others xs =
  let rec go before = function
    | [] -> ([], 1)
    | x :: rest ->
      let answers, after = go (before * x) rest in
      ((before * after) :: answers, x * after)
  in
  fst (go 1 xs)

let main (xs : int list) =
  assert (products_of_others xs = List.map product (leave_one_out xs))
