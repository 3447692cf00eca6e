package dev.vmpager.internal.cli.simulate;

import com.google.gson.GsonBuilder;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice between text for people, JSON and CSV, and the writing of the last two. */
final class OutputOptions {
    static final int SCHEMA = 1;

    @Option(names = "--json", order = 90, description = "Print JSON.")
    boolean json;

    @Option(names = "--csv", order = 91, description = "Print CSV.")
    boolean csv;

    void check() {
        if (json && csv) {
            throw new BadInputException("give --json or --csv, not both");
        }
    }

    static void printJson(Map<String, ?> document, PrintWriter out) {
        new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .create()
                .toJson(document, out);
        out.println();
    }

    /** Prints rows that all have the same keys, which become the header. */
    static void printCsv(Stream<Map<String, @Nullable Object>> rows, PrintWriter out) throws IOException {
        CsvWriter writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        Iterator<Map<String, @Nullable Object>> each = rows.iterator();
        for (boolean first = true; each.hasNext(); first = false) {
            Map<String, @Nullable Object> row = each.next();
            if (first) {
                writer.writeRecord(row.keySet());
            }
            writer.writeRecord(row.values().stream().map(OutputOptions::cell).toList());
        }
        writer.flush();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        // A spreadsheet would run text that starts like a formula.
        return value instanceof String text && text.matches("(?s)[=+@\t\r-].*")
                ? "'" + text
                : Objects.toString(value, "");
    }
}
