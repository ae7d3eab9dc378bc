(* Adding two durations field by field with carries gives a well-formed duration of the right length. *)
type duration = { hours : int; minutes : int; seconds : int }

let well_formed d =
  d.hours >= 0 && 0 <= d.minutes && d.minutes < 60 && 0 <= d.seconds && d.seconds < 60

let in_seconds d = 3600 * d.hours + 60 * d.minutes + d.seconds

let add a b =
  let s = a.seconds + b.seconds in
  let m = a.minutes + b.minutes + s / 60 in
  { hours = a.hours + b.hours + m / 60; minutes = m mod 60; seconds = s mod 60 }

let main a b =
  assume (well_formed a && well_formed b);
  let total = add a b in
  assert (well_formed total);
  assert (in_seconds total = in_seconds a + in_seconds b)
