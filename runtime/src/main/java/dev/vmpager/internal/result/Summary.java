package dev.vmpager.internal.result;

import static dev.vmpager.internal.text.Digits.grouped;

import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.result.RunResult.AllocationCounts;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.result.RunResult.SiteCounts;
import dev.vmpager.internal.text.Sizes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The one screen of text that ends a run. It is plain ASCII, as a terminal's encoding cannot be known. With the default
 * options it links no lambda, which would add a twentieth of a second.
 */
public final class Summary {
    private static final int TOP = 5;
    private static final int TOP_ALLOCATIONS = 3;

    /** In pages. A quarter of fewer would be no memory at all. */
    private static final int LEAST_WORTH_SHRINKING = 4;

    private static final int WARNINGS_SHOWN = 3;

    private final RunResult result;
    private final PagerCounts pager;
    private final StringBuilder text = new StringBuilder();
    /** The width of the column of counts. */
    private final int width;

    private Summary(RunResult result) {
        this.result = result;
        pager = result.totals().pager();
        width = Math.max(6, grouped(pager.references()).length());
    }

    public static String of(RunResult result) {
        Summary summary = new Summary(result);
        if (summary.pager.references() == 0) {
            summary.line(
                    result.hints().isEmpty()
                            ? "vmpager: no references were counted: the program did not start, or ran no code that is counted."
                            : "vmpager: no references were counted.");
        } else {
            summary.addConfig();
            summary.addTotals();
        }
        summary.addProcesses();
        summary.addLines();
        summary.addData();
        summary.addNewMemory();
        summary.addWarnings();
        summary.addHints();
        return summary.text.toString();
    }

    private void addConfig() {
        Settings config = result.config();
        line("");
        line("vmpager: " + Sizes.format(config.memory()) + " of memory (" + grouped(config.frames())
                + (config.frames() == 1 ? " frame of " : " frames of ") + Sizes.format(config.page()) + "), policy "
                + config.policy() + (config.layout() == Layout.REAL ? ", layout real" : "")
                + (config.offheap() == Settings.OFFHEAP_OFF
                        ? ", no arrays off-heap"
                        : ", arrays off-heap from " + Sizes.format(config.offheap())));
    }

    private void addTotals() {
        count(
                pager.references(),
                "references    " + grouped(pager.reads()) + " reads, " + grouped(pager.writes()) + " writes");
        count(pager.faults(), "faults        " + rate());

        boolean usesFiles = pager.get(Counter.FILE_FAULTS) + pager.get(Counter.CODE_FAULTS) > 0;
        count(
                pager.zeroFills(),
                "  zero fills  " + grouped(pager.coldFaults()) + (usesFiles ? " of all faults were" : " of them")
                        + " first touches");
        count(pager.swapIns(), "  " + Counter.SWAP_INS.label());
        List<Counter> counters = pager.extras();
        for (Counter counter : counters) {
            if (counter.isFault()) {
                count(pager.get(counter), "  " + counter.label());
            }
        }
        if (isReal()) {
            count(
                    newMemoryFaults(),
                    Counter.NEW_MEMORY_FAULTS.label() + ": allocations took these, so they say nothing of locality");
            count(pager.faultsOnOldMemory(), "faults on old memory");
        }
        count(pager.evictions(), Counter.EVICTIONS.label());
        count(pager.writeBacks(), Counter.WRITE_BACKS.label());
        for (Counter counter : counters) {
            if (!counter.isFault() && counter != Counter.NEW_MEMORY_FAULTS) {
                count(pager.get(counter), counter.label());
            }
        }
        line("  Peak resident "
                + Sizes.format((long) pager.peakResident() * result.config().page()) + ", peak swap "
                + Sizes.format(result.totals().peakSwapBytes()) + ".");
        if (pager.faults() > 0) {
            line("  A fault took " + decimal(result.totals().faultNanos() / 1e3 / pager.faults(), 2)
                    + " us on average: "
                    + (pager.zeroFills() == pager.faults() && pager.writeBacks() == 0
                            ? "zeroing a frame"
                            : "a copy from a mapped file")
                    + ", not disk latency.");
        }
        for (String note : Notes.of(result)) {
            line("  " + note);
        }
    }

