external create : int -> ('a, 'b) Hashtbl.t = "hash tables" "total"
let _rest = ()
