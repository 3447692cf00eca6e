package dev.vmpager.internal.options;

import dev.vmpager.internal.live.LiveMechanisms;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.TlbShape;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.result.RunResult.Settings;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options of a run, checked and with defaults filled in.
 *
 * @param intervalMillis 0 for no periodic lines
 */
public record Config(
        Settings settings,
        PolicySpec policy,
        LiveMechanisms mechanisms,
        @Nullable ProcessRules processes,
        Path swap,
        long swapLimit,
        @Nullable Path json,
        @Nullable Path trace,
        long intervalMillis,
        boolean quiet) {

    /** Reads the agent's argument, or throws {@link BadInputException} with a line that names the option. */
    public static Config parse(String text) {
        Map<Option, String> given = OptionText.parse(text);
        OptionValues values = new OptionValues(given);
        int page = values.pageSize();
        PolicySpec policy = values.policy();
        MechanismOptions mechanisms = new MechanismOptions(given, policy, values.frames(page), page);
        TlbShape tlb = mechanisms.paging().tlb();
        Settings settings = new Settings(
                values.frames(page),
                page,
                policy.toString(),
                values.offheap(page),
                values.isOn(Option.COLLECTIONS),
                values.text(Option.INCLUDE),
                values.text(Option.EXCLUDE),
                mechanisms.inForce(),
                tlb == null ? 0 : tlb.reach() * page);
        return new Config(
                settings,
                policy,
                mechanisms.live(settings.offheap() != Settings.OFFHEAP_OFF),
                mechanisms.processes(),
                values.swapFolder(),
                values.swapLimit(page),
                values.outputFile(Option.JSON),
                values.outputFile(Option.TRACE),
                values.intervalMillis(),
                values.has(Option.QUIET));
    }
}
