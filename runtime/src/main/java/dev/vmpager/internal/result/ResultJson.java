package dev.vmpager.internal.result;

import com.google.gson.stream.JsonWriter;
import dev.vmpager.internal.paging.tables.Counter;
import dev.vmpager.internal.paging.tables.PagerCounts;
import dev.vmpager.internal.result.RunResult.AllocationCounts;
import dev.vmpager.internal.result.RunResult.CallStack;
import dev.vmpager.internal.result.RunResult.Charges;
import dev.vmpager.internal.result.RunResult.Place;
import dev.vmpager.internal.result.RunResult.ProcessCounts;
import dev.vmpager.internal.result.RunResult.Settings;
import dev.vmpager.internal.result.RunResult.SiteCounts;
import dev.vmpager.internal.result.RunResult.Totals;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The result file's format. Keys may be added within a schema version, but never removed or given another meaning. */
public final class ResultJson {
    public static final int SCHEMA = 1;

    private ResultJson() {}

    public static void write(RunResult result, Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent(" ");
        Layout layout = result.config().layout();
        json.beginObject().name("schema").value(SCHEMA);
        writeConfig(json.name("config"), result.config());
        writeTotals(json.name("totals"), result.totals(), result.config());
        writeMeasured(json.name("measured"), result);
        json.name("sites").beginArray();
        for (SiteCounts site : result.sites()) {
            writePlace(json.beginObject(), site.place());
            writeCharges(json, site.charges(), layout).endObject();
        }
        json.endArray().name("allocations").beginArray();
        for (AllocationCounts allocation : result.allocations()) {
            writePlace(json.beginObject(), allocation.place());
            json.name("type").value(allocation.type());
            json.name("kind").value(allocation.kind().label());
            if (!allocation.name().isEmpty()) {
                json.name("name").value(allocation.name());
            }
            json.name("count").value(allocation.count());
            json.name("bytes").value(allocation.bytes());
            writeCharges(json, allocation.charges(), layout).endObject();
        }
        json.endArray().name("phases").beginArray();
        for (RunResult.Phase phase : result.phases()) {

            json.beginObject().name("name").value(phase.name()).name("start").value(phase.start());
            writeCharges(json, Charges.of(phase.counts()), layout).endObject();
        }
        json.endArray().name("processes").beginArray();
        for (ProcessCounts process : result.competition().processes()) {
            writeProcess(json, process);
        }
        json.endArray().name("thrashing").value(result.competition().thrashing());
        json.name("notes").beginArray();
        for (String note : Notes.of(result)) {
            json.value(note);
        }
        json.endArray().name("warnings").beginArray();
        for (String warning : result.warnings()) {
            json.value(warning);
        }
        json.endArray();
        if (!result.stacks().isEmpty()) {
            writeStacks(json, result.stacks());
        }
        json.endObject().flush();
        out.write('\n');
    }

    private static void writeConfig(JsonWriter json, Settings config) throws IOException {
        json.beginObject();
        if (config.layout() != Layout.MODEL) {
            json.name("layout").value(config.layout().label());
        }
        json.name("memory").value(config.memory());
        json.name("frames").value(config.frames());
        json.name("page").value(config.page());
        json.name("policy").value(config.policy());
        json.name("offheap").value(config.offheap() == Settings.OFFHEAP_OFF ? null : Long.valueOf(config.offheap()));
        json.name("collections").value(config.collections());
        json.name("include").value(config.include());
        json.name("exclude").value(config.exclude());
        if (!config.mine().isEmpty()) {
            json.name("mine").value(config.mine());
        }
        for (Map.Entry<String, String> option : config.mechanisms().entrySet()) {
            json.name(option.getKey()).value(option.getValue());
        }
        json.endObject();
    }

    private static void writeTotals(JsonWriter json, Totals totals, Settings config) throws IOException {
        int page = config.page();
        PagerCounts pager = totals.pager();
        json.beginObject();
        for (Map.Entry<String, Number> total : pager.coreByKey().entrySet()) {
            json.name(total.getKey()).value(total.getValue());
        }
        json.name("foreignWrites").value(totals.foreignWrites());
        json.name("peakResidentBytes").value((long) pager.peakResident() * page);
        for (Counter counter : pager.extras()) {
            json.name(counter.key()).value(pager.get(counter));
        }
        if (pager.get(Counter.COMPRESSED_PAGES) > 0) {
            json.name("compressionRatio").value(Notes.compressionRatio(pager, page));
        }
        if (config.tlbReach() > 0) {
            json.name("tlbReachBytes").value(config.tlbReach());
        }
        json.endObject();
    }

    /** These depend on the machine, the collector or the scheduler, so they stand apart from the totals. */
    private static void writeMeasured(JsonWriter json, RunResult result) throws IOException {
        json.beginObject();
        json.name("peakSwapBytes").value(result.totals().peakSwapBytes());
        json.name("faultServiceNanos").value(result.totals().faultNanos());
        if (!result.hints().isEmpty()) {
            json.name("hints").beginArray();
            for (String hint : result.hints()) {
                json.value(hint);
            }
            json.endArray();
        }
        json.endObject();
    }

    /** Stacks share most of their frames, so they name them by their place in a list that follows. */
    private static void writeStacks(JsonWriter json, List<CallStack> stacks) throws IOException {
        Map<Place, Integer> numbers = new LinkedHashMap<>();
        json.name("sampledStacks").beginArray();
        for (CallStack stack : stacks) {
            json.beginObject().name("faults").value(stack.faults());
            json.name("line").value(numbers.computeIfAbsent(stack.line(), place -> numbers.size()));
            json.name("frames").beginArray();
            for (Place frame : stack.frames()) {
                json.value(numbers.computeIfAbsent(frame, place -> numbers.size()));
            }
            json.endArray().endObject();
        }
        json.endArray().name("stackFrames").beginArray();
        for (Place place : numbers.keySet()) {
            writePlace(json.beginObject(), place);
            json.endObject();
        }
        json.endArray();
    }

    private static void writeProcess(JsonWriter json, ProcessCounts process) throws IOException {
        json.beginObject().name("name").value(process.name());
        json.name("priority").value(process.priority());
        json.name("references").value(process.references());
        json.name("faults").value(process.faults());
        json.name("peakFrames").value(process.peakFrames());
        json.name("swapOuts").value(process.swapOuts()).endObject();
    }

    public static void writePlace(JsonWriter json, Place place) throws IOException {
        json.name("class").value(place.className());
        json.name("method").value(place.method());
        json.name("line").value(place.line());
        json.name("file").value(place.file());
    }

    private static JsonWriter writeCharges(JsonWriter json, Charges charges, Layout layout) throws IOException {
        json.name("references").value(charges.references());
        json.name("faults").value(charges.faults());
        json.name("coldFaults").value(charges.coldFaults());
        if (layout == Layout.REAL) {
            json.name(Counter.NEW_MEMORY_FAULTS.key()).value(charges.newMemoryFaults());
        }
        return json.name("writeBacks").value(charges.writeBacks());
    }
}
