package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.analysis.AccessTime;
import dev.vmpager.internal.analysis.Sweep;
import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.trace.TraceHeader;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code vmpager simulate}: a trace under many policies, memory sizes and page sizes. */
@Command(
        name = "simulate",
        description = {
            "Replay a trace under any policies, memory sizes and page sizes.",
            "The default policies are " + SimulateCommand.POLICIES + ".",
            "A recorded trace has its own memory as the default. --page takes a list too."
        },
        customSynopsis = "vmpager simulate (TRACE | --refs STRING) [options]",
        footer = {
            "",
            "Examples:",
            "  vmpager simulate --refs \"7 0 1 2 0 3 0 4\" --policy clock --frames 3 --steps",
            "  vmpager simulate run.vmt --policy all --memory 1m..16m --device ssd"
        },
        sortOptions = false,
        modelTransformer = MechanismFlags.Declaration.class)
public final class SimulateCommand implements Callable<Integer> {
    static final String POLICIES = "fifo,lru,clock,opt";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private final TraceOptions input = new TraceOptions();

    @Mixin
    private final MemoryOptions memory = new MemoryOptions();

    @Mixin
    private final CostOptions costs = new CostOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--warmup", order = 20, paramLabel = "N", description = "Count nothing in the first N references.")
    private String warmupText = "0";

    @Option(names = "--steps", order = 21, description = "Show the frames after every reference of a short trace.")
    private boolean steps;

    @Override
    public Integer call() throws IOException {
        output.check();
        if (steps && output.csv) {
            throw new BadInputException("--steps prints text or, with --json, JSON; it has no CSV form");
        }
        MechanismFlags mechanisms = new MechanismFlags(spec);
        if (steps && !mechanisms.isEmpty()) {
            throw new BadInputException("--steps shows plain demand paging; leave out the mechanisms");
        }
        List<PolicySpec> policies =
                memory.policies(mechanisms.isEmpty() ? POLICIES : mechanisms.policyOr("fifo,lru,clock"));
        AccessTime model = costs.model();
        long warmup = Values.option("--warmup", warmupText, Values::count);
        PrintWriter err = spec.commandLine().getErr();
        try (OpenTrace trace = input.open(err);
                Sweep sweep = new Sweep()) {
            Simulation simulation =
                    new Simulation(trace, sweep, policies, size -> frames(trace, size), mechanisms, warmup);
            List<Outcome> outcomes = new ProgressBar(trace, sweep, err).readThen(() -> {
                if (steps) {
                    StepTable.checkLength(trace);
                }
                return simulation.outcomes();
            });
            PrintWriter out = spec.commandLine().getOut();
            if (output.json) {
                printJson(trace, outcomes, model, warmup, out);
            } else if (output.csv) {
                OutputOptions.printCsv(outcomes.stream().map(outcome -> outcome.toRow(trace.source(), model)), out);
            } else {
                printText(trace, outcomes, model, warmup, out);
                mechanisms.printNote(out);
            }
            out.flush();
        }
        return 0;
    }

    private List<Integer> frames(OpenTrace trace, int pageSize) {
        List<Integer> frames = memory.frames(pageSize);
        if (frames.isEmpty()) {
            TraceHeader header = trace.source().header();
            if (header == null) {
                throw new BadInputException("say how much memory there is, such as --frames 3,4 or --memory 16m");
            }
            long recorded = (long) header.frames() * header.pageSize() / pageSize;
            frames = List.of((int) Math.max(1, Math.min(FrameTable.MAX_FRAMES, recorded)));
        }
        if (steps && Collections.max(frames) > StepTable.MAX_FRAMES) {
            throw new BadInputException("--steps shows at most " + StepTable.MAX_FRAMES + " frames");
        }
        return frames;
    }

    private void printJson(
            OpenTrace trace, List<Outcome> outcomes, @Nullable AccessTime model, long warmup, PrintWriter out) {
        List<Map<String, @Nullable Object>> results = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Map<String, @Nullable Object> row = outcome.toRow(trace.source(), model);
            if (steps) {
                row.put("steps", new StepTable(trace, outcome).toJson());
            }
            results.add(row);
        }
        Map<String, Object> json = trace.toJson();
        json.put("warmup", warmup);
        if (model != null) {
            json.put("model", CostOptions.toJson(model));
        }
        json.put("results", results);
        OutputOptions.printJson(json, out);
    }

    private void printText(
            OpenTrace trace, List<Outcome> outcomes, @Nullable AccessTime model, long warmup, PrintWriter out) {
        out.println(trace.summary() + (warmup > 0 ? "; the first " + Figures.count(warmup) + " are not counted" : ""));
        out.println();
        if (steps) {
            outcomes.forEach(outcome -> new StepTable(trace, outcome).print(out));
        }
        Outcome.table(outcomes, trace, model).print(out);
        if (outcomes.get(0).optFaults() == null && new MechanismFlags(spec).isEmpty()) {
            out.println();
            out.println("Add opt to --policy to see how far each is from the best possible.");
        }
        if (model != null) {
            out.println();
            out.println(CostOptions.describe(model));
        }
    }
}
