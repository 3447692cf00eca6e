package dev.vmpager.internal.report;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.profile.PageOwners;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.ReducedRecording;
import dev.vmpager.internal.profile.Rerun;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.saved.DataKey;
import dev.vmpager.internal.saved.SavedResult;
import dev.vmpager.internal.trace.reduced.Visit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Pages against time, on a grid of bounded size. The pages are grouped in bands by the data that they hold, and lie in
 * address order within a band.
 *
 * @param cells a byte for each cell, row by row, in Base64. The low four bits are the references and the high four the
 *     faults: 0 for none, and otherwise 1 to 15 on a logarithmic scale up to the busiest cell's.
 */
record AccessMap(int columns, List<Band> bands, String cells) {
    private static final int MAX_COLUMNS = 1600;
    private static final int MAX_ROWS = 720;
    private static final int MIN_BAND_ROWS = 16;
    private static final int NAMED_BANDS = 10;
    private static final int LEVELS = 15;

    /** The pages of one row of the result's allocations; with {@code data} at -1, those of all the others. */
    record Band(int data, int pages, int rows) {}

    /** Counts the references and the faults of each cell. */
    private interface Painter {
        void paint(Grid grid);
    }

    /** The counts of the cells, row by row. */
    private static final class Grid {
        final int[] rowOfPage;
        final int columns;
        final long[] references;
        final long[] faults;

        Grid(int[] rowOfPage, int rows, int columns) {
            this.rowOfPage = rowOfPage;
            this.columns = columns;
            references = new long[rows * columns];
            faults = new long[rows * columns];
        }
    }

    static AccessMap of(Recording recording, PageOwners owners) {
        return of(recording.result(), recording.string(), owners, grid -> replay(recording, grid));
    }

    /** The listener hears of the same reading. */
    static AccessMap of(ReducedRecording recording, PageOwners owners, Visit.Listener also) {
        return of(recording.result(), recording.faults(), owners, grid -> spreadVisits(recording, grid, also));
    }

    private static AccessMap of(SavedResult run, ReferenceString string, PageOwners owners, Painter painter) {
        int[] rowOfPage = new int[string.distinctPages()];
        List<Band> bands = new ArrayList<>();
        int rows = 0;
        List<List<Integer>> groups = pagesByData(run, rowOfPage.length, owners);
        for (int data = 0; data < groups.size(); data++) {
            List<Integer> pages = groups.get(data);
            if (pages.isEmpty()) {
                continue;
            }
            pages.sort(Comparator.comparingLong(string::page));
            long share = (long) MAX_ROWS * pages.size() / rowOfPage.length;
            int bandRows = (int) Math.min(pages.size(), Math.max(MIN_BAND_ROWS, share));
            for (int i = 0; i < pages.size(); i++) {
                rowOfPage[pages.get(i)] = rows + (int) ((long) i * bandRows / pages.size());
            }
            bands.add(new Band(data == NAMED_BANDS ? -1 : data, pages.size(), bandRows));
            rows += bandRows;
        }
        Grid grid = new Grid(rowOfPage, rows, (int) Math.min(MAX_COLUMNS, run.total("references")));
        painter.paint(grid);
        byte[] cells = new byte[grid.references.length];
        addLevels(grid.references, cells, 0);
        addLevels(grid.faults, cells, 4);
        return new AccessMap(grid.columns, bands, Base64.getEncoder().encodeToString(cells));
    }

    /** The page ids of each of the data with the most faults, and then all the rest. */
    private static List<List<Integer>> pagesByData(SavedResult run, int pages, PageOwners owners) {
        Map<DataKey, Integer> ranks = new HashMap<>();
        run.allocations().stream().limit(NAMED_BANDS).forEach(data -> ranks.put(DataKey.of(data), ranks.size()));
        List<List<Integer>> groups = new ArrayList<>();
        while (groups.size() <= NAMED_BANDS) {
            groups.add(new ArrayList<>());
        }
        for (int id = 0; id < pages; id++) {
            groups.get(requireNonNull(ranks.getOrDefault(owners.of(id), NAMED_BANDS)))
                    .add(id);
        }
        return groups;
    }

    private static void replay(Recording recording, Grid grid) {
        long length = recording.string().length();
        Rerun rerun = new Rerun(recording);
        long time = 0;
        for (int column = 0; column < grid.columns; column++) {
            for (long end = length * (column + 1) / grid.columns; time < end && rerun.next(); time++) {
                int cell = grid.rowOfPage[rerun.pageId()] * grid.columns + column;
                grid.references[cell]++;
                grid.faults[cell] += rerun.faulted() ? 1 : 0;
            }
        }
    }

    /** A reduced trace does not say when in its visit a page was used, so its references are spread evenly. */
    private static void spreadVisits(ReducedRecording recording, Grid grid, Visit.Listener also) {
        double columnsPerReference = (double) grid.columns / recording.result().total("references");
        recording.read(new Visit.Listener() {
            @Override
            public void arrived(Visit visit) {
                also.arrived(visit);
                grid.faults[cellOf(visit, visit.time)]++;
            }

            @Override
            public void left(Visit visit) {
                also.left(visit);
                int first = cellOf(visit, visit.time);
                int last = cellOf(visit, visit.lastUse);
                long each = last <= first ? visit.references : Math.max(1, visit.references / (last - first + 1));
                for (int cell = first; cell <= last; cell++) {
                    grid.references[cell] += each;
                }
            }

            private int cellOf(Visit visit, long time) {
                int column = (int) Math.max(0, Math.min(grid.columns - 1, time * columnsPerReference));
                return grid.rowOfPage[visit.pageId] * grid.columns + column;
            }
        });
    }

    private static void addLevels(long[] counts, byte[] cells, int shift) {
        long most = 1;
        for (long count : counts) {
            most = Math.max(most, count);
        }
        for (int cell = 0; cell < cells.length; cell++) {
            if (counts[cell] > 0) {
                long level = (long) Math.ceil(LEVELS * Math.log1p((double) counts[cell]) / Math.log1p((double) most));
                cells[cell] |= (byte) (Math.min(LEVELS, level) << shift);
            }
        }
    }
}
