package dev.vmpager.internal.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.vmpager.internal.profile.Walk;
import dev.vmpager.internal.report.Tables.Entry;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.saved.SavedResult.Row;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A report's figures for other tools. */
public final class Exports {
    private static final String HEADER =
            "table,class,method,file,type,kind,name,line,count,bytes,references,faults,coldFaults,writeBacks,pageUsed";

    private Exports() {}

    /** Every line and every data structure, one a row. */
    public static void writeCsv(Report report, Writer out) throws IOException {
        Tables tables = Tables.of(report.result(), report.walks(), Integer.MAX_VALUE);
        try (CsvWriter csv = CsvWriter.builder().build(out)) {
            boolean isReal = report.result().isReal();
            csv.writeRecord((isReal ? HEADER + ",newMemoryFaults" : HEADER).split(",", -1));
            tables.lines().forEach(entry -> csv.writeRecord(cells("line", entry, report.result())));
            tables.data().forEach(entry -> csv.writeRecord(cells("data", entry, report.result())));
        }
    }

    private static List<String> cells(String table, Entry entry, SavedResult run) {
        Row row = entry.row();
        Place at = row.place();
        List<String> cells = new ArrayList<>();
        Stream.of(table, at.className(), at.method(), at.file(), row.type(), row.kind(), row.name())
                .forEach(text -> cells.add(inert(text)));
        LongStream.of(
                        at.line(),
                        row.count(),
                        row.bytes(),
                        row.references(),
                        row.faults(),
                        row.coldFaults(),
                        row.writeBacks())
                .forEach(number -> cells.add(Long.toString(number)));
        cells.add(entry.used() == null ? "" : BigDecimal.valueOf(entry.used()).toPlainString());
        if (run.isReal()) {
            cells.add(Long.toString(row.newMemoryFaults()));
        }
        return cells;
    }

    /** A spreadsheet runs a cell that starts like a formula, and in some locales it starts a cell at each semicolon. */
    private static String inert(String text) {
        return text.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])", "$1'");
    }

    /** Collapsed stacks: those that the run sampled or, with none, each line's class, method and line and the data that it used. */
    public static void writeCollapsed(Report report, Writer out) throws IOException {
        Map<String, Long> stacks = new TreeMap<>();
        if (!report.result().stacks().all().isEmpty()) {
            report.result()
                    .stacks()
                    .all()
                    .forEach(sampled -> stacks.merge(
                            joined(Stream.concat(
                                    Stream.of("sampled repeated faults"),
                                    sampled.frames().stream().map(Places::describe))),
                            sampled.faults(),
                            Long::sum));
        } else if (report.walks().stream().mapToLong(Walk::faults).sum()
                == report.result().total("faults")) {
            // The split by data is the replay's, so it is used only if that is the run over again.
            report.walks()
                    .forEach(walk -> stacks.merge(stack(walk.place, walk.data.label()), walk.faults(), Long::sum));
        } else {
            report.result().sites().forEach(line -> stacks.merge(stack(line.place()), line.faults(), Long::sum));
        }
        for (Map.Entry<String, Long> stack : stacks.entrySet()) {
            if (stack.getValue() > 0) {
                out.write(stack.getKey() + " " + stack.getValue() + "\n");
            }
        }
    }

    private static String stack(Place place, String... leaves) {
        return joined(Stream.concat(
                Stream.of(place.className(), place.method(), Places.fileAndLine(place)), Stream.of(leaves)));
    }

    private static String joined(Stream<String> frames) {
        return frames.map(frame -> frame.replaceAll("[;\\p{Cntrl}]", "_")).collect(Collectors.joining(";"));
    }
}
