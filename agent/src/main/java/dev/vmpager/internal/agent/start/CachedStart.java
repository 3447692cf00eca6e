package dev.vmpager.internal.agent.start;

import dev.vmpager.internal.agent.cache.StartupCache;
import dev.vmpager.internal.agent.load.ClassLists;
import dev.vmpager.internal.jvm.JvmClasses;
import dev.vmpager.internal.result.Layout;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Has the loaded JDK classes rewritten, from the cache if there is one and into it if not. Either way the same classes
 * end up initialised: the JVM draws an identity hash for each class that it links, so the program's own hashes, and the
 * layout of its hash tables, would otherwise differ between its first run and its second.
 */
final class CachedStart {
    /** Classes that nearly every run loads after start-up, and that are worth having in the cache. */
    private static final List<String> NEEDED_LATER = List.of(
            "sun.launcher.LauncherHelper",
            "java.lang.Shutdown",
            "java.util.ArrayList$SubList",
            "java.util.ArrayList$SubList$1",
            "java.util.IdentityHashMap$IdentityHashMapIterator",
            "java.util.IdentityHashMap$KeyIterator",
            "java.util.TimSort");

    /** Those that the library for JSON needs as a run ends. The real layout has much to rewrite in them. */
    private static final List<String> NEEDED_FOR_JSON = List.of(
            "java.util.Formatter",
            "java.util.Formatter$FormatSpecifier",
            "java.util.regex.Pattern",
            "java.util.regex.Matcher",
            "java.util.Locale",
            "java.math.BigDecimal",
            "java.math.BigInteger",
            "java.nio.CharBuffer",
            "java.nio.HeapCharBuffer",
            "jdk.internal.math.FloatingDecimal",
            "jdk.internal.math.FloatingDecimal$BinaryToASCIIBuffer");

    private final ClassLists lists;
    private final StartupCache cache;
    private final @Nullable CacheFile file;
    private final boolean restored;
    private final Set<String> initializedBefore;

    /** Comes before the first site is numbered. */
    CachedStart(ClassLists lists, StartupCache cache, @Nullable CacheFile file, Layout layout) {
        this.lists = lists;
        this.cache = cache;
        this.file = file;
        initializedBefore = initializedClasses();
        restored = file != null && cache.restore(file.read());
        load(NEEDED_LATER);
        if (layout == Layout.REAL) {
            load(NEEDED_FOR_JSON);
        }
    }

    private static void load(List<String> names) {
        for (String name : names) {
            Class.forName(Object.class.getModule(), name);
        }
    }

    /** Comes after the transformer is installed. */
    void finish() {
        // The second time takes in the classes that writing the file has needed.
        for (int time = 0; time < 2 && file != null && !restored; time++) {
            Set<String> initialized = initializedClasses();
            initialized.removeAll(initializedBefore);
            file.write(cache.save(initialized));
        }
        cache.close();
    }

    private Set<String> initializedClasses() {
        Set<String> names = new HashSet<>();
        for (Class<?> type : lists.ofBootLoader()) {
            if (JvmClasses.isInitialized(type)) {
                names.add(type.getName());
            }
        }
        return names;
    }
}
