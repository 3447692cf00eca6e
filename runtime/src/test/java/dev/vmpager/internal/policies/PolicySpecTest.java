package dev.vmpager.internal.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vmpager.internal.paging.Pager;
import dev.vmpager.internal.paging.Pinning;
import dev.vmpager.internal.paging.PolicyException;
import dev.vmpager.internal.paging.tables.Access;
import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.policy.ReplacementPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicySpecTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lur | did you mean lru?",
                "lru:tick=3 | lru takes no parameters",
                "aging:tock=3 | aging takes tick=N, bits=N",
                "aging:bits | aging takes tick=N, bits=N",
                "aging:bits=33 | bits must be a whole number from 1 to 32",
                "aging:tick=often | tick must be a whole number of at least 1",
                "aging:tick=1:tick=2 | tick is given twice",
                "opt:file=x | opt takes only trace=FILE"
            })
    void parse_ofAMistake_saysWhatIsAccepted(String text, String message) {
        assertThatThrownBy(() -> PolicySpec.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void parse_keepsTheSpellingAndTheTracesName() {
        PolicySpec spec = PolicySpec.parse("Belady:trace=C:\\Runs\\a.vmt");

        assertThat(spec.builtIn()).isEqualTo(BuiltIn.OPT);
        assertThat(spec.futureTrace()).isEqualTo("C:\\Runs\\a.vmt");
        assertThat(spec).hasToString("Belady:trace=C:\\Runs\\a.vmt");
    }

    @Test
    void random_dependsOnlyOnItsSeed() {
        assertThat(victims("random:seed=5")).isEqualTo(victims("random:seed=5")).isNotEqualTo(victims("random:seed=6"));
        assertThat(victims("random")).containsOnly(0, 1, 2, 3);
    }

    private static int[] victims(String policy) {
        Pager pager = new Pager(4, PolicySpec.parse(policy));
        return IntStream.range(0, 100)
                .map(page -> pager.reference(page, Access.READ))
                .toArray();
    }

    @Test
    void usersPolicy_thatPicksAPinnedPage_isNamedAndStopped() {
        class AlwaysFirst implements ReplacementPolicy {
            @Override
            public int victim() {
                return 0;
            }
        }
        List<String> stops = new ArrayList<>();
        Pager pager = new Pager(
                2, frames -> PolicySpec.of("mine", table -> new AlwaysFirst()).apply(frames, stops::add));
        Pinning.pin(pager, 7);
        pager.reference(8, Access.READ);

        assertThatThrownBy(() -> pager.reference(9, Access.READ)).isInstanceOf(PolicyException.class);
        assertThat(stops).singleElement().asString().contains("AlwaysFirst chose frame 0, whose page 7 is pinned");
    }
}
