// Functions that a program defines when it needs them, by name.
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { define } from './syntax.js'

export const HELPERS = {
  require_env: `let require_env name =
  match Sys.getenv_opt name with
  | None | Some "" -> failwith ("Set the " ^ name ^ " environment variable")
  | Some value -> value`,
  read_file: `let read_file path =
  let channel = open_in_bin path in
  let content = really_input_string channel (in_channel_length channel) in
  close_in channel;
  content`,
  write_file: `let write_file path content =
  let channel = open_out_bin path in
  output_string channel content;
  close_out channel`,
  chomp: `let rec chomp text =
  if String.ends_with ~suffix:"\\n" text then
    chomp (String.sub text 0 (String.length text - 1))
  else text`,
  // Yojson's own pretty printer fills each line.
  as_json: `let rec as_json ?(margin = "\\n") json =
  let inner = margin ^ "  " in
  let nest items = inner ^ String.concat ("," ^ inner) items ^ margin in
  let item = as_json ~margin:inner in
  let field (key, value) = item (\`String key) ^ ": " ^ item value in
  match json with
  | \`Assoc (_ :: _ as fields) -> "{" ^ nest (List.map field fields) ^ "}"
  | \`List (_ :: _ as items) -> "[" ^ nest (List.map item items) ^ "]"
  | _ -> Yojson.Safe.to_string json`,
  as_text: () => 'let as_text = function `String text -> chomp text | json -> as_json json',
  without_line_breaks: `let without_line_breaks text =
  String.to_seq text
  |> Seq.filter (fun c -> c <> '\\r' && c <> '\\n')
  |> String.of_seq`,
  media_type: () =>
    define('media_type path', [
      'match String.lowercase_ascii (Filename.extension path) with',
      ...Object.entries(MEDIA_TYPES).map(([ending, type]) => `| "${ending}" -> "${type}"`),
      `| _ -> "${OCTET_STREAM}"`,
    ]),
  follow: `(* Cohttp follows no redirects by itself. *)
let rec follow ?(limit = 50) ?(headers = Cohttp.Header.init ()) ?body meth uri =
  let* response, content = Client.call ~chunked:false ~headers ?body meth uri in
  let status = Cohttp.Code.code_of_status (Response.status response) in
  match Cohttp.Header.get_location (Response.headers response) with
  | Some location when Cohttp.Code.is_redirection status ->
    if limit = 0 then failwith "Too many redirects";
    let* () = Cohttp_lwt.Body.drain_body content in
    let next = Uri.resolve "" uri location in
    let private_headers =
      if Uri.(host next = host uri && port next = port uri) then []
      else [ "authorization"; "cookie"; "host" ]
    in
    let headers = List.fold_left Cohttp.Header.remove headers private_headers in
    let again = follow ~limit:(limit - 1) ~headers in
    if meth = \`POST && status < 307 then again \`GET next
    else again ?body meth next
  | _ -> Lwt.return (response, content)`,
}
