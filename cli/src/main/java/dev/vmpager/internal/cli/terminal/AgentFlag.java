package dev.vmpager.internal.cli.terminal;

import dev.vmpager.internal.options.Option;
import picocli.CommandLine.Model.OptionSpec;

/** An option of the agent as a flag of a command, with its help. */
public final class AgentFlag {
    private AgentFlag() {}

    public static OptionSpec.Builder of(Option option) {
        String byDefault = option.byDefault().isEmpty() ? "" : " Default: " + option.byDefault() + ".";
        return OptionSpec.builder("--" + option.key())
                .type(option.argument().isEmpty() ? boolean.class : String.class)
                .paramLabel(option.argument())
                .description((option.meaning() + byDefault).replace("%", "%%"));
    }
}
