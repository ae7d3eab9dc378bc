(* A banker's queue answers as a plain list does. The solver runs both on the same operations, and
   learns how their states are related; --explain shows the table. *)
type queue = { front : int list; front_len : int; rear : int list; rear_len : int }
type op = Enqueue of int | Dequeue | Length
type answer = Item of int | Nothing | Count of int

let empty = { front = []; front_len = 0; rear = []; rear_len = 0 }

(* Restores the invariant rear_len <= front_len. *)
let check q =
  if q.rear_len <= q.front_len then q
  else
    { front = q.front @ List.rev q.rear;
      front_len = q.front_len + q.rear_len;
      rear = [];
      rear_len = 0 }

let enqueue x q = check { q with rear = x :: q.rear; rear_len = q.rear_len + 1 }

let dequeue q =
  match q.front with
  | [] -> None
  | x :: front -> Some (x, check { q with front; front_len = q.front_len - 1 })

let length q = q.front_len + q.rear_len

let rec run q = function
  | [] -> []
  | Enqueue x :: ops -> run (enqueue x q) ops
  | Length :: ops -> Count (length q) :: run q ops
  | Dequeue :: ops ->
    (match dequeue q with
     | None -> Nothing :: run q ops
     | Some (x, q') -> Item x :: run q' ops)

let rec model items ops =
  match ops, items with
  | [], _ -> []
  | Enqueue x :: ops, _ -> model (items @ [ x ]) ops
  | Length :: ops, _ -> Count (List.length items) :: model items ops
  | Dequeue :: ops, [] -> Nothing :: model [] ops
  | Dequeue :: ops, x :: rest -> Item x :: model rest ops

let main ops = assert (run empty ops = model [] ops)
