external printf : 'a = "%printf"
external eprintf : 'a = "%printf"
external print_string : string -> unit = "%ignore"
external print_int : int -> unit = "%ignore"
external print_char : char -> unit = "%ignore"
external print_bool : bool -> unit = "%ignore"
external print_space : unit -> unit = "%ignore"
external print_newline : unit -> unit = "%ignore"
external print_flush : unit -> unit = "%ignore"
external fprintf : 'a = "formatters"
external sprintf : 'a = "formatters"
external asprintf : 'a = "formatters"
external pp_open_box : formatter -> int -> unit = "formatters"
external open_box : int -> unit = "formatters"
external pp_close_box : formatter -> unit -> unit = "formatters"
external close_box : unit -> unit = "formatters"
external pp_open_hbox : formatter -> unit -> unit = "formatters"
external open_hbox : unit -> unit = "formatters"
external pp_open_vbox : formatter -> int -> unit = "formatters"
external open_vbox : int -> unit = "formatters"
external pp_open_hvbox : formatter -> int -> unit = "formatters"
external open_hvbox : int -> unit = "formatters"
external pp_open_hovbox : formatter -> int -> unit = "formatters"
external open_hovbox : int -> unit = "formatters"
external pp_print_string : formatter -> string -> unit = "formatters"
external pp_print_bytes : formatter -> bytes -> unit = "formatters"
external print_bytes : bytes -> unit = "formatters"
external pp_print_as : formatter -> int -> string -> unit = "formatters"
external print_as : int -> string -> unit = "formatters"
external pp_print_int : formatter -> int -> unit = "formatters"
external pp_print_float : formatter -> float -> unit = "formatters"
external print_float : float -> unit = "formatters"
external pp_print_char : formatter -> char -> unit = "formatters"
external pp_print_bool : formatter -> bool -> unit = "formatters"
external pp_print_space : formatter -> unit -> unit = "formatters"
external pp_print_cut : formatter -> unit -> unit = "formatters"
external print_cut : unit -> unit = "formatters"
external pp_print_break : formatter -> int -> int -> unit = "formatters"
external print_break : int -> int -> unit = "formatters"
external pp_print_custom_break :
  formatter -> fits:string * int * string -> breaks:string * int * string -> unit
  = "formatters"
external pp_force_newline : formatter -> unit -> unit = "formatters"
external force_newline : unit -> unit = "formatters"
external pp_print_if_newline : formatter -> unit -> unit = "formatters"
external print_if_newline : unit -> unit = "formatters"
external pp_print_flush : formatter -> unit -> unit = "formatters"
external pp_print_newline : formatter -> unit -> unit = "formatters"
external pp_set_margin : formatter -> int -> unit = "formatters"
external set_margin : int -> unit = "formatters"
external pp_get_margin : formatter -> unit -> int = "formatters"
external get_margin : unit -> int = "formatters"
external pp_set_max_indent : formatter -> int -> unit = "formatters"
external set_max_indent : int -> unit = "formatters"
external pp_get_max_indent : formatter -> unit -> int = "formatters"
external get_max_indent : unit -> int = "formatters"
external check_geometry : geometry -> bool = "formatters"
external pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit = "formatters"
external set_geometry : max_indent:int -> margin:int -> unit = "formatters"
external pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit = "formatters"
external safe_set_geometry : max_indent:int -> margin:int -> unit = "formatters"
external pp_update_geometry : formatter -> (geometry -> geometry) -> unit = "formatters"
external update_geometry : (geometry -> geometry) -> unit = "formatters"
external pp_get_geometry : formatter -> unit -> geometry = "formatters"
external get_geometry : unit -> geometry = "formatters"
external pp_set_max_boxes : formatter -> int -> unit = "formatters"
external set_max_boxes : int -> unit = "formatters"
external pp_get_max_boxes : formatter -> unit -> int = "formatters"
external get_max_boxes : unit -> int = "formatters"
external pp_over_max_boxes : formatter -> unit -> bool = "formatters"
external over_max_boxes : unit -> bool = "formatters"
external pp_open_tbox : formatter -> unit -> unit = "formatters"
external open_tbox : unit -> unit = "formatters"
external pp_close_tbox : formatter -> unit -> unit = "formatters"
external close_tbox : unit -> unit = "formatters"
external pp_set_tab : formatter -> unit -> unit = "formatters"
external set_tab : unit -> unit = "formatters"
external pp_print_tab : formatter -> unit -> unit = "formatters"
external print_tab : unit -> unit = "formatters"
external pp_print_tbreak : formatter -> int -> int -> unit = "formatters"
external print_tbreak : int -> int -> unit = "formatters"
external pp_set_ellipsis_text : formatter -> string -> unit = "formatters"
external set_ellipsis_text : string -> unit = "formatters"
external pp_get_ellipsis_text : formatter -> unit -> string = "formatters"
external get_ellipsis_text : unit -> string = "formatters"
external pp_open_stag : formatter -> stag -> unit = "formatters"
external open_stag : stag -> unit = "formatters"
external pp_close_stag : formatter -> unit -> unit = "formatters"
external close_stag : unit -> unit = "formatters"
external pp_set_tags : formatter -> bool -> unit = "formatters"
external set_tags : bool -> unit = "formatters"
external pp_set_print_tags : formatter -> bool -> unit = "formatters"
external set_print_tags : bool -> unit = "formatters"
external pp_set_mark_tags : formatter -> bool -> unit = "formatters"
external set_mark_tags : bool -> unit = "formatters"
external pp_get_print_tags : formatter -> unit -> bool = "formatters"
external get_print_tags : unit -> bool = "formatters"
external pp_get_mark_tags : formatter -> unit -> bool = "formatters"
external get_mark_tags : unit -> bool = "formatters"
external pp_set_formatter_out_channel : formatter -> out_channel -> unit = "formatters"
external set_formatter_out_channel : out_channel -> unit = "formatters"
external pp_set_formatter_output_functions :
  formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit
  = "formatters"
