package dev.vmpager.internal.agent.cache;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads what {@link CacheOutput} wrote. It is plain array code because it runs before anything has been compiled. */
final class CacheInput {
    private final byte[] bytes;
    private final List<String> strings = new ArrayList<>();
    private int at;

    CacheInput(byte[] bytes) {
        this.bytes = bytes;
    }

    int number() {
        at += Integer.BYTES;
        return bytes[at - 4] << 24
                | (bytes[at - 3] & 0xFF) << 16
                | (bytes[at - 2] & 0xFF) << 8
                | (bytes[at - 1] & 0xFF);
    }

    byte[] bytes() {
        int length = number();
        at += length;
        return Arrays.copyOfRange(bytes, at - length, at);
    }

    String string() {
        int index = number();
        if (index == strings.size()) {
            strings.add(new String(bytes(), StandardCharsets.UTF_8));
        }
        return strings.get(index);
    }
}
