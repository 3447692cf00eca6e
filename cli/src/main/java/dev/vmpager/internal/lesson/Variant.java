package dev.vmpager.internal.lesson;

import dev.vmpager.internal.options.Option;
import dev.vmpager.internal.options.OptionText;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One of the runs that a lesson compares.
 *
 * @param command the {@code vmpager run} command that runs the lesson's source file this way
 */
public record Variant(String label, String command) {
    private static final String JAVA_ARGUMENTS = " -- ";

    public Map<Option, String> options() {
        String flags = command.substring("vmpager run".length(), command.indexOf(JAVA_ARGUMENTS));
        return OptionText.parse(
                flags.replace(",", ",,").replace(" --", " ,").replaceAll(",([\\w-]+) +(?=[^, ])", ",$1="));
    }

    public List<String> javaArguments() {
        return List.of(command.substring(command.indexOf(JAVA_ARGUMENTS) + JAVA_ARGUMENTS.length())
                .split(" +"));
    }

    /** The label as the stem of a file's name. */
    public String fileStem() {
        return label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    }
}