external set_formatter_output_functions :
  (string -> int -> int -> unit) -> (unit -> unit) -> unit
  = "formatters"
external pp_get_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)
  = "formatters"
external get_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit)
  = "formatters"
external pp_set_formatter_out_functions :
  formatter -> formatter_out_functions -> unit
  = "formatters"
external set_formatter_out_functions : formatter_out_functions -> unit = "formatters"
external pp_get_formatter_out_functions :
  formatter -> unit -> formatter_out_functions
  = "formatters"
external get_formatter_out_functions : unit -> formatter_out_functions = "formatters"
external pp_set_formatter_stag_functions :
  formatter -> formatter_stag_functions -> unit
  = "formatters"
external set_formatter_stag_functions : formatter_stag_functions -> unit = "formatters"
external pp_get_formatter_stag_functions :
  formatter -> unit -> formatter_stag_functions
  = "formatters"
external get_formatter_stag_functions : unit -> formatter_stag_functions = "formatters"
external formatter_of_out_channel : out_channel -> formatter = "formatters"
external std_formatter : formatter = "formatters"
external err_formatter : formatter = "formatters"
external formatter_of_buffer : Buffer.t -> formatter = "formatters"
external stdbuf : Buffer.t = "formatters"
external str_formatter : formatter = "formatters"
external flush_str_formatter : unit -> string = "formatters"
external make_formatter :
  (string -> int -> int -> unit) -> (unit -> unit) -> formatter
  = "formatters"
external formatter_of_out_functions : formatter_out_functions -> formatter = "formatters"
external make_symbolic_output_buffer : unit -> symbolic_output_buffer = "formatters"
external clear_symbolic_output_buffer : symbolic_output_buffer -> unit = "formatters"
external get_symbolic_output_buffer :
  symbolic_output_buffer -> symbolic_output_item list
  = "formatters"
external flush_symbolic_output_buffer :
  symbolic_output_buffer -> symbolic_output_item list
  = "formatters"
external add_symbolic_output_item :
  symbolic_output_buffer -> symbolic_output_item -> unit
  = "formatters"
external formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter = "formatters"
external pp_print_list :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a list -> unit
  = "formatters"
external pp_print_seq :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a Seq.t ->
  unit
  = "formatters"
external pp_print_text : formatter -> string -> unit = "formatters"
external pp_print_option :
  ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a option -> unit
  = "formatters"
external pp_print_result :
  ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter -> ('a, 'e) result
  -> unit
  = "formatters"
external pp_print_either :
  left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter -> ('a, 'b)
  Either.t -> unit
  = "formatters"
external dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a = "formatters"
external ifprintf : formatter -> ('a, formatter, unit) format -> 'a = "formatters"
external kfprintf :
  (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
  = "formatters"
external kdprintf :
  ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
  = "formatters"
external ikfprintf :
  (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
  = "formatters"
external ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b = "formatters"
external kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b = "formatters"
external bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a = "formatters"
external kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b = "formatters"
external set_all_formatter_output_functions :
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit
  = "formatters"
external get_all_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
  = "formatters"
external pp_set_all_formatter_output_functions :
  formatter -> out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit ->
  unit) -> spaces:(int -> unit) -> unit
  = "formatters"
external pp_get_all_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int ->
  unit)
  = "formatters"
external pp_open_tag : formatter -> tag -> unit = "formatters"
external open_tag : tag -> unit = "formatters"
external pp_close_tag : formatter -> unit -> unit = "formatters"
external close_tag : unit -> unit = "formatters"
external pp_set_formatter_tag_functions :
  formatter -> formatter_tag_functions -> unit
  = "formatters"
external set_formatter_tag_functions : formatter_tag_functions -> unit = "formatters"
external pp_get_formatter_tag_functions :
  formatter -> unit -> formatter_tag_functions
  = "formatters"
external get_formatter_tag_functions : unit -> formatter_tag_functions = "formatters"

(* After OCaml 4.13 *)
external pp_print_array : 'a = "formatters"
external pp_print_iter : 'a = "formatters"
external pp_print_nothing : 'a = "formatters"
external pp_infinity : 'a = "formatters"
external pp_print_substring : 'a = "formatters"
external pp_print_substring_as : 'a = "formatters"
external print_substring : 'a = "formatters"
external print_substring_as : 'a = "formatters"
external get_std_formatter : 'a = "formatters"
external get_err_formatter : 'a = "formatters"
external get_str_formatter : 'a = "formatters"
external get_stdbuf : 'a = "formatters"
external make_synchronized_formatter : 'a = "formatters"
external synchronized_formatter_of_out_channel : 'a = "formatters"
