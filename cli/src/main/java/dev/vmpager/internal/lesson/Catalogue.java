package dev.vmpager.internal.lesson;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The lessons in the jar, numbered by their place in {@code catalogue.txt}. */
public final class Catalogue {
    private Catalogue() {}

    public static List<Lesson> all() {
        return IntStream.rangeClosed(1, names().size())
                .mapToObj(Catalogue::load)
                .toList();
    }

    /** The lesson with this number or class name, or a {@link BadInputException}. */
    public static Lesson find(String numberOrName) {
        List<String> names = names();
        for (int number = 1; number <= names.size(); number++) {
            if (numberOrName.equals(Integer.toString(number)) || numberOrName.equalsIgnoreCase(names.get(number - 1))) {
                return load(number);
            }
        }
        List<String> lowerCase =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        throw new BadInputException(
                "there is no lesson \"" + numberOrName + "\"" + Spelling.suggestion(numberOrName, lowerCase)
                        + " vmpager lesson lists them, 1 to " + names.size() + ".");
    }

    /** The source of a class, if that class is a lesson's. */
    public static Optional<String> sourceOf(String className) {
        return names().stream()
                .filter(name -> (className + "$").startsWith(Lesson.PACKAGE + "." + name + "$"))
                .findFirst()
                .map(name -> resource(name + ".java"));
    }

    private static Lesson load(int number) {
        String name = names().get(number - 1);
        return Lesson.parse(number, name, resource(name + ".java"));
    }

    private static List<String> names() {
        return resource("catalogue.txt").lines().filter(line -> !line.isBlank()).toList();
    }

    private static String resource(String name) {
        try (InputStream in =
                Catalogue.class.getResourceAsStream("/" + Lesson.PACKAGE.replace('.', '/') + "/" + name)) {
            if (in == null) {
                throw new IllegalStateException("the jar lacks the lessons' " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
