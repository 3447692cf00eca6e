package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.cli.report.SourceOptions;
import dev.vmpager.internal.cli.terminal.AgentFlag;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.ProfileOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code vmpager profile}: from a real workload to the user's own line, with no flag to choose. */
@Command(
        name = "profile",
        description = "Run a Java program at its real addresses, and name the lines of yours with poor locality.",
        customSynopsis = "vmpager profile [options] -- JAVA_ARGUMENTS...",
        footer = {
            "",
            "Examples:",
            "  vmpager profile -- -jar app.jar",
            "  vmpager profile --sources src --json before.json -- -cp target/classes Main",
            "  vmpager profile --delay 30s -- -jar service.jar",
            "  vmpager profile --mine 'com.acme.*' -- -jar all-in-one.jar"
        },
        sortOptions = false,
        modelTransformer = ProfileCommand.Options.class)
public final class ProfileCommand implements Callable<Integer> {

    private static final List<Option> OFFERED = List.of(
            Option.JSON,
            Option.MINE,
            Option.DELAY,
            Option.INCLUDE,
            Option.EXCLUDE,
            Option.REDUCED_TRACE,
            Option.TRACE,
            Option.SWAP,
            Option.OFFHEAP,
            Option.GROW);

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "JAVA_ARGUMENTS", description = "What you would pass to java.")
    private List<String> javaArguments = new ArrayList<>();

    @Mixin
    private PageOption output = new PageOption();

    @Mixin
    private SourceOptions sources = new SourceOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<Option, String> options =
                ProfileOptions.around(new Launch(spec, javaArguments).checkedOptions(output.html));
        return new ReportedRun(
                        output.html,
                        sources.folders(javaArguments),
                        spec.commandLine().getErr(),
                        RunReport.Kind.PROFILE)
                .run(options, javaArguments);
    }

    static final class Options implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            OFFERED.forEach(option -> command.addOption(AgentFlag.of(option).build()));
            return command;
        }
    }
}
