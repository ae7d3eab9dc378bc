(* The sum of the first n cubes is the square of the sum of the first n numbers. *)
let rec sum_to f n = if n = 0 then 0 else f n + sum_to f (n - 1)

let square x = x * x
let cube x = x * square x

let triangle n = sum_to (fun k -> k) n

let main (n : int) =
  assume (n >= 0);
  assert (2 * triangle n = n * (n + 1));
  assert (sum_to cube n = square (triangle n))
