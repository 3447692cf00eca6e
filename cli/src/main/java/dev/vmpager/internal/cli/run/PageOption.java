package dev.vmpager.internal.cli.run;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where the commands that always write a report put it. */
final class PageOption {
    @Option(names = "--html", paramLabel = "FILE", description = "The report. Default: vmpager-report.html.")
    Path html = Path.of("vmpager-report.html");
}
