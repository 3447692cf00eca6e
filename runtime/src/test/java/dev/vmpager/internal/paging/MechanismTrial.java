package dev.vmpager.internal.paging;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.jvm.RawMemory;
import dev.vmpager.internal.paging.mechanisms.AccessHint;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.TlbShape;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.Watermarks;
import dev.vmpager.internal.paging.organisations.TableShape;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.paging.tables.Counters;
import dev.vmpager.internal.paging.tables.FrameTable;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.policies.BuiltIn;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.Dispatcher;
import dev.vmpager.internal.processes.Process;
import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.processes.ProcessRules.Control;
import dev.vmpager.internal.processes.ProcessRules.Scheme;
import dev.vmpager.internal.processes.Processes;
import dev.vmpager.internal.store.CompressedTier;
import dev.vmpager.internal.store.FileImage;
import dev.vmpager.internal.store.FileSpace;
import dev.vmpager.internal.store.FileSpace.OpenFile;
import dev.vmpager.internal.store.FramePool;
import dev.vmpager.internal.store.SwapFile;
import dev.vmpager.internal.store.SwapFullError;
import dev.vmpager.policy.Frames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random machine under random operations, beside plain arrays. The seed decides all but when dead data is freed. */
@SuppressWarnings("JavaLangClash")
final class MechanismTrial {
    static final int PAGE = 64;

    private static final int WORDS = PAGE / Long.BYTES;
    private static final int PAGES = 6;
    private static final int ARRAYS = 6;

    /** An array of {@link #PAGES} pages. A private mapping's pages are the file's until it writes them. */
    private static final class Data {
        final long first;
        final long[][] pages = new long[PAGES][WORDS];
        final List<Long> pins = new ArrayList<>();
        boolean readOnly;

        Data(long first) {
            this.first = first;
        }
    }

    private final String name;
    private final Random random;
    private final SwapFile swap;
    private final FramePool pool;
    private final Pager pager;
    private final List<Process> processes = new ArrayList<>();
    private final Path path;
    private final Data file;
    private final Data[] arrays = new Data[ARRAYS];
    private final List<Data> dead = new ArrayList<>();
    private long nextPage = 1;

    MechanismTrial(int seed, SwapFile swap, Path path) throws IOException {
        this.swap = swap;
        this.path = path;
        random = new Random(seed);
        int frames = 1 + random.nextInt(24);
        List<String> policies =
                BuiltIn.keys().stream().filter(key -> !key.equals("opt")).toList();
        PolicySpec policy = PolicySpec.parse(policies.get(seed % policies.size()));
        MechanismSettings mechanisms = randomMechanisms(frames);
        ProcessRules rules = random.nextBoolean() ? randomRules(frames - mechanisms.reserve(), mechanisms) : null;
        name = "seed " + seed + ", " + frames + " frames, " + policy + ", " + mechanisms + ", " + rules;
        Counters counters = new Counters();
        pool = new FramePool(
                frames,
                PAGE,
                swap,
                random.nextBoolean()
                        ? new CompressedTier(PAGE + random.nextInt(8 * PAGE), PAGE, swap, counters)
                        : null);
        pager = new Pager(new PagerSetup(
                frames,
                rules == null
                        ? policy.andThen(SingleProcess::new)
                        : view -> new Processes(rules, view, counters, mechanisms.reserve(), policy),
                pool,
                () -> {},
                mechanisms,
                counters));
        for (int i = 0; i < 3 && pager.allocator instanceof Processes all; i++) {
            processes.add(all.add("p" + i, 1 + random.nextInt(3), () -> true));
        }
        pool.files.addCode(4 * PAGE);
        file = new Data(mapFile().address / PAGE);
        arrays[0] = file;
        for (int i = 1; i < ARRAYS; i++) {
            arrays[i] = allocate();
        }
    }

    private MechanismSettings randomMechanisms(int frames) {
        int high = frames > 2 && random.nextBoolean() ? 2 + random.nextInt(frames - 2) : 0;
        return new MechanismSettings(
                high == 0 ? null : new Watermarks(1 + random.nextInt(high - 1), high, random.nextInt(4) == 0),
                upTo(frames - 1 - high),
                1 + random.nextInt(4),
                upTo(frames / 2),
                upTo(frames / 2),
                random.nextBoolean(),
                random.nextBoolean() ? new TlbShape(4, 2, 2, 4) : null,
                frames % 3 == 0
                        ? null
                        : new TableShape(
                                frames % 3 == 1 ? TableShape.Kind.HASHED : TableShape.Kind.MULTI_LEVEL,
                                16,
                                10,
                                4,
                                List.of(3, 3)));
    }

