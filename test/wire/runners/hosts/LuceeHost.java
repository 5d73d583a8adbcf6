import java.nio.file.*;
import javax.script.*;

/** Evaluates each template with Lucee's script engine, which needs no web server. */
public class LuceeHost {
    /** Prints in UTF-8, as a web server does. The script engine would print in Latin-1. */
    private static final String PAGE = """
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
        JvmHost.serve(file -> factory.getScriptEngine().eval(PAGE.formatted(Files.readString(file).strip())));
    }
}
