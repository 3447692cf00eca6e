package programs.real;

import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.*;

/** Writes objects to JSON and reads them back as bytes, text and trees, binding private fields by reflection. */
@SuppressWarnings({"AssignmentExpression", "UnusedVariable"})
public class JacksonRoundTrip {
    enum Kind {
        SENSOR,
        CAMERA,
        RELAY
    }

    record Reading(long time, double value, String note) {}

    static class Device {
        private int id;
        private Kind kind;
        private int[] samples;
        private byte[] firmware;
        private final List<Reading> readings = new ArrayList<>();
        private final Map<String, Integer> settings = new TreeMap<>();
    }

    public static void main(String[] args) throws Exception {
        Random random = new Random(6);
        Device[] devices = new Device[80];
        for (int id = 0; id < devices.length; id++) {
            Device device = devices[id] = new Device();
            device.id = id;
            device.kind = Kind.values()[id % 3];
            device.samples = new int[2_000];
            Arrays.setAll(device.samples, i -> random.nextInt(100_000));
            device.firmware = new byte[10_000];
            random.nextBytes(device.firmware);
            for (int i = 0; i < 100; i++)
                device.readings.add(new Reading(random.nextLong(), random.nextInt(9999) / 8.0, "caf\u00e9 \"" + i));
            for (int i = 0; i < 20; i++) device.settings.put("key" + random.nextInt(500), i);
        }
        ObjectMapper mapper = JsonMapper.builder()
                .visibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)
                .enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                .build();
        byte[] bytes = mapper.writeValueAsBytes(devices);
        System.out.println("bytes " + bytes.length + " hash " + Arrays.hashCode(bytes));
        String text =
                mapper.writerWithDefaultPrettyPrinter().writeValueAsString(mapper.readValue(bytes, Device[].class));
        System.out.println("text " + text.length() + " hash " + text.hashCode());
        JsonNode tree = mapper.readTree(text);
        List<String> names = new ArrayList<>();
        tree.get(0).fieldNames().forEachRemaining(names::add);
        System.out.println("properties " + names);
        System.out.println("restored "
                + Arrays.equals(bytes, mapper.writeValueAsBytes(mapper.treeToValue(tree, Device[].class))));
    }
}
