package dev.vmpager.internal.agent.jdk;

import dev.vmpager.internal.live.access.Update;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * What one of {@code Unsafe}'s accessors does, read from its name.
 *
 * @param type the descriptor of the value
 * @param ordered whether it orders other memory accesses
 */
public record UnsafeAccessor(Update update, Type type, boolean ordered) {
    private static final List<String> TYPE_NAMES =
            List.of("Boolean", "Byte", "Char", "Short", "Int", "Long", "Float", "Double");
    private static final String TYPES = "ZBCSIJFD";
    private static final Set<String> MODES =
            Set.of("", "Plain", "Unaligned", "Opaque", "Acquire", "Release", "Volatile");

    private static final Map<String, Update> VERBS = Map.of(
            "get", Update.GET,
            "put", Update.SET,
            "getAndSet", Update.SET,
            "getAndAdd", Update.ADD,
            "compareAndSet", Update.EXCHANGE,
            "weakCompareAndSet", Update.EXCHANGE,
            "compareAndExchange", Update.EXCHANGE);

    /** Returns null for a name that is not a verb, a type and a mode that we know. */
    public static @Nullable UnsafeAccessor parse(String name) {
        for (int i = 0; i < TYPE_NAMES.size(); i++) {
            int at = name.indexOf(TYPE_NAMES.get(i));
            if (at <= 0) {
                continue;
            }
            String verb = name.substring(0, at);
            String mode = name.substring(at + TYPE_NAMES.get(i).length());
            Update update = VERBS.get(verb);
            if (update == null || !MODES.contains(mode)) {
                return null;
            }
            boolean plain = (verb.equals("get") || verb.equals("put")) && (mode.isEmpty() || mode.equals("Unaligned"));
            return new UnsafeAccessor(update, Type.getType(TYPES.substring(i, i + 1)), !plain);
        }
        return null;
    }

    public int width() {
        return switch (type.getSort()) {
            case Type.BOOLEAN, Type.BYTE -> 1;
            case Type.CHAR, Type.SHORT -> 2;
            default -> 4 * type.getSize();
        };
    }
}
