package programs.edge;

import static java.nio.charset.StandardCharsets.*;

import java.nio.charset.Charset;
import java.util.List;

/** Strings and builders made from large arrays and copied into them, in Latin-1 and UTF-16 form. */
public class StringsAndCharsets {
    public static void main(String[] args) {
        char[] latin = new char[20_000], wide = new char[20_000], target = new char[30_000];
        byte[] ascii = new byte[20_000];
        for (int i = 0; i < latin.length; i++) {
            latin[i] = (char) (32 + i * 7 % 220);
            wide[i] = (char) (i % 50 == 0 ? 0x3b1 + i % 17 : 'a' + i % 26);
            ascii[i] = (byte) (32 + i * 11 % 95);
        }
        String first = new String(latin), second = String.valueOf(wide, 100, 15_000);
        latin[0] = '!';
        System.out.println(
                "from chars " + describe(first) + " " + describe(second) + " starts " + (int) first.charAt(0));
        for (Charset charset : List.of(UTF_8, ISO_8859_1, US_ASCII, UTF_16LE)) {
            byte[] encoded = second.getBytes(charset), own = new byte[encoded.length];
            for (int i = 0; i < own.length; i++) own[i] = encoded[i];
            System.out.println(
                    charset + " " + describe(new String(own, charset)) + " " + describe(new String(ascii, charset)));
        }
        StringBuilder builder =
                new StringBuilder("x").append(latin).insert(5, wide, 10, 9_000).reverse();
        builder.getChars(0, 25_000, target, 3);
        first.getChars(10, 5_000, target, 25_005);
        System.out.println("builder " + describe(builder.toString()) + " into chars " + hash(target));

        long total = 0;
        for (int i = 0; i < 150_000; i++)
            total = total * 31 + slices(i % 3 == 0 ? wide : latin, ascii, target, i * 17 % 19_900);
        System.out.println("hot " + total + " " + hash(target));
        try {
            System.out.println(new String(latin, 19_999, 2));
        } catch (IndexOutOfBoundsException e) {
            System.out.println("out of range " + e);
        }
    }

    static int slices(char[] chars, byte[] bytes, char[] target, int at) {
        String text = new String(chars, at, 24), decoded = new String(bytes, at, 40, UTF_8);
        text.getChars(0, 24, target, at);
        decoded.getChars(0, 40, target, at + 5_000);
        return text.hashCode()
                + decoded.hashCode()
                + new StringBuilder().append(chars, at, 20).toString().hashCode();
    }

    static String describe(String text) {
        return text.length() + "/" + text.hashCode();
    }

    static long hash(char[] values) {
        long hash = values.length;
        for (char value : values) hash = hash * 31 + value;
        return hash;
    }
}
