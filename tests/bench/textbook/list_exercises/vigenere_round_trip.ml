(* Deciphering with the same repeating key restores a message of letters numbered 0 to 25. *)
let is_letter c = 0 <= c && c < 26

let forward k c = (c + k) mod 26
let backward k c = (c - k + 26) mod 26

(* Each key letter goes to the back of the key once it has been used. *)
let rec with_key shift key text =
  match key, text with
  | k :: ks, c :: cs -> shift k c :: with_key shift (ks @ [ k ]) cs
  | _ -> text

let encipher key text = with_key forward key text
let decipher key text = with_key backward key text

let main (key : int list) (message : int list) =
  assume (List.for_all is_letter key && List.for_all is_letter message);
  let secret = encipher key message in
  assert (List.for_all is_letter secret);
  assert (decipher key secret = message)
