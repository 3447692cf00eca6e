package dev.vmpager.internal.agent.start;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.agent.jdk.CompilerHints;
import dev.vmpager.internal.agent.load.Fatal;
import dev.vmpager.internal.agent.load.LastResort;
import dev.vmpager.internal.agent.load.StandardError;
import dev.vmpager.internal.agent.load.Transformer;
import dev.vmpager.internal.jvm.AgentArguments;
import dev.vmpager.internal.jvm.LastShutdownHook;
import dev.vmpager.internal.live.LiveRun;
import dev.vmpager.internal.live.requests.CurrentRun;
import dev.vmpager.internal.options.ChildFiles;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.OptionText;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.Watermarks;
import dev.vmpager.internal.result.RunResult;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.threads.Actor;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One live run, from its options to its results. */
final class Session implements Runnable {
    private static final int LANDMARK_SPACING = 1 << 14;

    private static @Nullable Session current;

    private final String options;
    private final Config config;
    private final LivePolicy policy;
    private final Outputs outputs;
    private final Recorders recorders;
    private final @Nullable ProfileReport profile;
    private final LiveRun run;
    private final CurrentRun requests;
    private final Transformer transformer;
    private @Nullable Delay delay;

    private Session(String options, Instrumentation instrumentation, BootClasses.Defined boot)
            throws ClassNotFoundException {
        this.options = options;
        Map<Option, String> given = ownOptions(options);
        Config asGiven = Config.of(given);
        profile = asGiven.profile() == null ? null : new ProfileReport(given, asGiven.swap());
        try {
            config = profile == null ? asGiven : Config.of(profile.options);
            policy = new LivePolicy(config); // which may read the trace that is about to be replaced
            outputs = new Outputs(config);
            recorders = new Recorders(config);
            run = Runs.create(config, policy, outputs.recorders.isEmpty() ? null : recorders, instrumentation);
        } catch (BadInputException e) {
            if (profile != null) {
                profile.abandon();
            }
            throw e;
        }
        requests = CurrentRun.of(run);
        CompilerHints.apply(instrumentation, config.swap());
        MBeanPublisher publisher = new MBeanPublisher(run);
        transformer = Installer.install(requests, instrumentation, boot, publisher);
        publisher.publishIfJmxIsRunning(transformer.lists);
    }

    static void start(String options, Instrumentation instrumentation, BootClasses.Defined boot)
            throws ClassNotFoundException {
        try {
            Session session = new Session(options, instrumentation, boot);
            current = session;
            LastShutdownHook.add(LastResort.withRoom(session));
            Watermarks daemon = session.config.mechanisms().paging().daemon();
            if (daemon != null && daemon.background()) {
                OwnThreads.start("vmpager-page-daemon", session.requests.pages()::serveAsDaemon);
            }
            if (session.config.intervalMillis() > 0) {
                IntervalPrinter.start(session.run, session.config.intervalMillis());
            }
            session.begin();
        } catch (OutOfMemoryError e) {
            LastResort.release();
            Fatal.stop(Premain.HEAP_TOO_SMALL, BadInputException.EXIT_CODE);
        } catch (BadInputException e) {
            Fatal.stop(String.valueOf(e.getMessage()), BadInputException.EXIT_CODE);
        }
    }

    /** The options, with files of this JVM's own if it has inherited them. */
    private static Map<Option, String> ownOptions(String text) {
        Map<Option, String> given = OptionText.parse(AgentArguments.asTyped(text));
        for (Option output : ChildFiles.OUTPUTS) {
            if (given.containsKey(output)) {
                return Ancestors.hasAgentWith(text) ? ChildFiles.optionsFrom(given) : given;
            }
        }
        return given;
    }

    private void begin() {
        OwnThreads.startRecording(run);
        Runnable record = recorders.opening(outputs.recorders);
        if (config.delayMillis() == 0) {
            record.run();
        }
        alignIdentityHashes();
        run.begin(config.delayMillis() == 0);
        if (config.delayMillis() > 0) {
            delay = Delay.start(run, config.delayMillis(), record);
        }
    }

    /**
     * A thread draws its identity hashes from a fixed sequence, and how many start-up has used depends on its options and
     * on the cache. Skipping to the next landmark gives the program the same ones each time, and so the same hash tables.
     */
    private static void alignIdentityHashes() {
        int drawn = 0;
        while (System.identityHashCode(new Object()) % LANDMARK_SPACING != 0 && drawn < 16 * LANDMARK_SPACING) {
            drawn++;
        }
    }

    /** The agent was given twice, as happens when {@code JAVA_TOOL_OPTIONS} has it too. */
    static void startedAgain(String options) {
        Session first = requireNonNull(current);
        if (!options.isBlank() && !options.equals(first.options)) {
            String warning = "The agent was given twice; the options of the second (" + options + ") are ignored.";
            first.run.warnings.add(warning);
            if (first.config.quiet()) {
                StandardError.say(warning);
            }
        }
    }

    /** Ends the run. It comes after the program's own shutdown hooks. */
    @Override
    public void run() {
        Actor.current().housekeeping++;
        Actor.current().favour(); // the JDK's rewritten code asks for it at every access
        try {
            report();
        } catch (RuntimeException | OutOfMemoryError e) { // the JVM would say nothing
            StandardError.say("could not produce the results: " + e);
        }
    }

    private void report() {
        for (String missed : transformer.missed.names()) {
            run.warnings.add(missed + " was loaded out of the agent's sight and was not rewritten.");
        }
        if (delay != null && delay.end()) {
            StandardError.say("the program ended before delay= was over, so the results are empty; give a shorter one");
        }
        RunResult result = run.finish(new Runnable() {
            @Override
            public void run() {
                policy.end();
            }
        });
        outputs.write(result);
        if (profile != null) {
            profile.write();
        }
    }
}
