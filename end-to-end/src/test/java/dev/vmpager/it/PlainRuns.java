package dev.vmpager.it;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What programs print without the agent. Each is run once, however many tests compare with it. */
final class PlainRuns {
    private record Key(Class<?> program, String flag, List<String> arguments) {}

    private static final Map<Key, Run> RUNS = new ConcurrentHashMap<>();

    private PlainRuns() {}

    static Run of(Path folder, Class<?> program, String... arguments) {
        return withFlag(folder, "", program, arguments);
    }

    static Run withFlag(Path folder, String flag, Class<?> program, String... arguments) {
        Key key = new Key(program, flag, List.of(arguments));
        // Not computeIfAbsent, which would keep other tests waiting for this program.
        if (!RUNS.containsKey(key)) {
            RUNS.put(key, Jvm.in(folder).flags(flag).run(program, arguments));
        }
        return RUNS.get(key);
    }
}
