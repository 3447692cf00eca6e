package programs.hazards;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.util.regex.Pattern;
import javax.management.ObjectName;

/** Says of each pattern in the agent's compiler directives whether HotSpot took it, as HotSpot drops a bad one in silence. */
public class Directives {
    public static void main(String[] args) throws Exception {
        Field given =
                Class.forName("dev.vmpager.internal.agent.jdk.CompilerHints").getDeclaredField("DIRECTIVES");
        given.setAccessible(true);
        String inForce = (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesPrint",
                        null,
                        null);
        Pattern.compile("\"([^\"]+)\"")
                .matcher((String) given.get(null))
                .results()
                .map(match -> match.group(1))
                .forEach(pattern -> System.out.println((inForce.contains(pattern) ? "taken " : "dropped ") + pattern));
    }
}
