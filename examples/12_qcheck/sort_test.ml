(* An ordinary QCheck file. QCheck tries each law on 100 values; mlverify proves it for all that the
   generator can give. *)
open QCheck

let rec insert x = function
  | y :: rest when y < x -> y :: insert x rest
  | l -> x :: l

let rec sort = function [] -> [] | x :: rest -> insert x (sort rest)

let keeps_length =
  Test.make ~name:"sort keeps the length" (list int) (fun l ->
      List.length (sort l) = List.length l)

let keeps_members =
  Test.make ~name:"insert keeps the members"
    (triple small_nat small_nat (small_list small_nat))
    (fun (x, y, l) -> List.mem y l ==> List.mem y (insert x l))

let () = QCheck_base_runner.run_tests_main [ keeps_length; keeps_members ]
