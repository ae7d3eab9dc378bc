exception Bad of char
let rec stars n = if n <= 0 then [] else '*' :: stars (n - 1)
let rec drop_spaces l = match l with [] -> [] | ' ' :: t -> drop_spaces t | c :: t -> c :: drop_spaces t
let rec greatest c l = match l with [] -> c | d :: t -> greatest (if d > c then d else c) t
let digit c = if c < '0' || c > '9' then raise (Bad c) else Char.code c - 48
let value c = try digit c with Bad d -> Char.code d
let sign n = if n < 0 then '-' else '+'
let wrap l = ('(' :: l) @ [ ')' ]
