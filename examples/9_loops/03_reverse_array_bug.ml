(* expect: unsafe *)
(* The loop goes one step too far, and swaps the middle pair back. The trace shows each round. *)
let reverse a =
  let n = Array.length a in
  if n > 1 then
    for i = 0 to n / 2 do
      let x = a.(i) in
      a.(i) <- a.(n - 1 - i);
      a.(n - 1 - i) <- x
    done

let main (a : int array) =
  let before = Array.to_list a in
  reverse a;
  assert (Array.to_list a = List.rev before)
