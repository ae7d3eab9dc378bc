external create : unit -> 'a Stack.t = "mutable stacks" "total"
let _rest = ()
