package dev.vmpager.internal.agent.cache;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Writes numbers, byte arrays and strings. A string is spelled out only the first time. */
final class CacheOutput {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Map<String, Integer> strings = new HashMap<>();

    void number(int value) {
        out.writeBytes(new byte[] {(byte) (value >> 24), (byte) (value >> 16), (byte) (value >> 8), (byte) value});
    }

    void bytes(byte[] value) {
        number(value.length);
        out.writeBytes(value);
    }

    void string(String value) {
        Integer known = strings.putIfAbsent(value, strings.size());
        number(known != null ? known : strings.size() - 1);
        if (known == null) {
            bytes(value.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Everything written, followed by its checksum. */
    byte[] finish() {
        number((int) JdkRewrites.checksumOf(out.toByteArray(), out.size()));
        return out.toByteArray();
    }

    static boolean isWhole(byte[] file) {
        int end = file.length - Integer.BYTES;
        return end > 0
                && (int) JdkRewrites.checksumOf(file, end)
                        == new CacheInput(Arrays.copyOfRange(file, end, file.length)).number();
    }
}
