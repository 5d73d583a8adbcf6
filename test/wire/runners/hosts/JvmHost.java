import static java.nio.charset.StandardCharsets.UTF_8;

import com.eclipsesource.json.*;
import com.sun.jna.Function;
import java.io.*;
import java.lang.reflect.*;
import java.nio.file.*;
import java.util.*;

/**
 * Runs programs of a JVM language one after another. See host-pool.ts.
 *
 * java.io and child processes see the real folder and environment, which only libc can change. The
 * rest of the JDK sees its own copies of them.
 */
public class JvmHost {
    interface Language {
        void run(Path file) throws Throwable;
    }

    /** Runs the class `Main` in the package that has the file's name. */
    public static void main(String[] args) throws Exception {
        serve(file -> {
            var name = file.getFileName().toString().replaceFirst("\\..*", ".Main");
            var main = Class.forName(name).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        });
    }

    static void serve(Language language) throws Exception {
        var channel = new FileDescriptor();
        field(FileDescriptor.class, "fd").setInt(channel, 3);
        var jobs = new BufferedReader(new InputStreamReader(new FileInputStream(channel), UTF_8));
        var exitCodes = new PrintStream(new FileOutputStream(channel), true);
        for (String line; (line = jobs.readLine()) != null; ) {
            var job = Json.parse(line).asObject();
            enter(job);
            exitCodes.print(run(language, Path.of(job.get("file").asString())) + "\n");
        }
    }

    private static int run(Language language, Path file) {
        try {
            language.run(file);
            return 0;
        } catch (Throwable failure) {
            (failure instanceof InvocationTargetException ? failure.getCause() : failure).printStackTrace();
            return 1;
        } finally {
            System.out.flush();
        }
    }

    @SuppressWarnings("unchecked")
    private static void enter(JsonObject job) throws Exception {
        var appending = 02001;
        for (var name : List.of("stdout", "stderr")) {
            var file = libc("open", job.get(name).asString(), appending);
            libc("dup2", file, name.equals("stdout") ? 1 : 2);
            libc("close", file);
        }
        var cwd = job.get("cwd").asString();
        libc("chdir", cwd);
        var files = FileSystems.getDefault();
        field(Class.forName("sun.nio.fs.UnixFileSystem"), "defaultDirectory").set(files, cwd.getBytes(UTF_8));
        var oldFiles = field(File.class, Runtime.version().feature() < 21 ? "fs" : "FS").get(null);
        field(oldFiles.getClass(), "userDir").set(oldFiles, cwd);
        var env = (Map<String, String>) field(System.getenv().getClass(), "m").get(System.getenv());
        env.clear();
        libc("clearenv");
        for (var variable : job.get("env").asObject()) {
            env.put(variable.getName(), variable.getValue().asString());
            libc("setenv", variable.getName(), variable.getValue().asString(), 1);
        }
    }

    private static int libc(String name, Object... args) {
        return Function.getFunction("c", name).invokeInt(args);
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        var field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
