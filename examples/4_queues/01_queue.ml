(* A queue as two lists: the front in order, and the back reversed. The invariant of drain is the
   abstraction function that a textbook would give, and nobody had to write it. *)
let enqueue x (front, back) = (front, x :: back)

let dequeue (front, back) =
  match front with
  | x :: rest -> Some (x, (rest, back))
  | [] -> (match List.rev back with [] -> None | x :: rest -> Some (x, (rest, [])))

let rec enqueue_all l queue =
  match l with
  | [] -> queue
  | x :: rest -> enqueue_all rest (enqueue x queue)

let rec drain queue =
  match dequeue queue with
  | None -> []
  | Some (x, rest) -> x :: drain rest

let main l = assert (drain (enqueue_all l ([], [])) = l)
