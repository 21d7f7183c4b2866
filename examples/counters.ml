(* Each counter is a closure with a reference of its own. *)
let counter = fun (step : int) ->
  let count = ref 0 in
  fun (u : unit) -> count := !count + step; !count
in
let ones = counter 1 in
let tens = counter 10 in
print (ones ()); print (tens ()); print (ones ()); print (tens ());
ones () + tens ()
