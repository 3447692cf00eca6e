package dev.vmpager.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.api.Budgets;
import programs.api.Measures;

/** The measuring API and the JUnit extension, from the jar. */
class ApiIT {
    @TempDir
    Path folder;

    @Test
    void measure_countsOnlyTheCodeAndReplaysExactly() {
        Run run = Jvm.in(folder)
                .agent("frames=16,policy=lru,trace=run.vmt")
                .run(Measures.class)
                .assertSucceeded();

        assertThat(run.out().lines())
                .containsExactly(
                        "cold 20 references, 11 faults, 0 write-backs",
                        "warm 20 references, 0 faults, 0 write-backs",
                        "itself 0 references, 0 faults, 0 write-backs",
                        "checked");
        assertThat(run.rows("allocations")
                        .filter(row -> row.get("type").getAsString().equals("int[]")))
                .extracting(row -> row.get("name").getAsString() + " " + row.get("count") + " " + row.get("faults"))
                .containsExactly("large 40 80", "small 10 20");
        assertThat(run.rows("phases"))
                .extracting(row -> row.get("name").getAsString() + " " + row.get("start") + " " + row.get("references"))
                .containsExactly("fill 0 100", "measure 100 43", "last 143 81"); // with four reads of System.out
        JsonObject replayed = JsonParser.parseString(Jvm.in(folder)
                        .cli("simulate", "run.vmt", "--policy", "lru", "--frames", "16", "--json")
                        .out())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
        for (String key : List.of("references", "faults", "writeBacks")) {
            assertThat(replayed.get(key).getAsLong()).as(key).isEqualTo(run.total(key));
        }
    }

    @Test
    void measure_withoutTheAgent_saysHowToAddIt() {
        assertThat(withoutAgent().run(Measures.class).assertSucceeded().out())
                .contains("-javaagent:")
                .doesNotContain("ran");
    }

    @Test
    void faultBudget_failsOnlyTheTestsThatExceedIt() {
        String out = Jvm.in(folder)
                .agent("frames=64,policy=lru,include=programs.*")
                .run(Budgets.class)
                .assertSucceeded()
                .out();

        assertThat(out)
                .contains("99 pages: passed", "ownBudget(): passed")
                .contains("100 pages: 101 faults, over the budget of 100 (64 frames of 4 KiB, lru)")
                .contains("writeBacks(): 237 write-backs, over the budget of 10")
                .containsPattern(
                        "nested\\(\\): 20\\d faults.*\\R +20\\d at programs.api.Budgets.touch\\(Budgets.java:");
    }

    @Test
    void faultBudget_withoutTheAgent_failsAndShowsTheBuildLines() {
        assertThat(withoutAgent().run(Budgets.class).assertSucceeded().out())
                .contains("<argLine>@{argLine} \"-javaagent:", "jvmArgs(")
                .doesNotContain("passed");
    }

    private Jvm withoutAgent() {
        Stream<Path> libraries = Stream.of(
                        "test-classes",
                        "junit-jupiter-api",
                        "junit-jupiter-engine",
                        "junit-jupiter-params",
                        "junit-platform-commons",
                        "junit-platform-engine",
                        "junit-platform-launcher",
                        "opentest4j")
                .map(Jvm::library);
        return Jvm.in(folder)
                .classPath(Stream.concat(Stream.of(Jvm.JAR), libraries).toArray(Path[]::new));
    }
}
