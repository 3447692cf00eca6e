package dev.vmpager.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigitsTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 999, 1000, 123_456, -1, -999, -1000, -123_456, Long.MAX_VALUE, Long.MIN_VALUE})
    void grouped_agreesWithTheFormatter(long value) {
        assertThat(Digits.grouped(value)).isEqualTo(String.format(Locale.US, "%,d", value));
    }
}
