package dev.vmpager.internal.cli.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.formats.Format;
import dev.vmpager.internal.formats.ReadOptions;
import dev.vmpager.internal.text.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which trace to read, and whatever its contents cannot say. */
final class TraceOptions {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "TRACE",
            description = "A trace in any known format, plain, .gz or .zst; - for standard input.")
    private @Nullable String file;

    @Option(
            names = "--refs",
            order = 0,
            paramLabel = "STRING",
            description = "The references themselves, such as \"7 0 1 2w\" or \"a b cw\"; w marks a write.")
    private @Nullable String references;

    @Option(
            names = "--page",
            order = 10,
            paramLabel = "SIZE",
            description = "The page size, for a trace of addresses. Default: the one recorded, or 4k.")
    private List<String> pages = new ArrayList<>();

    @Option(
            names = "--format",
            order = 60,
            paramLabel = "NAME",
            description = "vmpager, pages, address-mode, load-store, lackey, oracle or csv. Default: detected.")
    private @Nullable String format;

    @Option(names = "--addresses", order = 61, description = "Plain numbers are byte addresses, not page numbers.")
    private boolean addresses;

    @Option(names = "--hex", order = 62, description = "Plain numbers are hexadecimal, even without 0x.")
    private boolean hex;

    @Option(
            names = "--column",
            order = 63,
            paramLabel = "NAME",
            description = "The CSV column that holds the pages, by name or counted from 1.")
    private String column = "";

    @Option(
            names = "--mode-column",
            order = 64,
            paramLabel = "NAME",
            description = "The CSV column that says R or W, or none.")
    private String modeColumn = "";

    @Option(names = "--data-only", order = 65, description = "Leave out the instruction fetches of a lackey trace.")
    private boolean dataOnly;

    /** The trace's file, unless the references come from elsewhere. */
    List<Path> files() {
        return file == null || file.equals("-") ? List.of() : List.of(Path.of(file));
    }

    /** Opens the trace for any number of page sizes. */
    OpenTrace open(PrintWriter err) {
        return open(pageSizes(), err);
    }

    OpenTrace openForOnePageSize(PrintWriter err) {
        if (pageSizes().size() > 1) {
            throw new BadInputException("this command takes one page size; simulate compares several");
        }
        return open(err);
    }

    private OpenTrace open(List<Integer> pageSizes, PrintWriter err) {
        if ((file == null) == (references == null)) {
            throw new BadInputException(
                    file == null
                            ? "no references: give a trace file, - for standard input, or --refs \"7 0 1 2w\""
                            : "give a trace file or --refs, not both; the references need quotes around them");
        }
        return open(file, pageSizes, err);
    }

    /** Opens a further trace with the same options. */
    OpenTrace openAnother(String name, PrintWriter err) {
        return open(name, pageSizes(), err);
    }

    private OpenTrace open(@Nullable String file, List<Integer> pageSizes, PrintWriter err) {
        Format given = format == null ? null : Values.option("--format", format, Format::named);
        ReadOptions options = new ReadOptions(
                given == null && file == null ? Format.PAGES : given, addresses, hex, column, modeColumn, dataOnly);
        if (file == null) {
            byte[] text = requireNonNull(references).getBytes(UTF_8);
            return new OpenTrace("--refs", new ByteArrayInputStream(text), options, pageSizes, err);
        }
        return file.equals("-")
                ? new OpenTrace("standard input", System.in, options, pageSizes, err)
                : new OpenTrace(file, stream(file), options, pageSizes, err);
    }

    private static InputStream stream(String file) {
        try {
            return new FileInputStream(file);
        } catch (IOException e) {
            File path = new File(file);
            throw new BadInputException(
                    file + ": "
                            + (path.isDirectory()
                                    ? "it is a folder"
                                    : path.exists() ? "cannot read it" : "no such file"),
                    e);
        }
    }

    private List<Integer> pageSizes() {
        if (pages.isEmpty()) {
            return List.of();
        }
        return Values.option(
                "--page",
                String.join(",", pages),
                list -> Values.sizes(list).stream().map(TraceOptions::pageSize).toList());
    }

    /** Exercises use pages far smaller than a live run allows, and real systems larger ones. */
    private static int pageSize(long size) {
        if (Long.bitCount(size) != 1 || size > 1 << 30) {
            throw new BadInputException("a page size must be a power of two, up to 1 GiB");
        }
        return (int) size;
    }
}
