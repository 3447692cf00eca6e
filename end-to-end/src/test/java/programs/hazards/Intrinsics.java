package programs.hazards;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Runs JDK intrinsics on small arrays until they are compiled, and on large ones all along. */
@SuppressWarnings("IntLongMath")
public class Intrinsics {
    public static void main(String[] args) throws Exception {
        byte[] large = Show.noise(4_200, 1);
        byte[] small = Arrays.copyOf(large, 96);
        int[] ints = new Random(2).ints(1_100).toArray();
        List<MessageDigest> digests = new ArrayList<>();
        for (String name : List.of("MD5", "SHA-1", "SHA-512", "SHA3-256")) {
            digests.add(MessageDigest.getInstance(name));
        }
        long total = 0;
        for (int i = 0; i < 30_000; i++) {
            boolean isLarge = i % 300 == 299;
            byte[] bytes = isLarge ? large : small;
            bytes[i % 96]++;
            total = total * 31 + encode(bytes) + sort(ints, isLarge ? 1_100 : 50);
            digests.get(i / 300 % digests.size()).update(bytes);
            total += i % 3 == 2 ? encrypt(bytes, i) : 0;
        }
        System.out.println("total " + total);
        digests.forEach(digest -> System.out.println(Arrays.hashCode(digest.digest())));
    }

    static long encode(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 3, bytes.length - 5);
        byte[] text = new byte[bytes.length / 3 * 4];
        Base64.getEncoder().encode(bytes, text);
        byte[] back = new byte[bytes.length];
        Base64.getDecoder().decode(text, back);
        char[] chars = new char[text.length];
        Charset latin = StandardCharsets.ISO_8859_1;
        StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(text), CharBuffer.wrap(chars), true);
        latin.newEncoder().encode(CharBuffer.wrap(chars, 1, 60), ByteBuffer.wrap(back), true);
        return crc.getValue() + Arrays.hashCode(back) + Arrays.hashCode(chars);
    }

    static long sort(int[] source, int length) {
        int[] ints = Arrays.copyOf(source, length);
        double[] doubles = new double[length];
        Arrays.setAll(doubles, i -> ints[i] / 3.0);
        Arrays.sort(ints);
        Arrays.sort(doubles);
        return Arrays.hashCode(ints) + Arrays.hashCode(doubles);
    }

    static final Cipher GCM = cipher("AES/GCM/NoPadding");
    static final Cipher CTR = cipher("AES/CTR/NoPadding");
    static final Cipher CHACHA = cipher("ChaCha20-Poly1305");

    static Cipher cipher(String name) {
        try {
            return Cipher.getInstance(name);
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    static long encrypt(byte[] bytes, int round) throws Exception {
        byte[] nonce = ByteBuffer.allocate(16).putInt(round).array();
        GCM.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[16], "AES"), new GCMParameterSpec(128, nonce));
        CTR.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[16], "AES"), new IvParameterSpec(nonce));
        CHACHA.init(
                Cipher.ENCRYPT_MODE, new SecretKeySpec(new byte[32], "ChaCha20"), new IvParameterSpec(nonce, 0, 12));
        byte[] sealed = new byte[bytes.length + 16];
        long hash = 0;
        for (Cipher cipher : List.of(GCM, CTR, CHACHA)) {
            cipher.doFinal(bytes, 0, bytes.length, sealed);
            hash = hash * 31 + Arrays.hashCode(sealed);
        }
        return hash;
    }
}
