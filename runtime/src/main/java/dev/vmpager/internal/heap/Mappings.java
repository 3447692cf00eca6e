package dev.vmpager.internal.heap;

import dev.vmpager.internal.paging.Advice;
import dev.vmpager.internal.paging.Counter;
import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.sites.Origin;
import dev.vmpager.internal.sites.Site;
import dev.vmpager.internal.store.FileImage;
import dev.vmpager.internal.store.FileSpace;
import dev.vmpager.internal.store.FileSpace.OpenFile;
import dev.vmpager.internal.threads.Actor;

/** Makes stand-ins whose pages are a file's. */
public final class Mappings {
    /** An array, and the file under it. */
    public record Mapping(Object array, OpenFile file) {}

    private final Heap heap;
    private final Pager pager;
    private final FileSpace files;
    private final int pageSize;

    Mappings(Heap heap, FileSpace files) {
        this.heap = heap;
        this.files = files;
        pager = heap.pager;
        pageSize = heap.memory.pageSize;
    }

    /**
     * Maps an image of at least one element: shared if it is writable, and otherwise private.
     *
     * @param key equal for all images of one file
     */
    public Mapping map(Object key, FileImage image, ElementType type, Site site) {
        Object standIn = type.newArray(0);
        int length = (int) (image.bytes >>> type.shift);
        Actor actor = heap.enterDeep();
        try {
            long address = 0;
            if (!image.writable) {
                heap.reserveSwap(image.bytes);
                address = heap.space.allocate(standIn, Math.max(image.bytes, pageSize), pageSize);
            }
            OpenFile file = open(key, image);
            if (image.writable) {
                address = file.address;
            } else {
                pager.sharing().shareFile(file.address / pageSize, address / pageSize, pagesIn(image.bytes));
            }
            Origin origin = heap.origins.allocate(site, standIn.getClass(), DataKind.MAPPED, image.bytes);
            heap.standIns.add(new Region(standIn, address, length, type, origin, null));
            heap.offerHugePages(address, image.bytes);
            pager.counters().list(Counter.FILE_FAULTS, Counter.FILE_WRITES);
            heap.departFromTrace();
            return new Mapping(standIn, file);
        } finally {
            heap.lock.exit(actor);
        }
    }

    /** A frame that holds the old end of a file has zeros where the new mapping must see the file's bytes. */
    private OpenFile open(Object key, FileImage image) {
        OpenFile file = files.open(key, image);
        long oldBytes = file.bytes();
        long lastPage = (file.address + oldBytes) / pageSize;
        boolean grows = image.bytes > oldBytes && oldBytes % pageSize != 0;
        if (grows) {
            pager.clean(lastPage, 1);
        }
        file.addMapping(image);
        if (grows && pager.frameOf(lastPage) != Pager.ABSENT) {
            heap.memory.reread(lastPage);
        }
        return file;
    }

    /** Writes the file's dirty pages to it. */
    public void sync(Mapping mapping) {
        Actor actor = heap.enterDeep();
        try {
            clean(mapping.file);
        } finally {
            heap.lock.exit(actor);
        }
    }

    /** Ends a mapping. With a file's last one, its pages are written back and leave memory. */
    public void close(Mapping mapping) {
        Actor actor = heap.enterDeep();
        try {
            OpenFile file = mapping.file;
            if (file.removeMapping()) {
                clean(file);
                pager.discard(file.address / pageSize, pagesIn(file.bytes()));
                pager.prepager().advise(file.address / pageSize, 0, Advice.NORMAL);
                files.close(file);
            }
        } finally {
            heap.lock.exit(actor);
        }
    }

    /** For the end of the run. The caller holds the lock. */
    void syncAll() {
        for (OpenFile file : files.openFiles()) {
            clean(file);
        }
    }

    private void clean(OpenFile file) {
        pager.clean(file.address / pageSize, pagesIn(file.bytes()));
    }

    private long pagesIn(long bytes) {
        return (bytes + pageSize - 1) / pageSize;
    }
}
