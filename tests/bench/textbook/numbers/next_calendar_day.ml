(* The day after a valid date is valid, and its number in the year is one higher unless a new year begins. *)
type date = { year : int; month : int; day : int }

let is_leap y = y mod 4 = 0 && (y mod 100 <> 0 || y mod 400 = 0)

let days_in year = function
  | 2 -> if is_leap year then 29 else 28
  | 4 | 6 | 9 | 11 -> 30
  | _ -> 31

let valid d = 1 <= d.month && d.month <= 12 && 1 <= d.day && d.day <= days_in d.year d.month

let tomorrow d =
  if d.day < days_in d.year d.month then { d with day = d.day + 1 }
  else if d.month < 12 then { d with month = d.month + 1; day = 1 }
  else { year = d.year + 1; month = 1; day = 1 }

let rec days_before year month =
  if month <= 1 then 0 else days_in year (month - 1) + days_before year (month - 1)

let day_of_year d = days_before d.year d.month + d.day

let main d =
  assume (valid d);
  let e = tomorrow d in
  assert (valid e);
  assert (day_of_year e = if e.year = d.year then day_of_year d + 1 else 1)
