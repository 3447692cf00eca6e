package dev.vmpager.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ParameterisedTest {
    @Test
    void parse_stripsEachPartAndLowersOnlyTheKeys() {
        Parameterised parsed = Parameterised.parse(" Tlb : Ways = 4 :huge=2M=x:bare:empty=");

        assertThat(parsed.name()).isEqualTo("Tlb");
        assertThat(parsed.keys())
                .containsExactly("ways", "huge", "bare", "empty")
                .extracting(parsed.values()::get)
                .containsExactly("4", "2M=x", null, "");
    }

    @Test
    void parse_repeatedKey_isRefused() {
        assertThatThrownBy(() -> Parameterised.parse("on:low:LOW=2"))
                .isInstanceOf(BadInputException.class)
                .hasMessage("low is given twice");
    }
}
