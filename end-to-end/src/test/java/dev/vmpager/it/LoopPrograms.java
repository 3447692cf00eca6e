package dev.vmpager.it;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a program of random loops, nested or not, with branches, exits and exceptions, over every kind of data that the model has. */
final class LoopPrograms {
    private static final List<String> ARRAYS = List.of(
            "bytes",
            "chars",
            "shorts",
            "ints",
            "longs",
            "floats",
            "doubles",
            "small",
            "rows[i % 9]",
            "rows[2]",
            "mixed[i / 40 % 3]",
            "mixed[i % 2]",
            "table[i % 70]");
    private static final List<String> INDEXES = List.of("i", "i", "i", "n - 1 - i", "i * 37 % n", "i / 50", "3");
    private static final List<String> FIELDS = List.of(
            "count", "total", "self.wide", "self.narrow", "nodes[i % 70].narrow", "node.wide", "self.next.narrow");

    private final Random random;

    private LoopPrograms(long seed) {
        random = new Random(seed);
    }

    static String source(long seed, int loops) {
        LoopPrograms writer = new LoopPrograms(seed);
        return """
                public class Loops {
                    static final int n = 600;
                    static byte[] bytes = new byte[n];
                    static char[] chars = new char[n];
                    static short[] shorts = new short[n];
                    static int[] ints = new int[n];
                    static long[] longs = new long[n];
                    static float[] floats = new float[n];
                    static double[] doubles = new double[n];
                    static boolean[] flags = new boolean[n];
                    static int[] small = new int[40];
                    static long[][] rows = new long[9][n];
                    static int[][] mixed = {ints, new int[n], small};
                    static int[][] table = new int[70][40];
                    static Loops[] nodes = new Loops[70];
                    static int count;
                    static long total;
                    long wide;
                    short narrow;
                    Loops next = this;

                    Loops(int size) {
                        for (int i = 0; i < size; i++) wide += ints[i];
                    }

                %s
                    public static void main(String[] args) throws Exception {
                        for (int i = 0; i < nodes.length; i++) nodes[i] = new Loops(i);
                        for (int i = 0; i < nodes.length - 1; i++) nodes[i].next = nodes[i + 1];
                        long hash = 0;
                        for (int round = 0; round < 12; round++) {
                            Loops.class.getDeclaredField("narrow").setShort(nodes[round], (short) round);
                %s
                        }
                        System.out.println(hash + " " + count + " " + total);
                    }
                }
                """.formatted(
                        IntStream.range(0, loops).mapToObj(writer::method).collect(Collectors.joining()),
                        IntStream.range(0, loops)
                                .mapToObj(number -> """
                                try { hash = hash * 31 + loop%d(nodes[round], round); }
                                catch (RuntimeException e) { hash += e.getMessage().hashCode(); }
                                """.formatted(number))
                                .collect(Collectors.joining()));
    }

    private String method(int number) {
        String body = IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(unused -> statement())
                .collect(Collectors.joining("\n"));
        String loop = pick(List.of(
                        "for (; i < n; i++) {%s}",
                        "for (; i < round * 3; i++) {%s}",
                        "do {%s} while (++i < n);",
                        "while (i < 99) {i++; sum += ints[i];} while (++i < n) {%s}",
                        "try { for (; i < n; i++) {%s} } catch (IndexOutOfBoundsException e) { sum += ints[i]; }",
                        "try { for (; i < n; i++) {%s} } finally { total += longs[7]; }",
                        "for (int j = 0; j < 3; j++) for (i = j; i < n; i++) {%s}",
                        "outer: for (int j = 0; j < 12; j++) { for (i = j; i < n; i += 7) {"
                                + " if (i > 400 + j * 20) continue outer; if (j > round && i > 90) break outer; %s} longs[j] += sum; }",
                        "for (int j = 0; j < 70; j++) { int[] row = table[j]; int[] other = mixed[j %% 3]; for (int k = 0; k < other.length / 13; k++) row[k %% 40] += other[k]; for (i = j; i < j + 5; i++) {%s} }",
                        "synchronized (self) { for (; i < n; i++) {%s} }"))
                .formatted(body);
        return """
                static long loop%d(Loops self, int round) {
                    long sum = 0;
                    int i = 0;
                    Loops node = self;
                    %s
                    return sum + self.narrow;
                }
                """.formatted(number, loop);
    }

    private String statement() {
        return switch (random.nextInt(15)) {
            case 0, 1, 2 -> "sum += " + place() + " + " + place() + ";";
            case 3, 4, 5 -> place() + " += Math.abs(sum % 100) + i;";
            case 6 -> "if (flags[i] ^= i % 3 == 0) continue;";
            case 7 -> "if (i > 300 + round && " + place() + " != -1) break;";
            case 8 -> "if (i == 500 - round) return (long) " + place() + ";";
            case 9 -> "sum += 1000 / (400 + round - i);";
            case 10 -> "node = i == 350 && round > 8 ? null : node.next; sum += node.narrow;";
            case 11 ->
                "switch (i % 4) { case 0: sum += " + place() + "; case 1: continue; case 2: sum--; break; default: }";
            case 12 -> "nodes[i % 70] = nodes[i % 70];";
            case 13 -> "{ int[] moved = table[i % 70]; table[i % 70] = table[round]; table[round] = moved; }";
            default -> "sum += ints[i + round * 10];";
        };
    }

    private String place() {
        String array = pick(ARRAYS);
        return random.nextInt(3) == 0
                ? pick(FIELDS)
                : array + "[(" + pick(INDEXES) + ")" + (array.matches("(small|mixed|table).*") ? " % 40" : "") + "]";
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
