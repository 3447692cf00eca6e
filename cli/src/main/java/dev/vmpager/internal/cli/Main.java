package dev.vmpager.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Spelling;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code vmpager} command. It exits with 0, with 1 for a failure, or with 2 for bad usage or input. */
@Command(
        name = "vmpager",
        description = "Virtual memory that you can put under any JVM program.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {RunCommand.class})
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        CommandLine commandLine = new CommandLine(new Main())
                .setExpandAtFiles(false) // an argument file is for java to read
                .setParameterExceptionHandler((error, args) -> badUsage(error))
                .setExecutionExceptionHandler(Main::failed);
        requireNonNull(commandLine.getSubcommands().get("run")).setStopAtPositional(true);
        return commandLine;
    }

    private static int badUsage(ParameterException error) {
        CommandLine command = error.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null
                && String.valueOf(error.getMessage()).startsWith("Missing required subcommand")) {
            command.usage(err);
        } else {
            err.println("vmpager: " + error.getMessage() + hint(error));
        }
        return BadInputException.EXIT_CODE;
    }

    private static String hint(ParameterException error) {
        CommandLine command = error.getCommandLine();
        String end = ".";
        if (error instanceof UnmatchedArgumentException unmatched) {
            List<String> known = new ArrayList<>(command.getSubcommands().keySet());
            known.addAll(command.getCommandSpec().optionsMap().keySet());
            end = Spelling.suggestion(unmatched.getUnmatched().get(0), known);
        }
        return end + " See " + command.getCommandSpec().qualifiedName() + " --help.";
    }

    private static int failed(Exception error, CommandLine command, ParseResult parsed) throws Exception {
        if (!(error instanceof BadInputException) && !(error instanceof IOException)) {
            throw error;
        }
        command.getErr().println("vmpager: " + error.getMessage());
        return error instanceof BadInputException ? BadInputException.EXIT_CODE : 1;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"vmpager " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
