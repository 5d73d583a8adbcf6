import java.nio.file.*;
import javax.script.*;

/** Evaluates each template with Lucee's script engine, which needs no web server. */
public class LuceeHost {
    public static void main(String[] args) throws Exception {
        var folder = Files.createTempDirectory(Path.of(args[0]), "lucee").toString();
        System.setProperty("lucee.base.dir", folder);
        System.setProperty("lucee.web.dir", folder);
        System.setProperty("lucee.enable.bundle.download", "false");
        System.setProperty("lucee.extensions.install", "false");
        var factory = new lucee.runtime.script.CFMLTagEngineFactoryImpl();
        JvmHost.serve(file -> factory.getScriptEngine().eval(Files.readString(file)));
    }
}
