import clojure.java.api.Clojure;

/** Loads each program into a namespace of its own. */
public class ClojureHost {
    private static final String LOAD = """
        (fn [file]
          (binding [*ns* (create-ns (gensym))]
            (refer-clojure)
            (try (load-file file) (finally (flush)))))""";

    public static void main(String[] args) throws Exception {
        var load = (clojure.lang.IFn) Clojure.var("clojure.core", "load-string").invoke(LOAD);
        JvmHost.serve(file -> load.invoke(file.toString()));
    }
}
