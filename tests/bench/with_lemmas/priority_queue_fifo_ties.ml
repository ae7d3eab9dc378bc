(* A priority queue kept as a sorted list serves jobs of equal priority in their order of arrival. *)
type job = { priority : int; id : int }

let rec enqueue queue job =
  match queue with
  | first :: rest when first.priority <= job.priority -> first :: enqueue rest job
  | _ -> job :: queue

let service_order arrivals = List.fold_left enqueue [] arrivals

let ids_at p jobs =
  List.filter_map (fun j -> if j.priority = p then Some j.id else None) jobs

let main arrivals p =
  assert (ids_at p (service_order arrivals) = ids_at p arrivals)

let rec in_order = function
  | a :: (b :: _ as rest) -> a.priority <= b.priority && in_order rest
  | _ -> true
let[@lemma] enqueue_in_order queue job = assume (in_order queue); assert (in_order (enqueue queue job))
let[@lemma] none_before first rest p =
  assume (in_order (first :: rest) && p < first.priority);
  assert (ids_at p rest = [])
let[@lemma] enqueue_last queue job p =
  assume (in_order queue);
  assert (ids_at p (enqueue queue job) = ids_at p queue @ ids_at p [ job ])
let[@lemma] enqueue_all queue arrivals p =
  assume (in_order queue);
  assert (ids_at p (List.fold_left enqueue queue arrivals) = ids_at p queue @ ids_at p arrivals)
