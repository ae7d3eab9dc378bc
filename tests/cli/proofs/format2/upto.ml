let rec upto i n = if i = n then [] else i :: upto (i + 1) n
let rec length l = match l with [] -> 0 | _ :: rest -> 1 + length rest

let main n =
  assume (n >= 0);
  assert (length (upto 0 n) = n)
