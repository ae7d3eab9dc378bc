(* The types of these come from the format at each call: see types/formats.hpp. *)
external printf : 'a = "%printf"
external eprintf : 'a = "%printf"
external fprintf : 'a = "%fprintf"
external sprintf : 'a = "%sprintf"
external bprintf : 'a = "computed formats"
external ifprintf : 'a = "computed formats"
external kfprintf : 'a = "computed formats"
external ksprintf : 'a = "computed formats"
external kbprintf : 'a = "computed formats"
external kprintf : 'a = "computed formats"
external ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a = "computed formats"
external ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a = "computed formats"
external ikbprintf :
  (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
  = "computed formats"
