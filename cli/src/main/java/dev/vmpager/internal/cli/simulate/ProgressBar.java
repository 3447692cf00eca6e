package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.analysis.Sweep;
import dev.vmpager.internal.cli.terminal.Figures;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shows on a terminal how far a command has come, once it has taken long enough for that to matter. */
final class ProgressBar {
    private static final int DELAY_MILLIS = 700;
    private static final int PERIOD_MILLIS = 200;
    private static final int WIDTH = 30;

    private final OpenTrace trace;
    private final Sweep sweep;
    private final PrintWriter err;
    private int shown;
    private boolean ended;

    ProgressBar(OpenTrace trace, Sweep sweep, PrintWriter err) {
        this.trace = trace;
        this.sweep = sweep;
        this.err = err;
    }

    /** Reads the trace and then gets the result, with a bar meanwhile and the trace's warnings afterwards. */
    <T> T readThen(Supplier<T> result) {
        Timer timer = new Timer("vmpager-progress", true);
        timer.schedule(
                new TimerTask() {
                    private @Nullable Boolean terminal;

                    @Override
                    public void run() {
                        terminal = terminal == null ? isTerminal() : terminal;
                        if (terminal) {
                            draw();
                        }
                    }
                },
                DELAY_MILLIS,
                PERIOD_MILLIS);
        try {
            trace.read();
            T value = result.get();
            end();
            trace.printWarnings();
            return value;
        } finally {
            timer.cancel();
            end();
        }
    }

    /** Where the system says what standard error is, the bar also shows while the trace or the output is piped. */
    private static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }

    /** JDK 22 to 24 have a console even when there is no terminal. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    synchronized void draw() {
        if (ended) {
            return;
        }
        long references = trace.string().progress();
        if (!trace.isRead()) {
            show("Reading: " + Figures.count(references, "reference"));
            return;
        }
        double share = Math.min(1, sweep.progress() / Math.max(1, references));
        int filled = (int) (share * WIDTH);
        show("[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%");
    }

    private void show(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())) + "\r");
        err.flush();
        shown = line.length();
    }

    synchronized void end() {
        if (shown > 0) {
            show("");
        }
        ended = true;
    }
}
