(* The types of these come from the format at each call: see types/formats.hpp. *)
external printf : 'a = "%printf"
external eprintf : 'a = "%printf"
external fprintf : 'a = "%fprintf"
external sprintf : 'a = "%sprintf"
let _rest = ()
