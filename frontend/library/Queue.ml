external create : unit -> 'a Queue.t = "mutable queues" "total"
let _rest = ()
