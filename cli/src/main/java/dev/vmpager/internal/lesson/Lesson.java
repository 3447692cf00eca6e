package dev.vmpager.internal.lesson;

import dev.vmpager.internal.paging.tables.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A lesson, as the comments of its source file declare it; docs/development.md gives the form.
 *
 * @param name the class's simple name
 * @param variants the before first, and the after last
 * @param compared the keys of the totals to show
 */
public record Lesson(
        int number,
        String name,
        String source,
        String title,
        List<String> paragraphs,
        List<String> questions,
        List<Variant> variants,
        List<String> compared) {

    static final String PACKAGE = "dev.vmpager.lessons";

    private static final Pattern JAVADOC = Pattern.compile("^/\\*\\*(.*?)\\*/", Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern VARIANT = Pattern.compile("(?m)^// ([^:\\n]+): +(vmpager run.* -- .*)$");
    private static final Pattern COMPARED = Pattern.compile("(?m)^// compare: +(.+)$");
    private static final List<String> USUALLY_COMPARED = List.of("references", "faults", "coldFaults", "writeBacks");

    static Lesson parse(int number, String name, String source) {
        Matcher javadoc = JAVADOC.matcher(source);
        List<Variant> variants = VARIANT.matcher(source)
                .results()
                .map(line -> new Variant(line.group(1), line.group(2).strip()))
                .toList();
        if (!javadoc.find() || variants.size() < 2) {
            throw new IllegalStateException(name + ".java needs a class comment and at least two runs");
        }
        List<String> text =
                Stream.of(javadoc.group(1).split("<p>")).map(Lesson::plain).toList();
        List<String> body = text.subList(1, text.size());
        Matcher compared = COMPARED.matcher(source);
        return new Lesson(
                number,
                name,
                source,
                text.get(0).replaceFirst("\\.$", ""),
                body.stream().filter(paragraph -> !paragraph.endsWith("?")).toList(),
                body.stream().filter(paragraph -> paragraph.endsWith("?")).toList(),
                variants,
                compared.find() ? List.of(compared.group(1).strip().split("[ ,]+")) : USUALLY_COMPARED);
    }

    private static String plain(String javadoc) {
        return javadoc.replaceAll("(?m)^ *\\*", "")
                .replaceAll("\\s+", " ")
                .replaceAll("\\{@(?:code|link) ([^}]*)}", "$1")
                .strip();
    }

    /** Whether it is about the pager or the JVM, so that the program's access pattern is no fault to advise on. */
    public boolean isAboutAMechanism() {
        return Stream.of(Counter.values())
                .filter(counter -> !counter.isCore())
                .map(Counter::key)
                .anyMatch(compared::contains);
    }

    public String fileName() {
        return name + ".java";
    }

    /** The source with no package, so that it runs from any folder. Its lines keep their numbers. */
    public String exported() {
        return source.replace(
                "package " + PACKAGE + ";", "// vmpager lesson " + number + ". Edit it, and run it again.");
    }

    /** A variant's arguments to java, with the compiled class in {@code classPath} standing for the source file. */
    public List<String> compiledArguments(Variant variant, String classPath) {
        // The optimising compiler would not repay its work in so short a run, and counts do not depend on it.
        List<String> arguments = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-cp", classPath));
        for (String argument : variant.javaArguments()) {
            arguments.add(argument.equals(fileName()) ? PACKAGE + "." + name : argument);
        }
        return arguments;
    }
}
