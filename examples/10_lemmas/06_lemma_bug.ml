(* expect: unsafe *)
(* A lemma is never taken on trust. This one is false, and gets its counterexample. *)
let rec insert x = function
  | y :: rest when y < x -> y :: insert x rest
  | l -> x :: l

let[@lemma] insert_append x a b = assert (insert x (a @ b) = insert x a @ b)

let main x l = assert (List.mem x (insert x l))
