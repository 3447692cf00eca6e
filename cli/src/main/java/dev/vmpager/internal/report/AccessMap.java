package dev.vmpager.internal.report;

import static java.util.Objects.requireNonNull;

import dev.vmpager.internal.profile.Profile;
import dev.vmpager.internal.profile.Recording;
import dev.vmpager.internal.profile.Rerun;
import dev.vmpager.internal.replay.ReferenceString;
import dev.vmpager.internal.saved.DataKey;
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

    static AccessMap of(Recording recording, Profile profile) {
        ReferenceString string = recording.string();
        int[] rowOfPage = new int[string.distinctPages()];
        List<Band> bands = new ArrayList<>();
        int rows = 0;
        List<List<Integer>> groups = pagesByData(recording, profile);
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
        int columns = (int) Math.min(MAX_COLUMNS, string.length());
        return new AccessMap(columns, bands, cells(recording, rowOfPage, rows, columns));
    }

    /** The page ids of each of the data with the most faults, and then all the rest. */
    private static List<List<Integer>> pagesByData(Recording recording, Profile profile) {
        Map<DataKey, Integer> ranks = new HashMap<>();
        recording.result().allocations().stream()
                .limit(NAMED_BANDS)
                .forEach(data -> ranks.put(DataKey.of(data), ranks.size()));
        List<List<Integer>> groups = new ArrayList<>();
        while (groups.size() <= NAMED_BANDS) {
            groups.add(new ArrayList<>());
        }
        for (int id = 0; id < recording.string().distinctPages(); id++) {
            groups.get(requireNonNull(ranks.getOrDefault(profile.ownerOf(id), NAMED_BANDS)))
                    .add(id);
        }
        return groups;
    }

    private static String cells(Recording recording, int[] rowOfPage, int rows, int columns) {
        long[] references = new long[rows * columns];
        long[] faults = new long[rows * columns];
        long length = recording.string().length();
        Rerun rerun = new Rerun(recording);
        long time = 0;
        for (int column = 0; column < columns; column++) {
            for (long end = length * (column + 1) / columns; time < end && rerun.next(); time++) {
                int cell = rowOfPage[rerun.pageId()] * columns + column;
                references[cell]++;
                faults[cell] += rerun.faulted() ? 1 : 0;
            }
        }
        byte[] cells = new byte[references.length];
        addLevels(references, cells, 0);
        addLevels(faults, cells, 4);
        return Base64.getEncoder().encodeToString(cells);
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
