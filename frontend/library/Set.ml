(* Set.Make.ml has the model. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val add : elt -> t -> t
  val add_seq : elt Seq.t -> t -> t
  val cardinal : t -> int
  val choose : t -> elt
  val choose_opt : t -> elt option
  val compare : t -> t -> int
  val diff : t -> t -> t
  val disjoint : t -> t -> bool
  val elements : t -> elt list
  val empty : t
  val equal : t -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val find : elt -> t -> elt
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val find_opt : elt -> t -> elt option
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val inter : t -> t -> t
  val is_empty : t -> bool
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val mem : elt -> t -> bool
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val of_list : elt list -> t
  val of_seq : elt Seq.t -> t
  val partition : (elt -> bool) -> t -> t * t
  val remove : elt -> t -> t
  val singleton : elt -> t
  val split : elt -> t -> t * bool * t
  val subset : t -> t -> bool
  val to_rev_seq : t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_seq_from : elt -> t -> elt Seq.t
  val union : t -> t -> t
end
