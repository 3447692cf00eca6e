package dev.vmpager.internal.cli.simulate;

import dev.vmpager.internal.analysis.Step;
import dev.vmpager.internal.analysis.Step.FrameState;
import dev.vmpager.internal.cli.terminal.Figures;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The textbook's table of a replay: a row for each frame, a column for each reference. */
final class StepTable {
    static final int MAX_FRAMES = 64;

    private static final int MAX_REFERENCES = 1000;
    private static final int LINE_WIDTH = 100;
    private static final int HEADING_WIDTH = "write-back".length();

    private final OpenTrace trace;
    private final Outcome outcome;
    private final ReferenceString string;
    private final List<Step> steps;
    private final boolean showsReferenced;
    private final boolean showsDirty;
    private final boolean showsHand;

    StepTable(OpenTrace trace, Outcome outcome) {
        this.trace = trace;
        this.outcome = outcome;
        string = trace.string(outcome.pageSize());
        steps = Step.replay(string, outcome.policy(), outcome.frames());
        BuiltIn builtIn = outcome.policy().builtIn();
        showsReferenced = builtIn == null || builtIn.usesReferenceBit();
        showsDirty = steps.stream().anyMatch(Step::write);
        showsHand = steps.get(0).hand() != Step.NONE;
    }

    static void checkLength(OpenTrace trace) {
        for (int pageSize : trace.pageSizes()) {
            long length = trace.string(pageSize).length();
            if (length > MAX_REFERENCES) {
                throw new BadInputException("--steps shows at most " + Figures.count(MAX_REFERENCES)
                        + " references, and the trace has " + Figures.count(length));
            }
        }
    }

    void print(PrintWriter out) {
        out.println(outcome.policy() + ", " + Figures.count(outcome.frames(), "frame")
                + (trace.source().hasAddresses() ? " of " + Sizes.format(outcome.pageSize()) : "") + legend());
        Map<String, List<String>> rows = rows();
        int width = rows.values().stream()
                        .flatMap(List::stream)
                        .mapToInt(String::length)
                        .max()
                        .orElseThrow()
                + 1;
        int perLine = Math.max(1, (LINE_WIDTH - HEADING_WIDTH) / width);
        for (int first = 0; first < steps.size(); first += perLine) {
            for (Map.Entry<String, List<String>> row : rows.entrySet()) {
                StringBuilder line = new StringBuilder(padded(row.getKey(), HEADING_WIDTH + 1));
                row.getValue().stream().skip(first).limit(perLine).forEach(cell -> line.append(padded(cell, width)));
                out.println(line.toString().stripTrailing());
            }
            out.println();
        }
    }

    private String legend() {
        StringJoiner legend = new StringJoiner(", ", "  (", ")").setEmptyValue("");
        if (showsHand) {
            legend.add("> the hand");
        }
        if (showsReferenced) {
            legend.add("* R is set");
        }
        if (showsDirty) {
            legend.add("+ M is set");
        }
        return legend.toString();
    }

    private Map<String, List<String>> rows() {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        rows.put(
                "time",
                IntStream.rangeClosed(1, steps.size())
                        .mapToObj(time -> " " + time)
                        .toList());
        rows.put("reference", row(step -> " " + label(step.page()) + (step.write() ? "w" : "")));
        for (int i = 0; i < outcome.frames(); i++) {
            int frame = i;
            rows.put(
                    "frame " + frame,
                    row(step -> (step.hand() == frame ? ">" : " ")
                            + cell(step.frames().get(frame))));
        }
        rows.put("fault", row(step -> step.fault() ? " F" : ""));
        rows.put("victim", row(step -> step.victim() == Step.NONE ? "" : " " + label(step.victim())));
        if (showsDirty) {
            rows.put("write-back", row(step -> step.writeBacks() == 0 ? "" : " " + step.writeBacks()));
        }
        return rows;
    }

    private List<String> row(Function<Step, String> cell) {
        return steps.stream().map(cell).toList();
    }

    private String cell(FrameState state) {
        return state.page() == Step.NONE
                ? "."
                : label(state.page()) + (showsReferenced && state.referenced() ? "*" : "") + (state.dirty() ? "+" : "");
    }

    private String label(int id) {
        return trace.label(string, id);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length());
    }

    List<Map<String, @Nullable Object>> toJson() {
        return steps.stream().map(this::toJson).toList();
    }

    private Map<String, @Nullable Object> toJson(Step step) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("page", label(step.page()));
        json.put("write", step.write());
        json.put("fault", step.fault());
        json.put("victim", step.victim() == Step.NONE ? null : label(step.victim()));
        json.put("writeBacks", step.writeBacks());
        json.put("hand", step.hand() == Step.NONE ? null : step.hand());
        json.put("frames", step.frames().stream().map(this::toJson).toList());
        return json;
    }

    private Map<String, @Nullable Object> toJson(FrameState state) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("page", state.page() == Step.NONE ? null : label(state.page()));
        json.put("referenced", state.referenced());
        json.put("dirty", state.dirty());
        return json;
    }
}
