package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.report.Rehearsal;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Switches this JVM's optimising compiler off for the report of a short trace, which would be over before that had paid for
 * itself. Meanwhile the report's threads would share the counters of the code that feeds it, and be several times slower.
 */
final class ShortStudy {
    private static final long MOST_FAULTS = 3_000_000;

    private static volatile @Nullable MBeanServer server;

    private ShortStudy() {}

    /** Starts JMX and rehearses the report while the program runs. The thread must have ended before the workspace goes. */
    static Thread prepare(Workspace workspace) {
        Thread thread = new Thread(
                () -> {
                    server = ManagementFactory.getPlatformMBeanServer();
                    try {
                        Rehearsal.run(workspace.file("rehearsal.vmt"));
                    } catch (IOException | BadInputException e) {
                        // the real report will say what is wrong with the folder
                    }
                },
                "vmpager-rehearsal");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** It only affects speed, so it may fail. */
    static void begin(long faults) {
        MBeanServer started = server;
        if (started == null || faults > MOST_FAULTS) {
            return;
        }
        try (Workspace workspace = Workspace.temporary()) {
            Path file = Files.writeString(workspace.file("directives.json"), "[{match: \"*.*\", c2: {Exclude: true}}]");
            started.invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"),
                    "compilerDirectivesAdd",
                    new Object[] {new String[] {"\"" + file + "\""}},
                    new String[] {String[].class.getName()});
        } catch (IOException | JMException | RuntimeException unavailable) {
            // the report is merely slower
        }
    }
}
