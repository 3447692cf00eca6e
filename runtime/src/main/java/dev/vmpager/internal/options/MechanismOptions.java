package dev.vmpager.internal.options;

import dev.vmpager.internal.live.LiveMechanisms;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.TlbShape;
import dev.vmpager.internal.paging.mechanisms.MechanismSettings.Watermarks;
import dev.vmpager.internal.policies.PolicySpec;
import dev.vmpager.internal.processes.ProcessRules;
import dev.vmpager.internal.result.Layout;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.text.Sizes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of the mechanisms, checked against each other and against one memory. Live runs and replays share it. */
public final class MechanismOptions {
    /** Those that mean something to a replay. */
    public static final List<Option> REPLAYED = List.of(
            Option.PRESET,
            Option.DAEMON,
            Option.BUFFER,
            Option.WRITE_CLUSTER,
            Option.READ_AHEAD,
            Option.CLUSTER,
            Option.TLB,
            Option.PAGE_TABLE,
            Option.REPLACEMENT,
            Option.ALLOCATION,
            Option.WINDOW,
            Option.LOAD_CONTROL,
            Option.RELOAD);

    /** With more, the pages that the largest memory holds would be too many to count as they refault. */
    private static final int MOST_GROWING_FRAMES = 1 << 10;

    private static final int MAX_CLUSTER = 4096;
    private static final int MAX_TLB_ENTRIES = 1 << 16;
    private static final int HUGE_ENTRIES = 32;

    private final OptionValues values;
    private final int frames;
    private final int page;
    private final MechanismSettings paging;
    private final @Nullable ProcessRules processes;

    /** Reads options as they were given, or throws a {@code BadInputException} that names one. */
    public MechanismOptions(Map<Option, String> given, PolicySpec policy, int frames, int page) {
        values = new OptionValues(given);
        this.frames = frames;
        this.page = page;
        paging = new MechanismSettings(
                daemon(),
                pages(Option.BUFFER, frames / 16, frames - 1),
                values.number(Option.WRITE_CLUSTER, MAX_CLUSTER),
                pages(Option.READ_AHEAD, Math.min(16, frames / 3), frames / 2),
                pages(Option.CLUSTER, Math.min(8, frames / 2), frames / 2),
                values.isOn(Option.RELOAD),
                tlb(),
                TableOptions.of(values, page));
        if (values.has(Option.WRITE_CLUSTER) && paging.reserve() == 0) {
            throw values.bad(
                    Option.WRITE_CLUSTER,
                    "only the daemon and the modified list write clusters; add daemon=on or buffer=on");
        }
        if (paging.reserve() >= frames) {
            throw values.bad(
                    Option.DAEMON,
                    "with the buffer it would keep " + paging.reserve()
                            + " frames free, leaving the program none of the " + frames);
        }
        processes = new ProcessOptions(values, frames - paging.reserve()).rules();
        if (policy.needsFuture() && (paging.prepages() || processes != null || values.isOn(Option.COW))) {
            throw new BadInputException(
                    "policy=" + policy
                            + ": opt follows one stream of references page by page, so it cannot go with prepaging, processes or cow");
        }
    }

    public MechanismSettings paging() {
        return paging;
    }

    /** Null unless an option calls for processes. */
    public @Nullable ProcessRules processes() {
        return processes;
    }

    /** The same, but plain global replacement if no option says more. */
    public ProcessRules processesOrGlobal() {
        return processes != null ? processes : ProcessOptions.GLOBAL;
    }

    /** A lease neither records its references nor knows real addresses. */
    private boolean leasesLoops() {
        return values.isOn(Option.FAST_LOOPS)
                && !values.has(Option.TRACE)
                && !values.has(Option.REDUCED_TRACE)
                && values.text(Option.LAYOUT).equalsIgnoreCase(Layout.MODEL.label());
    }

    private boolean grows() {
        boolean isOn = values.isOn(Option.GROW);
        if (isOn
                && (values.has(Option.POLICY)
                        || values.has(Option.TRACE)
                        || !inForce().isEmpty())) {
            throw values.bad(
                    Option.GROW, "it works only with the default policy, and with no mechanism and no whole trace");
        }
        if (isOn && frames > MOST_GROWING_FRAMES) {
            throw values.bad(
                    Option.GROW, "a memory that may grow starts with at most " + MOST_GROWING_FRAMES + " frames");
        }
        return isOn;
    }

