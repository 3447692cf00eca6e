package programs.hazards;

import static programs.hazards.Show.attempt;

import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;

/** JNI code that takes arrays as arguments, from fields and from other arrays, and keeps one. See natives.c. */
public class OwnNatives implements Serializable {
    static int[] shared = Show.squares(3_000);

    static final List<int[]> ELSEWHERE = List.of(Show.squares(7_000));

    int[] own = Show.squares(4_000);

    static native long sumAndNegate(int[] values);

    static native long sumRows(int[][] rows);

    static native Object keep(Object values);

    static native void writeKept(int index, int value);

    synchronized native long sumFields();

    native long sumOfCallback();

    int[] callback() {
        return ELSEWHERE.get(0);
    }

    static native void fail(int[] values);

    public static native void missing(byte[] values);

    public static void main(String[] args) {
        System.load(args[0]);
        int[] values = Show.squares(5_000);
        System.out.println("argument " + sumAndNegate(values) + " " + values[4_999]);
        int[][] rows = {Show.squares(2_000), new int[3_000]};
        int[] first = rows[0];
        System.out.println("rows " + sumRows(rows) + " " + (rows[0] == first));
        int[] kept = new int[6_000];
        System.out.println("kept " + (keep(kept) == kept));
        writeKept(5_999, 42);
        System.out.println("written later " + kept[5_999]);
        OwnNatives it = new OwnNatives();
        int[] own = it.own;
        System.out.println("fields " + it.sumFields() + " " + (it.own == own));
        System.out.println("callback " + it.sumOfCallback() + " " + (it.callback() == ELSEWHERE.get(0)));
        attempt("throws", () -> {
            fail(values);
            return 0;
        });
        attempt("unlinked", () -> {
            missing(null);
            return 0;
        });
        System.out.println(Stream.of(OwnNatives.class.getDeclaredMethods())
                .map(Method::toString)
                .sorted()
                .toList());
        System.out.println("uid " + ObjectStreamClass.lookup(OwnNatives.class).getSerialVersionUID());
    }
}
