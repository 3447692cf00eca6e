package programs.edge;

import java.net.*;
import java.nio.file.*;
import java.util.function.ToLongFunction;
import javax.tools.ToolProvider;

/** Compiles and runs a method that is too close to the 64 KB limit to grow, and shares arrays with it. */
@SuppressWarnings("StringConcatToTextBlock")
public class HugeMethod {
    static final int STATEMENTS = 4_330; // 15 bytes of code each

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Exception {
        StringBuilder source =
                new StringBuilder("public class Huge implements java.util.function.ToLongFunction<int[]> {\n"
                        + "int step = 3;\npublic long applyAsLong(int[] a) {\nint[] b = new int[9000];\n");
        for (int i = 0; i < STATEMENTS; i++)
            source.append(i % 2 == 0 ? "b[" : "a[")
                    .append(200 + i * 2)
                    .append(i % 2 == 0 ? "] = a[" : "] = b[")
                    .append(198 + i * 2)
                    .append("] + step;\n");
        source.append("return a.length + b.length + sum(b);\n}\n"
                + "static long sum(int[] b) { long sum = 0; for (int value : b) sum += value; return sum; }\n}\n");
        Path dir = Files.createTempDirectory("huge"), file = Files.writeString(dir.resolve("Huge.java"), source);
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-g:none", "-proc:none", "-cp", dir.toString(), file.toString());
        System.out.println(
                "compiled " + status + " near the limit " + (Files.size(dir.resolve("Huge.class")) > 65_000));

        int[] shared = new int[9_000];
        for (int i = 0; i < shared.length; i++) shared[i] = i * 7;
        try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()})) {
            ToLongFunction<int[]> huge = (ToLongFunction<int[]>)
                    loader.loadClass("Huge").getConstructor().newInstance();
            for (int round = 0; round < 3; round++) {
                shared[198] += 1_000;
                long result = huge.applyAsLong(shared), hash = 0;
                for (int value : shared) hash = hash * 31 + value;
                System.out.println("round " + round + " result " + result + " shared " + hash);
            }
        }
        for (Path path : new Path[] {file, dir.resolve("Huge.class"), dir}) Files.delete(path);
    }
}
