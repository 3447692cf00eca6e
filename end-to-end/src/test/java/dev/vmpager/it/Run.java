package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a forked JVM left behind. */
public record Run(int exitCode, String out, String err, Path jsonFile) {
    public Run assertSucceeded() {
        assertThat(exitCode).as("exit code; output:%n%s%s", out, err).isZero();
        return this;
    }

    /** Checks that this run under the agent printed what a plain run did, and that the agent was at work. */
    public Run assertSameAs(Run plain) {
        assertThat(plain.assertSucceeded().out).isNotEmpty();
        assertThat(out).as("output; errors:%n%s", err).isEqualTo(plain.out);
        assertSucceeded();
        assertThat(total("references")).isPositive();
        assertThat(rows("sites").mapToLong(row -> row.get("faults").getAsLong()).sum())
                .isEqualTo(total("faults"));
        assertThat(rows("allocations")
                        .mapToLong(row -> row.get("faults").getAsLong())
                        .sum())
                .isEqualTo(total("faults"));
        assertThat(warnings()).noneMatch(warning -> warning.contains("not rewritten") || warning.contains("could not"));
        return this;
    }

    public JsonObject json() {
        assertThat(jsonFile).as("the result file; errors:%n%s", err).exists();
        return JsonParser.parseString(Running.read(jsonFile)).getAsJsonObject();
    }

    public JsonObject totals() {
        return json().getAsJsonObject("totals");
    }

    public long total(String key) {
        return totals().get(key).getAsLong();
    }

    /** The rows of {@code sites} or {@code allocations}. */
    public Stream<JsonObject> rows(String table) {
        return json().getAsJsonArray(table).asList().stream().map(JsonElement::getAsJsonObject);
    }

    /** The sum of {@code key} over the lines of a method. */
    public long inMethod(String method, String key) {
        return rows("sites")
                .filter(row -> row.get("method").getAsString().equals(method))
                .mapToLong(row -> row.get(key).getAsLong())
                .sum();
    }

    /** The output of a program that prints a name and a number on each line. */
    public Map<String, Long> figures() {
        return out.lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(words -> words[0], words -> Long.valueOf(words[1])));
    }

    public List<String> warnings() {
        return json().getAsJsonArray("warnings").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }
}