    private <T> T anyOf(T[] values) {
        return values[random.nextInt(values.length)];
    }

    private int upTo(int most) {
        return random.nextBoolean() ? random.nextInt(most + 1) : 0;
    }

    private ProcessRules randomRules(int frames, MechanismSettings mechanisms) {
        int max = 1 + random.nextInt(frames);
        return new ProcessRules(
                anyOf(Scheme.values()),
                1 + random.nextInt(max),
                max,
                2,
                5,
                1 + random.nextInt(40),
                mechanisms.reload() || random.nextBoolean() ? Control.ON : Control.OFF,
                mechanisms.reload(),
                List.of());
    }

    private OpenFile mapFile() throws IOException {
        try (FileChannel channel = FileChannel.open(path, CREATE_NEW, READ, WRITE)) {
            FileImage image = new FileImage(channel, FileChannel.MapMode.READ_WRITE, PAGES * PAGE);
            OpenFile opened = pool.files.open(path, image);
            opened.addMapping(image);
            return opened;
        }
    }

    private Data allocate() {
        Data data = new Data(nextPage);
        nextPage += PAGES;
        if (pager.mechanisms.tlb() != null && random.nextBoolean()) {
            pager.mechanisms.tlb().offerHugePages(data.first, PAGES);
        }
        return data;
    }

    /** Runs, freeing dead data at once or else only when swap is full, and returns the counts. */
    PagerCounts run(boolean freesAtOnce) throws IOException {
        for (int step = 0; step < 1_500; step++) {
            step(1 + random.nextInt(ARRAYS - 1), arrays[random.nextInt(ARRAYS)], random.nextInt(PAGES));
            if (freesAtOnce) {
                collect();
            }
            checkFrames();
            checkTranslations();
        }
        PagerCounts counts = pager.counts();
        end();
        return counts;
    }

    private void step(int other, Data data, int index) {
        long page = data.first + index;
        int choice = random.nextInt(100);
        if (choice < 40) {
            read(data, index, random.nextInt(WORDS));
        } else if (choice < 70) {
            write(data, index, random.nextInt(WORDS), random.nextBoolean() ? random.nextLong() : 0);
        } else if (choice < 72 && pager.mechanisms.pins().pinnable() > 0) {
            retrying(() -> Pinning.pin(pager, page));
            data.pages[index] = data == file ? data.pages[index] : data.pages[index].clone();
            data.pins.add(page);
        } else if (choice < 77) {
            unpin(data);
        } else if (choice < 81) {
            share(data, arrays[other]);
        } else if (choice < 83) {
            replace(other);
        } else if (choice < 85) {
            setReadOnly(data, random.nextInt(3) == 0);
        } else if (choice < 87) {
            pager.mechanisms.prepager().advise(data.first, PAGES, anyOf(AccessHint.values()));
        } else if (choice < 89) {
            retrying(() -> pager.commands.release(page));
        } else if (choice < 91) {
            retrying(() -> pager.commands.prepage(page));
        } else if (choice < 94) {
            retrying(() -> pager.reference(FileSpace.CODE / PAGE + index % 4, Access.READ));
        } else if (choice < 95) {
            collect(); // a run on the daemon's thread is not repeatable once swap fills
            pager.commands.runDaemon();
        } else if (!processes.isEmpty()) {
            Dispatcher.of(pager).switchTo(processes.get(index % processes.size()));
        }
    }

    private void retrying(Runnable operation) {
        try {
            operation.run();
        } catch (SwapFullError e) {
            collect();
            operation.run();
        }
    }

    private void collect() {
        for (Data data : dead) {
            pager.commands.free(data.first, PAGES);
            pager.mechanisms.prepager().advise(data.first, PAGES, AccessHint.NORMAL);
        }
        dead.clear();
    }

