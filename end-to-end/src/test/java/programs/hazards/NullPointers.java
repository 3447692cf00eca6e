package programs.hazards;

import static programs.hazards.Show.attempt;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Every shape of expression that the JVM's messages for null pointers describe, and exceptions from the JDK. */
public class NullPointers {
    static int[] table;
    static int[] indexes = new int[5_000];

    NullPointers next = this;
    long[] longs;
    byte[][] rows = new byte[4][];
    String[] names = new String[4];

    static double[] none(String text, StringBuilder builder, int[] more, Object[] rest) {
        return null;
    }

    int parameter(long wide, short[] values, char[] replaced) {
        replaced = values == null ? replaced : null;
        return values == null ? values[0] : replaced[0];
    }

    public static void main(String[] args) {
        NullPointers it = new NullPointers();
        int[] big = new int[5_000];
        byte[] bytes = new byte[5_000];
        attempt("static", () -> table[0]);
        attempt("field", () -> it.longs[0] = 1);
        attempt("compound", () -> it.longs[0]++);
        attempt("deep", () -> it.next.next.next.next.next.next.longs[0]);
        attempt("call", () -> none("", null, null, null)[0]);
        attempt("row", () -> it.rows[2][0]);
        attempt("row by element", () -> it.rows[big[indexes[300]]][0] = 1);
        attempt("row by sum", () -> it.rows[big[0] + 1][0]);
        attempt("cast", () -> ((float[]) (Object) table)[0]);
        attempt("constant", () -> ((boolean[]) null)[0] = true);
        attempt("either", () -> (args.length == 0 ? table : big)[0]);
        attempt("parameter", () -> it.parameter(0, null, null));
        attempt("assigned parameter", () -> it.parameter(0, new short[1], null));
        attempt("int index", () -> it.names[big[indexes[4_000]]].length());
        attempt("byte index", () -> it.names[bytes[1]].length());
        attempt("length index", () -> it.names[args.length].length());
        attempt("either index", () -> it.names[args.length > 0 ? 1 : big[2]].length());
        attempt("call index", () -> it.names[Array.getInt(big, 3)].length());
        attempt("cloned", () -> it.names.clone()[0].length());
        attempt("wide field", () -> it.next.next.longs.length);
        attempt("JDK length", () -> Arrays.stream(table).sum());
        attempt("JDK load", () -> new java.awt.image.DataBufferInt(table, 1).getElem(0));
        attempt("fill null", () -> fill(table, 0, 1));
        attempt("fill backwards", () -> fill(big, 9, 2));
        attempt("fill past end", () -> fill(big, 0, 5_001));
        attempt("fill wrong type", () -> {
            Arrays.fill((Object[]) it.names, (Object) 1);
            return 0;
        });
        attempt("copyOf null", () -> Arrays.copyOf(table, 1));
        attempt("copyOf negative", () -> Arrays.copyOf(big, -1));
        attempt("range backwards", () -> Arrays.copyOfRange(big, 9, 2));
        attempt("range past end", () -> Arrays.copyOfRange(big, 5_001, 5_002));
        attempt("range before start", () -> Arrays.copyOfRange(big, -1, 2));
        attempt("nested negative", () -> new int[0][-3]);
        attempt("newInstance negative", () -> Array.newInstance(int.class, 2, -1));
        attempt("newInstance void", () -> Array.newInstance(void.class, 1));
        attempt("reflective load", () -> Array.getLong(big, 5_000));
        attempt("reflective type", () -> Array.getByte(big, 0));
        attempt("buffer", () -> ByteBuffer.wrap(bytes).getLong(4_999));
        attempt("collection", () -> new ArrayList<>(List.of(1)).get(2));
        attempt("string", () -> new String(bytes, 4_999, 2, StandardCharsets.UTF_8));
    }

    static int fill(int[] values, int from, int to) {
        Arrays.fill(values, from, to, 1);
        return 0;
    }
}
