package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.cli.terminal.AgentFlag;
import dev.vmpager.internal.options.MechanismOptions;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.Presets;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.Watermarks;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.replay.Machine;
import dev.vmpager.internal.result.Notes;
import dev.vmpager.internal.text.BadInputException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The agent's options for those mechanisms that a replay can have, as flags. */
final class MechanismFlags {
    private static final int ORDER = 50;

    private final Map<Option, String> given = new EnumMap<>(Option.class);

    /** Adds the flags to a command. */
    static final class Declaration implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            MechanismOptions.REPLAYED.forEach(option ->
                    command.addOption(AgentFlag.of(option).order(ORDER).build()));
            return command;
        }
    }

    MechanismFlags(CommandSpec command) {
        for (Option option : MechanismOptions.REPLAYED) {
            OptionSpec flag = command.commandLine().getParseResult().matchedOption("--" + option.key());
            if (flag != null) {
                given.put(option, flag.<String>getValue().strip());
            }
        }
    }

    boolean isEmpty() {
        return given.isEmpty();
    }

    /** The policy of the preset, if there is one. */
    String policyOr(String byDefault) {
        return Presets.expand(given).getOrDefault(Option.POLICY, byDefault);
    }

    /** The machine for one trace. */
    Machine machine(PolicySpec policy, int frames, int pageSize) {
        if (isEmpty()) {
            return Machine.of(frames);
        }
        MechanismOptions options = check(policy, frames, pageSize);
        return new Machine(frames, options.paging(), options.processes());
    }

    /** The machine for several. */
    Machine sharedMachine(PolicySpec policy, int frames, int pageSize) {
        MechanismOptions options = check(policy, frames, pageSize);
        return new Machine(frames, options.paging(), options.processesOrGlobal());
    }

    private MechanismOptions check(PolicySpec policy, int frames, int pageSize) {
        MechanismOptions options = new MechanismOptions(given, policy, frames, pageSize);
        Watermarks daemon = options.paging().daemon();
        if (daemon != null && daemon.background()) {
            throw new BadInputException("daemon=thread: a replay has only virtual time; give --daemon on");
        }
        return options;
    }

    void printNote(PrintWriter out) {
        String preset = given.get(Option.PRESET);
        if (preset != null) {
            out.println();
            out.println(Notes.ofPreset(preset));
        }
    }
}
