package dev.vmpager.internal.agent.rewrite.emit;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.commons.AnalyzerAdapter;

/**
 * The few entries that ASM's frame adapter keeps by label. A hash map would draw identity hashes on the program's thread,
 * so that the program's own would depend on which classes had to be rewritten in this run.
 */
public final class LabelTypes extends AbstractMap<Object, Object> {
    private final List<Object> labels = new ArrayList<>(0);
    private final List<Object> types = new ArrayList<>(0);

    /** An adapter that uses such a map. */
    public static AnalyzerAdapter adapter(
            String owner, int access, String name, String descriptor, MethodVisitor next) {
        AnalyzerAdapter adapter = new AnalyzerAdapter(owner, access, name, descriptor, next);
        adapter.uninitializedTypes = new LabelTypes();
        return adapter;
    }

    @Override
    public @Nullable Object get(@Nullable Object label) {
        int at = labels.lastIndexOf(label);
        return at < 0 ? null : types.get(at);
    }

    @Override
    public @Nullable Object put(Object label, Object type) {
        Object old = get(label);
        labels.add(label);
        types.add(type);
        return old;
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        throw new UnsupportedOperationException("the adapter only puts and gets");
    }
}
