import java.nio.file.*;
import java.util.*;
import java.util.concurrent.atomic.AtomicReference;
import javax.script.*;

/** Evaluates each template with Lucee's script engine, which needs no web server. */
public class LuceeHost {
    /** Prints in UTF-8, as a web server does. The script engine would print in Latin-1. */
    private static final String PAGE = """
        <cfset runningPage.set(getPageContext())>\
        <cfset request.page = getPageContext().pushBody()>\
        <cftry>%s<cffinally>\
        <cfset createObject("java", "java.lang.System").out.writeBytes(charsetDecode(request.page.getString(), "utf-8"))>
        </cffinally></cftry>""";

    public static void main(String[] args) throws Exception {
        var folder = Files.createTempDirectory(Path.of(args[0]), "lucee").toString();
        System.setProperty("lucee.base.dir", folder);
        System.setProperty("lucee.web.dir", folder);
        System.setProperty("lucee.enable.bundle.download", "false");
        System.setProperty("lucee.extensions.install", "false");
        var factory = new lucee.runtime.script.CFMLTagEngineFactoryImpl();
        var page = new AtomicReference<Object>();
        new Timer(true).schedule(new TimerTask() {
            public void run() {
                if (page.get() != null) wakeIfAnswered(page.get());
            }
        }, 0, 500);
        JvmHost.serve(file -> {
            var engine = factory.getScriptEngine();
            engine.put("runningPage", page);
            engine.eval(PAGE.formatted(Files.readString(file).strip()));
        });
    }

    /**
     * cfhttp starts a thread for the request, and only then waits for its signal. On a busy machine a
     * local server can answer in between, and the tag then sits out its whole timeout before it goes on.
     */
    private static void wakeIfAnswered(Object page) {
        try {
            var tag = page.getClass().getMethod("getCurrentTag").invoke(page);
            if (tag == null || !tag.getClass().getName().endsWith(".Http")) return;
            synchronized (tag) {
                var threads = Thread.getAllStackTraces().keySet().stream();
                if (threads.noneMatch(it -> it.getClass().getName().endsWith(".Executor4"))) tag.notify();
            }
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
