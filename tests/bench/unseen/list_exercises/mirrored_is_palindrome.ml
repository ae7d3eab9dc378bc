(* A list followed by its reverse is a palindrome, with or without an element in the middle. *)
let reverse xs =
  let rec loop acc = function
    | [] -> acc
    | x :: rest -> loop (x :: acc) rest
  in
  loop [] xs

let is_palindrome xs = xs = reverse xs

let main (xs : int list) middle =
  assert (is_palindrome (xs @ reverse xs));
  assert (is_palindrome (xs @ (middle :: reverse xs)))
