package dev.vmpager.internal.cli.run;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.cli.terminal.OutputFile;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.OptionText;
import dev.vmpager.internal.report.SourceFolders;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the agent runs as a JVM with {@code profile=} ends. The arguments are in the order that it gives them. */
@Command(name = "finish-profile", hidden = true)
@SuppressWarnings("NullAway.Init")
public final class FinishProfileCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0")
    private Path folder;

    @Parameters(index = "1")
    private String pid;

    @Parameters(index = "2")
    private long startMillis;

    @Parameters(index = "3")
    private String program;

    @Override
    public Integer call() throws IOException {
        Map<Option, String> given = OptionText.parse(Files.readString(folder.resolve("options")));
        try (Workspace workspace = Workspace.inherited(folder)) {
            Map<Option, String> options = new EnumMap<>(given);
            options.putIfAbsent(Option.JSON, workspace.file("run.json").toString());
            options.putIfAbsent(Option.REDUCED_TRACE, workspace.file("run.vmt").toString());
            JvmFiles files = JvmFiles.of(options, pid);
            // Each child has written its own report, and has said what it found.
            Family family = Family.since(given, files, FileTime.fromMillis(startMillis));
            PrintWriter err = spec.commandLine().getErr();
            family.print(err);
            if (family.isParentBusiest()) {
                return report(files, err).write(files, family.note()) ? 0 : 1;
            }
            report(files, new PrintWriter(Writer.nullWriter())).write(files, "");
            err.println("vmpager: wrote " + family.promoteBusiest().paths().get(Option.PROFILE));
            return 0;
        }
    }

    private RunReport report(JvmFiles files, PrintWriter err) {
        OutputFile page = new OutputFile(requireNonNull(files.paths().get(Option.PROFILE)));
        return new RunReport(
                page,
                RunReport.titleOf(List.of(program)),
                new SourceFolders(List.of()),
                err,
                RunReport.Kind.PROFILE,
                true);
    }
}
