import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;

/**
 * Runs compiled programs one after another in one JVM. See host-pool.ts.
 *
 * A JVM cannot change its environment or its folder, so this reaches into the JDK's copies of them.
 */
public class Host {
    private static final Pattern TOKEN = Pattern.compile("[{}]|\"((?:[^\"\\\\]++|\\\\.)*+)\"");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(....)|.)");

    public static void main(String[] args) throws Exception {
        var channel = new FileDescriptor();
        field(FileDescriptor.class, "fd").setInt(channel, 3);
        var jobs = new BufferedReader(new InputStreamReader(new FileInputStream(channel), UTF_8));
        var exitCodes = new FileOutputStream(channel);
        for (String line; (line = jobs.readLine()) != null; ) {
            var job = new HashMap<String, String>();
            var env = environment();
            env.clear();
            parse(line, job, env);
            exitCodes.write((run(job) + "\n").getBytes(UTF_8));
        }
    }

    private static int run(Map<String, String> job) throws Exception {
        var fileSystem = Class.forName("sun.nio.fs.UnixFileSystem");
        var files = FileSystems.getDefault();
        field(fileSystem, "defaultDirectory").set(files, job.get("cwd").getBytes(UTF_8));
        field(fileSystem, "needToResolveAgainstDefaultDirectory").set(files, true);
        var program = Class.forName(Path.of(job.get("file")).getParent().getFileName() + ".Main");
        try (var out = open(job.get("stdout")); var err = open(job.get("stderr"))) {
            System.setOut(out);
            System.setErr(err);
            try {
                program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
                return 0;
            } catch (InvocationTargetException failure) {
                failure.getCause().printStackTrace();
                return 1;
            }
        }
    }

    /** Reads an object of strings into `job`, and the one object inside it into `env`. */
    private static void parse(String json, Map<String, String> job, Map<String, String> env) {
        var depth = 0;
        String key = null;
        for (var token = TOKEN.matcher(json); token.find(); ) {
            if (token.group(1) == null) {
                depth += token.group().equals("{") ? 1 : -1;
                key = null;
            } else if (key == null) {
                key = unescape(token.group(1));
            } else {
                (depth == 1 ? job : env).put(key, unescape(token.group(1)));
                key = null;
            }
        }
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> Matcher.quoteReplacement(
            escape.group(1) == null
                ? escape.group().translateEscapes()
                : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    @SuppressWarnings("unchecked")
    private static Map<String, String> environment() throws Exception {
        var view = System.getenv();
        return (Map<String, String>) field(view.getClass(), "m").get(view);
    }

    private static PrintStream open(String path) throws IOException {
        return new PrintStream(new FileOutputStream(path), true, UTF_8);
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        var field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
