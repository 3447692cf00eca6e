package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.report.SourceOptions;
import dev.vmpager.internal.cli.terminal.AgentFlag;
import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.cli.terminal.Prose;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.ProfileOptions;
import dev.vmpager.internal.options.Rendezvous;
import dev.vmpager.internal.options.Rendezvous.State;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Times;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vmpager attach}: a profile of a JVM that is running already. */
@Command(
        name = "attach",
        description = "Profile a JVM that is already running, and then leave it as it was.",
        footer = {
            "",
            "Examples:",
            "  vmpager attach 4242",
            "  vmpager attach 4242 --duration 2m --sources src --json busy.json"
        },
        sortOptions = false,
        modelTransformer = AttachCommand.Options.class)
public final class AttachCommand implements Callable<Integer> {
    private static final List<Option> OFFERED =
            List.of(Option.JSON, Option.MINE, Option.INCLUDE, Option.EXCLUDE, Option.GROW);
    private static final long POLL_MILLIS = 50;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "PID", description = "The JVM's process id, as jps lists it.")
    private long pid;

    @CommandLine.Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long to count. Ctrl-C stops sooner. Default: 30s.")
    private String duration = "30s";

    @Mixin
    private PageOption output = new PageOption();

    @Mixin
    private SourceOptions sources = new SourceOptions();

    private volatile boolean isInterrupted;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<Option, String> given = Launch.givenTo(spec);
        long millis = millis();
        Path json = JvmFiles.of(given, Long.toString(pid)).paths().get(Option.JSON);
        OutputFile kept = json == null ? null : OutputFile.checked(json, List.of());
        OutputFile page = OutputFile.checked(output.html, json == null ? List.of() : List.of(json));
        RunningJvm jvm = RunningJvm.find(pid);
        RunReport report = new RunReport(
                page, jvm.title(), sources.folders(List.of()), err(), RunReport.Kind.PROFILE, kept != null);
        CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            isInterrupted = true;
            done.join();
        }));
        try (Workspace workspace = Workspace.temporary()) {
            Map<Option, String> options = new EnumMap<>(ProfileOptions.around(given));
            options.put(Option.OFFHEAP, "off");
            options.put(Option.JSON, workspace.file("run.json").toString());
            options.put(Option.REDUCED_TRACE, workspace.file("run.vmt").toString());
            visit(jvm, new Rendezvous(workspace.folder()), new Rendezvous.Request(millis, options));
            JvmFiles files = JvmFiles.of(options, Long.toString(pid));
            if (files.written() == null) {
                err().println("vmpager: the JVM ended without leaving its counts");
                return 1;
            }
            Prose.print(
                    err(),
                    "",
                    "A method that was already running, such as a long loop, is not seen; the methods that it calls are.");
            boolean reported = report.write(files, "");
            if (kept != null) {
                kept.write(out -> out.write(Files.readString(files.json())));
            }
            return reported ? 0 : 1;
        } finally {
            err().flush();
            done.complete(null);
        }
    }

    private long millis() {
        try {
            return Times.parseMillis(duration);
        } catch (BadInputException e) {
            throw new BadInputException("--duration " + duration + ": " + e.getMessage(), e);
        }
    }

    /** Returns when the JVM has its own classes back, or has ended. */
    private void visit(RunningJvm jvm, Rendezvous rendezvous, Rendezvous.Request request)
            throws IOException, InterruptedException {
        rendezvous.ask(request);
        try (FileChannel hold = rendezvous.openHold()) {
            FileLock lock = hold.lock();
            jvm.share(rendezvous.folder());
            jvm.loadAgent(rendezvous.folder());
            for (State told = State.WAITING; told != State.DONE && jvm.isAlive(); Thread.sleep(POLL_MILLIS)) {
                if (isInterrupted) {
                    lock.release();
                }
                Rendezvous.Status status = rendezvous.status();
                if (status.state() != told) {
                    told = status.state();
                    tell(status, jvm);
                }
            }
            if (!jvm.isAlive()) {
                err().println("vmpager: process " + pid + " has ended; the report is of what it did until then");
            }
        }
    }

    private void tell(Rendezvous.Status status, RunningJvm jvm) {
        String news = switch (status.state()) {
            case WAITING, REWRITING -> "rewriting the classes of process " + pid + "...";
            case COUNTING ->
                "counting for " + duration + (duration.matches("\\d+") ? "s" : "") + "; Ctrl-C stops sooner";
            case RESTORING -> "restoring its classes...";
            case DONE ->
                status.detail().isEmpty()
                        ? "process " + pid + " has its own classes back"
                        : "warning: " + status.detail();
            case REFUSED -> throw jvm.refusal(status.detail());
        };
        err().println("vmpager: " + news);
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }

    static final class Options implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            OFFERED.forEach(option -> command.addOption(AgentFlag.of(option).build()));
            return command;
        }
    }
}
