package dev.vmpager.internal.report;

import dev.vmpager.internal.lesson.Catalogue;
import dev.vmpager.internal.result.Places;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.text.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds source files at any depth of the folders that the user named. A name in a result never leads outside them. */
public final class SourceFolders {
    private static final long MAX_FILE_BYTES = 8 << 20;
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([^\\s;]+)");

    private final Map<String, List<Path>> byName = new HashMap<>();
    private final boolean given;

    /** Indexes folders or single files, or throws {@link BadInputException}. */
    public SourceFolders(List<Path> roots) {
        given = !roots.isEmpty();
        for (Path root : roots) {
            try {
                index(root.toRealPath());
            } catch (IOException e) {
                throw new BadInputException("--sources " + root + ": " + BadInputException.reason(e), e);
            }
        }
    }

    private void index(Path root) throws IOException {
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean hidden =
                        !folder.equals(root) && folder.getFileName().toString().startsWith(".");
                return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && attributes.size() <= MAX_FILE_BYTES) {
                    byName.computeIfAbsent(file.getFileName().toString(), name -> new ArrayList<>())
                            .add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                return file.equals(root) ? super.visitFileFailed(file, e) : FileVisitResult.CONTINUE;
            }
        });
    }

    boolean wereGiven() {
        return given;
    }

    /** The text of the file with this name that declares this package. A lesson's comes from the jar. */
    Optional<String> textOf(Place place) {
        return Catalogue.sourceOf(place.className())
                .or(() -> byName.getOrDefault(place.file(), List.of()).stream()
                        .sorted(Comparator.comparingInt(Path::getNameCount).thenComparing(Path::toString))
                        .flatMap(file -> read(file).stream())
                        .filter(text -> packageOf(text).equals(Places.packageOf(place)))
                        .findFirst());
    }

    private static String packageOf(String text) {
        Matcher declaration = PACKAGE.matcher(text);
        return declaration.find() ? declaration.group(1) : "";
    }

    private static Optional<String> read(Path file) {
        try {
            return Optional.of(new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\uFEFF", ""));
        } catch (IOException e) {
            return Optional.empty(); // the report then says that this source was not found
        }
    }
}
