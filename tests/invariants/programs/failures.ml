let grade x = if x < 0 then failwith "range" else if x > 3 then failwith "range" else x / 2
let ratio a b c = (a / b) + (a / c)
let both a b = (match a with [ x ] -> x) + (match b with [ y ] -> y)
let firsts a b = List.hd a + List.hd b
exception Stop of int
let check n = if n < 0 then raise (Stop n) else if n > 2 then raise (Stop 0) else n
let again n e = if n = 0 then raise Not_found else if n = 1 then raise (if e then Not_found else Exit) else n