    private long locate(long page, int word, int access) {
        int[] frame = new int[1];
        retrying(() -> frame[0] = pager.reference(page, access));
        if (pager.repeats.allowed(page, frame[0]) != 0) {
            pool.translations.enter(page, pager.repeats.allowed(page, frame[0]), frame[0], 0, 0);
        }
        return pool.address(frame[0]) + (long) word * Long.BYTES;
    }

    private void read(Data data, int index, int word) {
        long value = RawMemory.get(null, locate(data.first + index, word, Access.READ), Long.BYTES);
        assertThat(value).as(name).isEqualTo(data.pages[index][word]);
    }

    private void write(Data data, int index, int word, long value) {
        if (data.readOnly) {
            assertThatThrownBy(() -> pager.reference(data.first + index, Access.WRITE))
                    .as(name)
                    .isInstanceOf(UnsupportedOperationException.class);
            return;
        }
        RawMemory.put(null, locate(data.first + index, word, Access.WRITE), Long.BYTES, value);
        data.pages[index] = data == file ? data.pages[index] : data.pages[index].clone();
        data.pages[index][word] = value;
    }

    private void unpin(Data data) {
        data.pins.forEach(page -> Pinning.unpin(pager, page));
        data.pins.clear();
    }

    private void share(Data from, Data to) {
        if (from != to && pager.mechanisms.sharing().share(from.first, to.first, PAGES)) {
            System.arraycopy(from.pages, 0, to.pages, 0, PAGES);
        }
    }

    private void replace(int index) {
        unpin(arrays[index]);
        setReadOnly(arrays[index], false);
        dead.add(arrays[index]);
        arrays[index] = allocate();
        if (random.nextInt(4) == 0) {
            pager.mechanisms.sharing().shareFile(file.first, arrays[index].first, PAGES);
            System.arraycopy(file.pages, 0, arrays[index].pages, 0, PAGES);
        }
    }

    private void setReadOnly(Data data, boolean readOnly) {
        if (readOnly && !data.readOnly) {
            pager.mechanisms.protection().protect(data.first, PAGES);
        } else if (!readOnly && data.readOnly) {
            pager.mechanisms.protection().unprotect(data.first);
        }
        data.readOnly = readOnly;
    }

    /** Every frame is free or holds one page, whose entry leads back to it. */
    private void checkFrames() {
        FrameTable frames = pager.frames;
        int held = 0;
        int pinned = 0;
        boolean consistent = true;
        for (int frame = 0; frame < frames.count(); frame++) {
            if (frames.pages[frame] != Frames.NO_PAGE) {
                held++;
                pinned += frames.isPinned(frame) && frames.page(frame) != Frames.NO_PAGE ? 1 : 0;
                consistent &= pager.lookup.frameOf(frames.pageIn(frame)) == frame;
            }
        }
        assertThat(consistent && held == frames.resident() && pinned == frames.pinned)
                .as(name)
                .isTrue();
    }

    /** A translation that is left must still be one that the pager would give. */
    private void checkTranslations() {
        for (Data data : arrays) {
            for (long page = data.first; page < data.first + PAGES; page++) {
                if (pool.translations.allows(page, Access.READ)) {
                    int allowed = pool.translations.allows(page, Access.WRITE) ? Access.WRITE : Access.READ;
                    int repeatable = pager.repeats.allowed(page, pool.translations.frame(page));
                    if ((repeatable & allowed) != allowed) {
                        throw new AssertionError(name + ": page " + page + " has a stale translation");
                    }
                }
            }
        }
    }

    private void end() throws IOException {
        for (Data data : arrays) {
            unpin(data);
            if (data != file) {
                dead.add(data);
            }
        }
        collect();
        pager.commands.evictAll();
        assertThat(pager.frames.resident()).as(name).isZero();
        assertThat(swap.bytesInUse()).as(name).isZero();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.nativeOrder());
        for (long[] page : file.pages) {
            for (long word : page) {
                assertThat(bytes.getLong()).as(name).isEqualTo(word);
            }
        }
    }

    /** Enough slots for the living pages, so that swap fills only while dead ones hold some. */
    static long tightSwap() {
        return (long) (ARRAYS - 1) * PAGES * PAGE;
    }

    @Override
    public String toString() {
        return name;
    }
}
