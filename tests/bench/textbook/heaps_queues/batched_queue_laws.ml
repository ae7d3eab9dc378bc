(* The two-list queue obeys the equations that relate front and dequeue to enqueue. *)
let normalize = function
  | [], inbox -> (List.rev inbox, [])
  | q -> q

let is_empty (outbox, _) = outbox = []
let enqueue x (outbox, inbox) = normalize (outbox, x :: inbox)
let front (outbox, _) = List.hd outbox
let dequeue (outbox, inbox) = normalize (List.tl outbox, inbox)

let valid (outbox, inbox) = outbox <> [] || inbox = []
let contents (outbox, inbox) = outbox @ List.rev inbox

let main q (x : int) =
  assume (valid q);
  let q' = enqueue x q in
  if is_empty q then assert (front q' = x && is_empty (dequeue q'))
  else begin
    assert (front q' = front q);
    assert (contents (dequeue q') = contents (enqueue x (dequeue q)))
  end
