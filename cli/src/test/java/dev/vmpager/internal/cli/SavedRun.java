package dev.vmpager.internal.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The column walk of lesson 1 as release 0.1.0 saved it. That file must open in every later release: never update it. */
final class SavedRun {
    static final long FAULTS = 16_388;

    private SavedRun() {}

    /** Writes a copy with some edits, and returns its path. */
    static Path write(Path file, Consumer<JsonObject> edit) throws IOException {
        try (InputStream in = SavedRun.class.getResourceAsStream("schema1.json")) {
            JsonObject json = JsonParser.parseString(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .getAsJsonObject();
            edit.accept(json);
            return Files.writeString(file, json.toString());
        }
    }

    static Path write(Path file) throws IOException {
        return write(file, json -> {});
    }

    static JsonObject worst(JsonObject json, String table) {
        return Cli.objects(json, table).get(0);
    }
}
