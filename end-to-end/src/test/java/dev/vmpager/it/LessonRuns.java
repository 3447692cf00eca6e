package dev.vmpager.it;

import dev.vmpager.internal.lesson.Catalogue;
import java.nio.file.Path;
import java.util.List;

/** A lesson as {@code vmpager lesson} ran it from the jar: what that printed, and each variant's results. */
public record LessonRuns(String out, List<Run> variants) {
    public static LessonRuns of(Path folder, Class<?> lesson) {
        String name = lesson.getSimpleName();
        Run cli = Jvm.in(folder).cli("lesson", name, "--keep", name).assertSucceeded();
        return new LessonRuns(
                cli.out(),
                Catalogue.find(name).variants().stream()
                        .map(variant -> folder.resolve(name).resolve(variant.fileStem()))
                        .map(stem -> new Run(0, Running.read(Path.of(stem + ".txt")), "", Path.of(stem + ".json")))
                        .toList());
    }

    public Run before() {
        return variants.get(0);
    }

    public Run after() {
        return variants.get(variants.size() - 1);
    }

    /** A counter of each variant, in order. */
    public List<Long> totals(String key) {
        return variants.stream().map(run -> run.total(key)).toList();
    }

    /** A counter after, as a share of what it was before. */
    public double ratio(String key) {
        return (double) after().total(key) / before().total(key);
    }
}
