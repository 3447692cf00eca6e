package dev.vmpager.internal.agent.options;

import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.result.RunResult.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The options of a run, checked and with defaults filled in.
 *
 * @param intervalMillis 0 for no periodic lines
 */
public record Config(
        Settings settings,
        PolicySpec policy,
        Path swap,
        long swapLimit,
        @Nullable Path json,
        @Nullable Path trace,
        long intervalMillis,
        boolean quiet) {

    /** Reads the agent's argument, or throws {@link BadInputException} with a line that names the option. */
    public static Config parse(String text) {
        OptionValues values = new OptionValues(OptionText.parse(text));
        int page = values.pageSize();
        PolicySpec policy = values.policy();
        Settings settings = new Settings(
                values.frames(page),
                page,
                policy.toString(),
                values.offheap(page),
                values.isOn(Option.COLLECTIONS),
                values.text(Option.INCLUDE),
                values.text(Option.EXCLUDE));
        return new Config(
                settings,
                policy,
                values.swapFolder(),
                values.swapLimit(page),
                values.outputFile(Option.JSON),
                values.outputFile(Option.TRACE),
                values.intervalMillis(),
                values.has(Option.QUIET));
    }
}
