package programs.hazards;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Has the JVM verify every class of a jar or of a JDK module, and prints those that fail. */
@SuppressWarnings("ReturnValueIgnored")
public class LinkAll {
    public static void main(String[] args) throws Exception {
        Path root = args[0].endsWith(".jar")
                ? FileSystems.newFileSystem(Path.of(args[0])).getPath("/")
                : FileSystems.getFileSystem(java.net.URI.create("jrt:/")).getPath("/modules", args[0]);
        int linked = 0;
        try (Stream<Path> files = Files.walk(root)) {
            for (String file :
                    files.map(path -> root.relativize(path).toString()).sorted().toList()) {
                if (!file.endsWith(".class") || file.contains("-")) {
                    continue;
                }
                try {
                    // Listing a class's constructors links it, and so verifies it, without initialising it.
                    Class.forName(
                                    file.replace('/', '.').replaceFirst("\\.class$", ""),
                                    false,
                                    LinkAll.class.getClassLoader())
                            .getConstructors();
                    linked++;
                } catch (LinkageError e) {
                    System.out.println(
                            file + " " + (e instanceof NoClassDefFoundError ? "needs an optional library" : e));
                }
            }
        }
        System.out.println("linked " + linked);
    }
}
