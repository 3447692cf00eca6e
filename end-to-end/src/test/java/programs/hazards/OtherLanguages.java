package programs.hazards;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import java.util.HashMap;
import java.util.Map;
import kotlin.collections.ArraysKt;
import kotlin.sequences.SequencesKt;
import kotlin.text.StringsKt;

/** Code that the Groovy and Kotlin compilers produced, working on large arrays. */
public class OtherLanguages {
    static final String SCRIPT = """
        class Base { def tag; Base(Integer n) { tag = n }; Base(String s) { tag = s } }
        class Derived extends Base implements Cloneable {
          long[] cells = new long[2000]
          Derived(x) { super(x) }
          Derived clone() { super.clone() }
        }
        @groovy.transform.CompileStatic
        static long quick(int[] a) { long s = 0; for (int v : a) s += v; s }
        def d = new Derived(3)
        d.cells[1999] = shared[4000]
        def copy = shared.clone()
        System.arraycopy(shared, 10, copy, 0, 3000)
        shared[-1] = copy.length
        [new Derived('a').tag, d.clone().cells.sum(), quick(copy), shared.collect { it % 7 }.sum(), shared == copy,
         java.lang.reflect.Array.getLength(shared), (shared as List).size(), shared[5..7]].toString()
        """;

    public static void main(String[] args) {
        int[] shared = Show.squares(5_000);
        System.out.println(
                "groovy " + new GroovyShell(new Binding(new HashMap<>(Map.of("shared", shared)))).evaluate(SCRIPT));
        ArraysKt.reverse(shared);
        int[] longer = ArraysKt.plus(shared, ArraysKt.reversedArray(shared));
        ArraysKt.sortDescending(longer);
        System.out.println("kotlin " + ArraysKt.sum(longer) + " " + ArraysKt.indexOf(longer, 49) + " "
                + SequencesKt.toList(SequencesKt.windowed(ArraysKt.asSequence(shared), 3, 999, true)));
        System.out.println(
                "text " + StringsKt.decodeToString(Show.noise(9_000, 1)).hashCode());
    }
}
