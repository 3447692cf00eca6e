package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.jdk.CompilerHints;
import dev.vmpager.internal.agent.load.Guest;
import dev.vmpager.internal.agent.load.LastResort;
import dev.vmpager.internal.jvm.LastShutdownHook;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.objects.real.RealLayout;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.options.Rendezvous;
import dev.vmpager.internal.options.Rendezvous.State;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.threads.Actor;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Serves {@code vmpager attach}, one command at a time: rewrites the loaded classes, counts for a while, and restores
 * them. The bridge treats its run as a constant, so every visit uses the same one, started afresh.
 */
final class Attachments {
    private static final long POLL_MILLIS = 50;

    private static final String BLIND_SPOT =
            "vmpager joined a running JVM. It cannot see the accesses of a method that was already running,"
                    + " such as a long loop, though it sees the methods which that calls. Nor does it know where older data was allocated.";

    private static final AtomicBoolean BUSY = new AtomicBoolean();
    private static @Nullable Attachments instance;

    private final Recorders recorders;
    private final LiveRun run;
    private final Guest guest;

    // Of the visit that is counting, if one is.
    private @Nullable Outputs outputs;
    private @Nullable Config config;

    private Attachments(Config first, Instrumentation instrumentation, BootClasses.Defined boot)
            throws ClassNotFoundException {
        recorders = new Recorders(first);
        run = Runs.create(first, new LivePolicy(first), recorders, instrumentation);
        run.isPaused = true;
        ((RealLayout) run.layout).origins.arrivedLate();
        CompilerHints.apply(instrumentation, first.swap());
        guest = Installer.prepareGuest(CurrentRun.of(run), instrumentation, boot);
        OwnThreads.startRecording(run);
        LastShutdownHook.add(LastResort.withRoom(this::stopCounting));
    }

    static void refuse(String folder, String why) throws IOException {
        new Rendezvous(Path.of(folder)).tell(State.REFUSED, why);
    }

    static void start(String folder, Instrumentation instrumentation, BootClasses.Defined boot) throws IOException {
        if (BUSY.getAndSet(true)) {
            refuse(folder, "another vmpager attach is at work on it");
        } else {
            OwnThreads.start("vmpager-attach", () -> serve(new Rendezvous(Path.of(folder)), instrumentation, boot));
        }
    }

    private static void serve(Rendezvous command, Instrumentation instrumentation, BootClasses.Defined boot) {
        Actor.current().housekeeping++;
        Rendezvous.Status end;
        try (FileChannel hold = command.openHold()) {
            Rendezvous.Request request = command.request();
            Config config = Config.of(request.options());
            command.tell(State.REWRITING, "");
            if (instance == null) {
                instance = new Attachments(config, instrumentation, boot);
            }
            end = new Rendezvous.Status(State.DONE, instance.visit(config, request.millis(), command, hold));
        } catch (BadInputException e) {
            end = new Rendezvous.Status(State.REFUSED, String.valueOf(e.getMessage()));
        } catch (IOException | ClassNotFoundException | RuntimeException | Error e) {
            end = new Rendezvous.Status(State.REFUSED, "the agent failed there: " + e);
        } finally {
            BUSY.set(false);
        }
        try {
            command.tell(end.state(), end.detail());
        } catch (IOException commandHasGone) {
            // there is nobody left to tell
        }
    }

    /** Returns a warning about the classes that could not be restored, or nothing. */
    private String visit(Config asked, long millis, Rendezvous command, FileChannel hold) throws IOException {
        List<String> unrestored;
        try {
            guest.arrive(asked.settings(), () -> isHeld(hold));
            startCounting(asked);
            command.tell(State.COUNTING, "");
            long end = System.nanoTime() / 1_000_000 + millis;
            while (System.nanoTime() / 1_000_000 < end && isHeld(hold)) {
                OwnThreads.sleep(POLL_MILLIS);
            }
            stopCounting();
            command.tell(State.RESTORING, "");
        } finally {
            try {
                stopCounting();
            } finally {
                unrestored = guest.leave();
            }
        }
        return unrestored.isEmpty()
                ? ""
                : "the JVM would not restore " + unrestored + "; they count nothing, but stay slower";
    }

    private synchronized void startCounting(Config asked) {
        config = asked;
        outputs = new Outputs(asked);
        run.restart(recorders.opening(outputs.recorders));
    }

    /** Also comes as the JVM ends, so that what was counted until then is not lost. */
    private synchronized void stopCounting() {
        Outputs open = outputs;
        outputs = null;
        run.isPaused = true;
        if (open != null && config != null) {
            open.write(run.finish(() -> {}).describedBy(config.settings(), BLIND_SPOT));
        }
    }

    private static boolean isHeld(FileChannel hold) {
        try {
            return hold.tryLock() == null;
        } catch (IOException | IllegalStateException lockedAlready) {
            return false;
        }
    }
}
