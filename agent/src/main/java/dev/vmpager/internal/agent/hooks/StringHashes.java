package dev.vmpager.internal.agent.hooks;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.live.access.Span;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.sites.CodeMethod;
import dev.vmpager.internal.sites.FieldName;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.threads.Actor;
import jdk.internal.vm.annotation.DontInline;

/**
 * Counts {@code String.hashCode} as if only counted code ever filled a string's cache: the first call reads the text and
 * writes the hash, and later calls read the hash. In truth the JDK shares its literals with the program and may have
 * hashed them already, depending on the collector and on class data sharing, and counts must not depend on that.
 */
public final class StringHashes {
    private static final long VALUE = RawMemory.fieldOffset(String.class, "value");
    private static final Site VALUE_FIELD = fieldSite("value", "[B");
    private static final Site HASH_FIELD = fieldSite("hash", "I");

    private StringHashes() {}

    private static Site fieldSite(String name, String descriptor) {
        CodeMethod method = new CodeMethod("java.lang.String", "String.java", "hashCode", "()I", null);
        return RunConstants.SITES.get(
                RunConstants.SITES.add(method, 0, 0, new FieldName("java.lang.String", name, descriptor)));
    }

    @DontInline
    public static int countedHashOf(String string) {
        Actor actor = Actor.current();
        int hash;
        actor.housekeeping++;
        try {
            hash = string.hashCode();
        } finally {
            actor.housekeeping--;
        }
        Site caller = RunConstants.caller();
        if (RunConstants.FIELDS.mark(string, caller, actor)) {
            RunConstants.FIELDS.access(string, Access.READ, HASH_FIELD, caller, actor);
            return hash;
        }
        RunConstants.FIELDS.access(string, Access.READ, VALUE_FIELD, caller, actor);
        if (RawMemory.getPointer(string, VALUE) instanceof byte[] text && text.length > 0) {
            RunConstants.TRANSFERS.read(Span.onHeap(text, 0), text.length, caller);
        }
        RunConstants.FIELDS.access(string, Access.WRITE, HASH_FIELD, caller, actor);
        return hash;
    }
}
