package dev.vmpager.internal.cli;

import dev.vmpager.internal.cli.terminal.Table;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.policies.Parameter;
import dev.vmpager.policy.ReplacementPolicy;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code vmpager policies}: the built-in policies and their parameters. */
@Command(name = "policies", description = "List the replacement policies and their parameters.")
final class PoliciesCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public void run() {
        Table table = new Table(List.of("<Policy", "<What it evicts, and its parameters with their defaults"));
        for (BuiltIn policy : BuiltIn.values()) {
            table.add(List.of(policy.key(), policy.evicts()));
            if (policy == BuiltIn.OPT) {
                table.add(List.of("", "  :trace=FILE  for a live run, the trace of an identical earlier one"));
            }
            for (Parameter parameter : policy.parameters()) {
                table.add(List.of(
                        "", "  :" + parameter.key() + "=" + parameter.defaultText() + "  " + parameter.meaning()));
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        table.print(out);
        out.println();
        out.println(
                "R is the reference bit and M the modified bit. Parameters are whole numbers: aging:tick=100:bits=4.");
        out.println("For your own policy, implement " + ReplacementPolicy.class.getName() + " and give");
        out.println("--policy Mine.java, or --policy com.acme.Mine --policy-path classes.");
        out.flush();
    }
}
