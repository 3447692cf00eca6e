package dev.vmpager.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code vmpager completion}: the script that completes commands and flags in a shell. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = {"", "Use it with:  source <(vmpager completion)"})
final class CompletionCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public void run() {
        // picocli turns file names off for whatever is not a Path, but traces, policies and java's arguments are text.
        String script = AutoComplete.bash("vmpager", spec.root().commandLine());
        spec.commandLine().getOut().print(script.replaceAll("(?m)^.*compopt \\+o default\\R", ""));
    }
}
