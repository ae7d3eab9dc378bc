(* Finding the middle with a slow and a fast walker, then comparing the halves, recognises palindromes. *)
let is_palindrome xs =
  let rec walk passed slow fast =
    match slow, fast with
    | x :: slow', _ :: _ :: fast' -> walk (x :: passed) slow' fast'
    | _ :: after_middle, [ _ ] -> passed = after_middle
    | _ -> passed = slow
  in
  walk [] xs xs

let main (xs : int list) = assert (is_palindrome xs = (List.rev xs = xs))
