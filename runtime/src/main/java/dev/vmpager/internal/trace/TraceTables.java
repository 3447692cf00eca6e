package dev.vmpager.internal.trace;

import dev.vmpager.internal.result.DataKind;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.text.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** The sites and origins of a trace, as far as it has been read. */
final class TraceTables {
    final List<TraceSite> sites = new ArrayList<>();
    final List<Prediction> predictions = new ArrayList<>();
    final List<TraceOrigin> origins = new ArrayList<>();

    void readSite(EventInput record) {
        predictions.add(new Prediction(sites.size()));
        sites.add(new TraceSite(
                readPlace(record),
                !record.hasMore() || record.getNumber() != 0,
                record.hasMore() ? readPlace(record) : null));
    }

    void readOrigin(EventInput record) {
        origins.add(new TraceOrigin(
                readPlace(record),
                record.getText(),
                kindLabelled(record.getText()),
                record.hasMore() ? record.getText() : ""));
    }

    private static Place readPlace(EventInput record) {
        return new Place(
                record.getText(), record.getText(), record.getInt(0, Integer.MAX_VALUE, "a line"), record.getText());
    }

    private static DataKind kindLabelled(String label) {
        for (DataKind kind : DataKind.values()) {
            if (kind.label().equals(label)) {
                return kind;
            }
        }
        throw new BadInputException("the trace needs a newer vmpager: it has an unknown kind of data");
    }
}
