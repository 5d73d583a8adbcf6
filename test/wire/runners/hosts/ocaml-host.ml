(* Forks the toplevel for each program, so that Cohttp loads once. See host-pool.ts. *)
#use "topfind";;
#thread;;
#require "cohttp-lwt-unix,yojson,base64,compiler-libs";;

let () =
  let run job =
    let open Yojson.Safe.Util in
    let text name = to_string (member name job) in
    let redirect name = Unix.dup2 (Unix.openfile (text name) [ O_WRONLY ] 0) in
    redirect "stdout" Unix.stdout;
    redirect "stderr" Unix.stderr;
    Sys.chdir (text "cwd");
    List.iter (fun (name, value) -> Unix.putenv name (to_string value)) (to_assoc (member "env" job));
    exit (if Toploop.use_silently Format.err_formatter (text "file") then 0 else 2)
  in
  (* On Unix, a descriptor is its number. *)
  let channel : Unix.file_descr = Obj.magic 3 in
  let jobs = Unix.in_channel_of_descr channel in
  let exit_codes = Unix.out_channel_of_descr channel in
  flush_all ();
  while true do
    let job = Yojson.Safe.from_string (input_line jobs) in
    let child = match Lwt_unix.fork () with 0 -> run job | child -> child in
    let code = match Unix.waitpid [] child with _, WEXITED code -> code | _ -> -1 in
    Printf.fprintf exit_codes "%d\n%!" code
  done
