package dev.vmpager.internal.cli.run;

import dev.vmpager.internal.options.ChildFiles;
import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.OptionText;
import dev.vmpager.internal.saved.ResultFile;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result and the trace of the JVM with this process id. */
record JvmFiles(String pid, Path json, Path trace) {
    /** Where the JVM that a command starts puts them. */
    static JvmFiles of(Map<Option, String> options, String pid) {
        return new JvmFiles(pid, path(options, Option.JSON, pid), path(options, Option.TRACE, pid));
    }

    /** Where a JVM that has inherited the options puts them. */
    static JvmFiles ofChild(Map<Option, String> options, String pid) {
        return of(OptionText.parse(ChildFiles.optionsFrom(OptionText.format(options))), pid);
    }

    private static Path path(Map<Option, String> options, Option option, String pid) {
        String name = options.getOrDefault(option, "").strip().replace("%p", pid);
        return Path.of(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
    }

    /** Those of every child that has a result beside its parent's, from this run or an earlier one. */
    static List<JvmFiles> ofChildren(Map<Option, String> options) throws IOException {
        Path anyChild = ofChild(options, "%p").json().toAbsolutePath();
        String name = String.valueOf(anyChild.getFileName());
        List<JvmFiles> children = new ArrayList<>();
        Path folder = anyChild.getParent();
        if (folder == null || !name.contains("%p") || !Files.isDirectory(folder)) {
            return children;
        }
        Pattern pattern = Pattern.compile(Pattern.quote(name).replace("%p", "\\E(\\d+)\\Q"));
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                Matcher matcher = pattern.matcher(String.valueOf(file.getFileName()));
                if (matcher.matches()) {
                    children.add(ofChild(options, matcher.group(1)));
                }
            }
        }
        return children;
    }

    List<Path> both() {
        return List.of(json, trace);
    }

    /** When the result was written, or null if there is none. */
    @Nullable
    FileTime written() throws IOException {
        return Files.exists(json) ? Files.getLastModifiedTime(json) : null;
    }

    /** Is 0 if the result cannot be read. */
    long references() {
        try {
            return ResultFile.read(json).total("references");
        } catch (BadInputException e) {
            return 0;
        }
    }

    void moveTo(JvmFiles other) throws IOException {
        Files.move(json, other.json, StandardCopyOption.REPLACE_EXISTING);
        if (Files.exists(trace)) {
            Files.move(trace, other.trace, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
