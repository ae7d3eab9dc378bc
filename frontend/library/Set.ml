(* Set.Make.ml has the model. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end
