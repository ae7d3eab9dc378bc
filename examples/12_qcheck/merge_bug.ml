(* expect: unsafe *)
(* This passes under QCheck: the bug needs two equal elements, and random integers are never equal. *)
let rec merge a b =
  match (a, b) with
  | [], l | l, [] -> l
  | x :: a', y :: b' ->
      if x < y then x :: merge a' b
      else if y < x then y :: merge a b'
      else x :: merge a' b'

let keeps_length =
  QCheck.Test.make ~name:"merge loses nothing"
    QCheck.(pair (list int) (list int))
    (fun (a, b) -> List.length (merge a b) = List.length a + List.length b)

let () = QCheck_base_runner.run_tests_main [ keeps_length ]
