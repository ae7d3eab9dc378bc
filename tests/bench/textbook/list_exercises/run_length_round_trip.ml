(* Run-length encoding can be decoded again, and neighbouring runs are of different items. *)

let rec encode = function
  | [] -> []
  | x :: xs -> (
    match encode xs with
    | (n, y) :: runs when x = y -> (n + 1, y) :: runs
    | runs -> (1, x) :: runs)

let rec replicate n x = if n <= 0 then [] else x :: replicate (n - 1) x

let decode runs = List.concat_map (fun (n, x) -> replicate n x) runs

let rec maximal = function
  | (_, x) :: ((_, y) :: _ as rest) -> x <> y && maximal rest
  | _ -> true

let main (l : int list) =
  assert (decode (encode l) = l);
  assert (maximal (encode l))
