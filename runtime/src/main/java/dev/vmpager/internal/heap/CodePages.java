package dev.vmpager.internal.heap;

import dev.vmpager.internal.paging.Access;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.store.FileSpace;
import dev.vmpager.internal.threads.Actor;
import java.lang.reflect.Method;

/** The instruction space. Entering a method reads each page that its bytecode covers. */
public final class CodePages {
    private record Code(long address, Origin origin) {}

    private final Heap heap;
    private final FileSpace files;

    CodePages(Heap heap, FileSpace files) {
        this.heap = heap;
        this.files = files;
    }

    /** The method whose entry is {@code site}, and which has {@code bytes} of code, is starting. */
    public void fetch(Site site, int bytes) {
        Actor actor = Actor.current();
        if (actor.inside) {
            return;
        }
        heap.lock.enterGuarded(actor);
        try {
            Code code = site.link instanceof Code known ? known : place(site, bytes);
            long end = code.address + bytes;
            for (long at = code.address, next; at < end; at = next) {
                next = Math.min(end, (at | (heap.memory.pageSize - 1)) + 1);
                heap.memory.locateMirrored(at, (int) (next - at), Access.READ, site, code.origin);
            }
        } finally {
            heap.lock.exit(actor);
        }
    }

    private Code place(Site site, int bytes) {
        Code code = new Code(files.addCode(bytes), heap.origins.allocate(site, Method.class, DataKind.CODE, bytes));
        site.link = code;
        return code;
    }
}