    LiveMechanisms live(boolean hasOffHeapArrays) {
        for (Option option : List.of(Option.COW, Option.IO_LOCK)) {
            if (values.isOn(option) && !hasOffHeapArrays) {
                throw values.bad(option, "it works on off-heap arrays, and with offheap=off there are none");
            }
        }
        return new LiveMechanisms(
                paging,
                compressedBytes(),
                values.choice(Option.SWAP_SLOTS, "write-back", "allocation").equals("allocation"),
                values.isOn(Option.COW),
                values.isOn(Option.CODE),
                values.isOn(Option.IO_LOCK),
                values.isOn(Option.STACKS),
                values.isOn(Option.SPILL),
                grows(),
                leasesLoops());
    }

    /** The options of mechanisms that were given, or that a preset gave, by key. */
    public Map<String, String> inForce() {
        Map<String, String> options = new LinkedHashMap<>();
        for (Option option : Option.mechanisms()) {
            if (values.has(option)) {
                options.put(option.key(), values.text(option));
            }
        }
        return options;
    }

    private int pages(Option option, int whenOn, int most) {
        Parameters value = new Parameters(values, option);
        value.allow();
        if (value.isOff()) {
            return 0;
        }
        if (most < 1) {
            throw value.bad("it needs at least 2 frames");
        }
        if (value.head.equals("on")) {
            return Math.max(1, whenOn);
        }
        long pages = OptionValues.wholeNumber(value.head);
        if (pages < 1 || pages > most) {
            throw value.bad("with " + frames + " frames, expected on, off or a number of pages from 1 to " + most);
        }
        return (int) pages;
    }

    private @Nullable Watermarks daemon() {
        Parameters value = new Parameters(values, Option.DAEMON);
        if (value.isOff()) {
            return null;
        }
        if (!value.head.equals("on") && !value.head.equals("thread")) {
            throw value.bad("expected on, thread or off, as in daemon=on:low=8:high=16");
        }
        value.allow("low", "high");
        int most = Integer.MAX_VALUE / 2;
        int high = value.number("high", 2 * value.number("low", Math.max(1, frames / 64), most), most);
        int low = value.number("low", Math.max(1, high / 2), most);
        if (low >= high) {
            throw value.bad("the low watermark must be below the high one");
        }
        if (high >= frames) {
            throw value.bad(
                    "a high watermark of " + high + " would leave the program none of the " + frames + " frames");
        }
        return new Watermarks(low, high, value.head.equals("thread"));
    }

    private @Nullable TlbShape tlb() {
        Parameters value = new Parameters(values, Option.TLB);
        if (value.isOff()) {
            return null;
        }
        value.allow("ways", "huge", "huge-entries");
        int entries = value.number(MAX_TLB_ENTRIES);
        int ways = value.number("ways", entries, entries);
        if (entries % ways != 0) {
            throw value.bad("the entries must be a multiple of the ways");
        }
        if (!value.has("huge")) {
            if (value.has("huge-entries")) {
                throw value.bad("huge-entries needs a size of huge page, such as huge=2m");
            }
            return new TlbShape(entries, ways, 0, 0);
        }
        long huge = value.size("huge");
        if (Long.bitCount(huge) != 1 || huge <= page || huge > 1 << 30) {
            throw value.bad("a huge page must be a power of two above the page size, " + Sizes.format(page)
                    + ", and up to 1 GiB");
        }
        return new TlbShape(
                entries, ways, value.number("huge-entries", HUGE_ENTRIES, MAX_TLB_ENTRIES), (int) (huge / page));
    }

    private long compressedBytes() {
        if (values.text(Option.COMPRESS).equalsIgnoreCase("off")) {
            return 0;
        }
        long bytes = values.size(Option.COMPRESS);
        if (bytes < page || bytes > 1L << 40) {
            throw values.bad(Option.COMPRESS, "expected a size from one page, " + Sizes.format(page) + ", to 1 TiB");
        }
        return bytes;
    }
}
