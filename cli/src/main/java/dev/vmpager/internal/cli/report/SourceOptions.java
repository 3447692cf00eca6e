package dev.vmpager.internal.cli.report;

import dev.vmpager.internal.report.SourceFolders;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Where a report finds the program's source. */
public final class SourceOptions {
    @Option(
            names = "--sources",
            order = 91,
            paramLabel = "DIRS",
            description = "Show source text in the report, from anywhere below these folders, separated as in a class"
                    + " path.")
    private List<String> given = new ArrayList<>();

    public boolean isGiven() {
        return !given.isEmpty();
    }

    /** The folders that were given, and any source file among java's arguments. */
    public SourceFolders folders(List<String> javaArguments) {
        Stream<String> launched =
                javaArguments.stream().filter(name -> name.endsWith(".java") && new File(name).isFile());
        return new SourceFolders(Stream.concat(
                        given.stream().flatMap(paths -> Stream.of(paths.split(File.pathSeparator, -1))), launched)
                .filter(path -> !path.isEmpty())
                .map(Path::of)
                .toList());
    }
}
