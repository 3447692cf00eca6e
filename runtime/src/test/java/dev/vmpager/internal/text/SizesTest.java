package dev.vmpager.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    @ParameterizedTest
    @ValueSource(strings = {"4096", "4096b", "4k", "4K", "4KiB", "4kb", " 4 KB "})
    void parse_takesEverySpelling(String text) {
        assertThat(Sizes.parse(text)).isEqualTo(4096);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "k", "-4k", "1.5m", "4x", "4kk", "0x10", "9999999t", "99999999999999999999"})
    void parse_refusesTheRest(String text) {
        assertThatThrownBy(() -> Sizes.parse(text)).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @CsvSource({"0, 0 B", "1023, 1023 B", "1024, 1 KiB", "1536, 1.5 KiB", "1025, 1.0 KiB", "4294967296, 4 GiB"})
    void format_isExactOrHasOneDecimal(long bytes, String text) {
        assertThat(Sizes.format(bytes)).isEqualTo(text);
    }
}
