package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.load.StandardError;
import dev.vmpager.internal.options.Config;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.result.ResultJson;
import dev.vmpager.internal.result.RunResult;
import dev.vmpager.internal.result.Summary;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.WholeFile;
import dev.vmpager.internal.trace.TraceHeader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files that a run writes, which are checked or opened before it starts, and its summary. */
final class Outputs {
    final List<TraceRecorder> recorders = new ArrayList<>();

    private final Config config;
    private final List<Path> traces = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final List<Option> namedBy = new ArrayList<>();

    /** Throws a {@link BadInputException} if a file cannot be written. */
    Outputs(Config config) {
        this.config = config;
        check(Option.JSON, config.json());
        check(Option.TRACE, config.trace());
        check(Option.REDUCED_TRACE, config.reducedTrace());
        check(Option.PROFILE, config.profile());
        open(Option.TRACE, config.trace());
        open(Option.REDUCED_TRACE, config.reducedTrace());
    }

    private void check(Option option, @Nullable Path file) {
        if (file == null) {
            return;
        }
        if (files.contains(file)) {
            throw new BadInputException(option.key() + "=" + file + ": "
                    + namedBy.get(files.indexOf(file)).key() + "= names the same file");
        }
        files.add(file);
        namedBy.add(option);
        try {
            WholeFile.checkWritable(file);
        } catch (IOException e) {
            throw cannotWrite(option, file, e);
        }
    }

    private void open(Option option, @Nullable Path file) {
        if (file == null) {
            return;
        }
        RunResult.Settings settings = config.settings();
        TraceHeader header = new TraceHeader(settings.page(), settings.frames(), settings.policy(), settings.layout());
        try {
            OutputStream out = new FileOutputStream(file.toFile());
            recorders.add(
                    option == Option.TRACE
                            ? TraceRecorder.whole(out, header)
                            : config.trace() == null
                                    ? TraceRecorder.ofVisits(out, header)
                                    : TraceRecorder.reduced(out, header));
            traces.add(file);
        } catch (IOException e) {
            throw cannotWrite(option, file, e);
        }
    }

    private static BadInputException cannotWrite(Option option, Path file, IOException e) {
        return new BadInputException(
                option.key() + "=" + file + ": cannot write the file: " + BadInputException.reason(e), e);
    }

    void write(RunResult result) {
        for (int i = 0; i < traces.size(); i++) {
            if (recorders.get(i).failure() != null) {
                StandardError.say("the trace " + traces.get(i) + " is cut short: "
                        + recorders.get(i).failure());
            }
        }
        Path json = config.json();
        if (json != null) {
            try {
                WholeFile.write(json, out -> ResultJson.write(result, out));
            } catch (IOException e) {
                StandardError.say("could not write " + json + ": " + BadInputException.reason(e));
                StandardError.print(config.quiet() ? Summary.of(result) : ""); // so that the counts are not lost
            }
        }
        if (!config.quiet()) {
            StandardError.print(Summary.of(result));
        }
    }
}
