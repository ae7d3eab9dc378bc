external create : int -> Buffer.t = "buffers" "total"
let _rest = ()
