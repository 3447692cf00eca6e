package dev.vmpager.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a command line printed, when run in this JVM. */
record Cli(int exitCode, String out, String err) {
    /** Runs a command whose arguments are separated by spaces, followed by any that may hold spaces themselves. */
    static Cli run(String words, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(
                        Stream.of(words.split(" ")), Stream.of(more).map(String::valueOf))
                .toArray(String[]::new);
        int exitCode = Main.execute(args, new PrintWriter(out), new PrintWriter(err));
        return new Cli(exitCode, out.toString().replace("\r\n", "\n"), err.toString());
    }

    JsonObject json() {
        assertThat(exitCode).as(err).isZero();
        return JsonParser.parseString(out).getAsJsonObject();
    }

    List<JsonObject> rows(String key) {
        return objects(json(), key);
    }

    static List<JsonObject> objects(JsonObject parent, String key) {
        return parent.getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** One key of every row, as text separated by spaces, with a dash for null. */
    static String column(List<JsonObject> rows, String key) {
        return rows.stream()
                .map(row -> row.get(key).isJsonNull() ? "-" : row.get(key).getAsString())
                .collect(Collectors.joining(" "));
    }

    void assertFailed(int expectedCode, String message) {
        assertThat(err).startsWith("vmpager: ").contains(message).hasLineCount(1);
        assertThat(exitCode).isEqualTo(expectedCode);
        assertThat(out).isEmpty();
    }
}
