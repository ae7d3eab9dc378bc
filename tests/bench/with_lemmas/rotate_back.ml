(* Rotating left by n and then by length - n restores the list, for any integer n. *)

let split_at n l =
  let rec go i front = function
    | x :: rest when i > 0 -> go (i - 1) (x :: front) rest
    | back -> (List.rev front, back)
  in
  go n [] l

(* A negative amount rotates to the right. *)
let rotate l n =
  match List.length l with
  | 0 -> []
  | len ->
    let k = ((n mod len) + len) mod len in
    let front, back = split_at k l in
    back @ front

let main (l : int list) (n : int) =
  assert (rotate (rotate l n) (List.length l - n) = l)

let[@lemma] amounts n len =
  assume (len > 0);
  let k = ((n mod len) + len) mod len and back = (((len - n) mod len) + len) mod len in
  assert (k + back = len || (k = 0 && back = 0))