    private void addProcesses() {
        List<ProcessCounts> processes = result.competition().processes();
        if (processes.isEmpty()) {
            return;
        }
        heading("Processes with the most faults", pager.faults());
        processes.stream()
                .sorted(Comparator.comparingLong(ProcessCounts::faults).reversed())
                .limit(TOP)
                .forEach(process -> share(
                        process.faults(),
                        pager.faults(),
                        process.name().replaceAll("[^ -~]", "?") + ": " + grouped(process.references())
                                + " references, up to " + grouped(process.peakFrames()) + " frames"
                                + (process.swapOuts() == 0 ? "" : ", swap-outs: " + grouped(process.swapOuts()))));
    }

    private String rate() {
        if (pager.faults() == 0) {
            return "none";
        }
        double percent = 100.0 * pager.faults() / pager.references();
        double oneIn = 100 / percent;
        return (percent < 0.01 ? "under 0.01" : decimal(percent, 2)) + "% of references, 1 in "
                + (oneIn < 10 ? decimal(oneIn, 1) : grouped(Math.round(oneIn)));
    }

    private boolean isReal() {
        return result.config().layout() == Layout.REAL;
    }

    private long newMemoryFaults() {
        return pager.get(Counter.NEW_MEMORY_FAULTS);
    }

    private void addLines() {
        long all = pager.faultsOnOldMemory();
        heading(isReal() ? "Lines with the most faults on old memory" : "Lines with the most faults", all);
        for (SiteCounts site : Ranking.OLD_MEMORY.top(TOP, result.sites())) {
            share(site.charges().faultsOnOldMemory(), all, Places.describe(site.place()));
        }
    }

    private void addData() {
        long all = pager.faultsOnOldMemory();
        heading(isReal() ? "Data with the most faults on old memory" : "Data with the most faults", all);
        for (AllocationCounts data : Ranking.OLD_MEMORY.top(TOP, result.allocations())) {
            share(data.charges().faultsOnOldMemory(), all, DataText.describe(data, result));
        }
    }

    private void addNewMemory() {
        heading("Allocations with the most faults on new memory", newMemoryFaults());
        for (AllocationCounts data : Ranking.NEW_MEMORY.top(TOP_ALLOCATIONS, result.allocations())) {
            share(data.charges().newMemoryFaults(), newMemoryFaults(), DataText.describe(data, result));
        }
    }

    private void addHints() {
        List<String> hints = new ArrayList<>(result.hints());
        if (pager.evictions() == 0 && pager.peakResident() >= LEAST_WORTH_SHRINKING) {
            long quarter = Long.highestOneBit(pager.peakResident() / 4)
                    * result.config().page();
            hints.add("Nothing was evicted, as all that the run touched fits in memory; memory="
                    + Sizes.asOption(quarter) + " would show its locality.");
        }
        if (!hints.isEmpty() && pager.references() > 0) {
            line("");
        }
        for (String hint : hints) {
            line(hint);
        }
    }

    private void addWarnings() {
        List<String> warnings = result.warnings();
        if (!warnings.isEmpty()) {
            line("");
        }
        for (String warning : warnings.subList(0, Math.min(WARNINGS_SHOWN, warnings.size()))) {
            line("Warning: " + warning);
        }
        if (warnings.size() > WARNINGS_SHOWN) {
            line("And " + grouped(warnings.size() - WARNINGS_SHOWN) + " more; json=FILE lists every warning.");
        }
    }

    private void heading(String title, long faults) {
        if (faults > 0) {
            line("");
            line(title);
        }
    }

    private void share(long faults, long all, String what) {
        if (faults > 0) {
            count(faults, pad(decimal(100.0 * faults / all, 1), 5) + "%  " + what);
        }
    }

    private void count(long count, String what) {
        line("  " + pad(grouped(count), width) + "  " + what);
    }

    private void line(String line) {
        text.append(line).append(System.lineSeparator());
    }

    private static String pad(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    /** By hand, as the JDK's formatter is slow to load. */
    private static String decimal(double value, int places) {
        long scale = (long) Math.pow(10, places);
        long scaled = Math.round(value * scale);
        return scaled / scale + "." + Long.toString(scale + scaled % scale).substring(1);
    }
}
