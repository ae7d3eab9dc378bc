(* Reading back the Roman numeral of a number, subtracting a symbol that precedes a greater one, gives the number. *)
type symbol = I | V | X | L | C

let worth = function I -> 1 | V -> 5 | X -> 10 | L -> 50 | C -> 100

let rec roman n =
  if n >= 100 then C :: roman (n - 100)
  else if n >= 90 then X :: C :: roman (n - 90)
  else if n >= 50 then L :: roman (n - 50)
  else if n >= 40 then X :: L :: roman (n - 40)
  else if n >= 10 then X :: roman (n - 10)
  else if n = 9 then [ I; X ]
  else if n >= 5 then V :: roman (n - 5)
  else if n = 4 then [ I; V ]
  else if n >= 1 then I :: roman (n - 1)
  else []

let rec value = function
  | [] -> 0
  | a :: (b :: _ as rest) when worth a < worth b -> value rest - worth a
  | a :: rest -> worth a + value rest

let main n =
  assume (n >= 1);
  assert (value (roman n) = n)
