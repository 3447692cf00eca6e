package programs.real;

import java.io.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Compiles generated sources with the Eclipse compiler, then loads and runs the result. */
@SuppressWarnings("DefaultCharset")
public class EcjCompile {
    static final int UNITS = 12, METHODS = 25;

    public static void main(String[] args) throws Exception {
        Path dir = Files.createTempDirectory("ecj");
        Random random = new Random(7);
        for (int unit = 0; unit < UNITS; unit++)
            Files.writeString(dir.resolve("Unit" + unit + ".java"), source(unit, random));
        PrintWriter log = new PrintWriter(System.err, true);
        String[] options = {"-17", "-g", "-nowarn", "-proc:none", "-d", dir.toString(), dir.toString()};
        System.out.println("compiled " + BatchCompiler.compile(options, log, log, null));
        try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()})) {
            System.out.println("result "
                    + loader.loadClass("Unit" + (UNITS - 1)).getMethod("run").invoke(null));
        }
        long size = 0, hash = 0;
        try (Stream<Path> files = Files.list(dir)) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().endsWith(".class")) {
                    size += Files.size(file);
                    hash = hash * 31 + Arrays.hashCode(Files.readAllBytes(file));
                }
                Files.delete(file);
            }
        }
        Files.delete(dir);
        System.out.println("class bytes " + size + " hash " + hash);
    }

    static String source(int unit, Random random) {
        StringBuilder methods = new StringBuilder(), calls = new StringBuilder();
        for (int m = 0; m < METHODS; m++) {
            methods.append("""
                long step%s(long x) {
                    List<Integer> seen = new ArrayList<>();
                    for (int i = %s; i < table.length; i += 97) seen.add(table[i] += (int) x ^ i);
                    for (int value : seen) x += switch (value & 3) { case 0 -> value * %sL; case 1 -> -value; default -> 1; };
                    return x;
                }
                """.formatted(m, random.nextInt(97), random.nextInt(1000)));
            calls.append("x = unit.step").append(m).append("(x);\n");
        }
        return """
            import java.util.*;
            public class Unit%1$s {
                final int[] table = new int[4000];
                %2$s
                public static long run() { Unit%1$s unit = new Unit%1$s(); long x = %3$s; %4$s return x; }
            }
            """.formatted(unit, methods, unit == 0 ? "1" : "Unit" + (unit - 1) + ".run()", calls);
    }
}
