package dev.vmpager.internal.result;

import static dev.vmpager.internal.result.Places.fileAndLine;
import static dev.vmpager.internal.result.Places.simpleName;
import static dev.vmpager.internal.text.Digits.grouped;

import dev.vmpager.internal.result.RunResult.AllocationCounts;
import dev.vmpager.internal.text.Sizes;

/** A data structure in the summary's words. */
final class DataText {
    private DataText() {}

    static String describe(AllocationCounts data, RunResult result) {
        String what = (data.name().isEmpty() ? "" : data.name() + ": ")
                + (data.count() <= 1 ? "" : grouped(data.count()) + " x ")
                + simpleName(data.type());
        String size = Sizes.format(data.bytes());
        String place = fileAndLine(data.place());
        return switch (data.kind()) {
            case OFF_HEAP -> what + ", " + size + " off-heap, allocated at " + place;
            case MIRRORED -> what + ", " + size + " mirrored, allocated at " + place;
            case FIRST_TOUCHED -> what + ", " + size + " mirrored, first touched at " + place;
            case MAPPED -> what + ", " + size + " of files, mapped at " + place;
            case CODE -> "the code of " + Places.describe(data.place()) + ", " + size;
            case STATICS ->
                "static fields of " + simpleName(data.type()) + (data.bytes() == 0 ? "" : ", " + size + " mirrored");
            case HEAP -> what + ", " + size + ", allocated at " + place;
            case BY_TYPE -> what + mainSource(data.type(), result);
            case NATIVE -> what;
        };
    }

    /** The line that allocated more than half of the bytes of a type that were seen to be allocated, if one did. */
    private static String mainSource(String type, RunResult result) {
        AllocationCounts largest = null;
        long bytes = 0;
        for (AllocationCounts row : result.allocations()) {
            if (row.kind() == DataKind.HEAP && row.type().equals(type)) {
                bytes += row.bytes();
                largest = largest == null || row.bytes() > largest.bytes() ? row : largest;
            }
        }
        return largest == null || 2 * largest.bytes() <= bytes
                ? ""
                : ", a type allocated mostly at " + fileAndLine(largest.place());
    }
}
