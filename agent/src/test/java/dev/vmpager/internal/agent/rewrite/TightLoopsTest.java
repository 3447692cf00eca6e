package dev.vmpager.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vmpager.internal.agent.classfile.Outline;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TightLoopsTest {
    /** Its array and field instructions are numbered in the comments. */
    @SuppressWarnings("unused")
    private static final class Fixture {
        int total;

        int straight(int[] values) {
            return values[0] + total;
        }

        void nested(double[][] rows) {
            for (int i = 0; i < rows.length; i++) { // 0
                double[] row = rows[i]; // 1
                for (int j = 0; j < row.length; j++) { // 2
                    row[j] = Math.abs(row[j]); // 3, 4
                }
                total++; // 5, 6
            }
        }

        void calling(int[] values, List<Integer> list) {
            for (int i = 0; i < values.length; i++) {
                list.add(values[i]);
            }
        }

        void helped(int[] values) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Integer.reverse(i);
            }
        }

        void switching(int[] values) {
            int sum = values[0]; // 0
            int i = 0;
            while (i < values.length) { // 1
                switch (values[i++]) { // 2
                    case 1, 2, 3 -> sum += 1000;
                    default -> sum--;
                }
                switch (sum) {
                    case -46, 46_000_000 -> sum = 0;
                    default -> sum++;
                }
                if (sum == 7) {
                    continue;
                }
                total = sum; // 3
            }
            total = 0; // 4
        }

        void lengthy(long[] v) {
            for (int i = 0; i < 9; i++) {
                v[0] = v[1] + v[2] + v[3] + v[4] + v[5] + v[6] + v[7] + v[8];
                v[1] = v[0] + v[2] + v[3] + v[4] + v[5] + v[6] + v[7] + v[8];
                v[2] = v[0] + v[1] + v[3] + v[4] + v[5] + v[6] + v[7] + v[8];
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "straight; {}",
                "nested; {2, 3, 4}",
                "calling; {}",
                "helped; {}",
                "switching; {1, 2, 3}",
                "lengthy; {}"
            })
    void in_findsTheAccessesOfShortInnermostLoops(String method, String expected) throws IOException {
        try (InputStream in = Fixture.class.getResourceAsStream("TightLoopsTest$Fixture.class")) {
            Outline outline = new Outline(in.readAllBytes());
            Outline.Member member = outline.methods.stream()
                    .filter(each -> each.name().equals(method))
                    .findFirst()
                    .orElseThrow();

            assertThat(TightLoops.in(outline, member)).hasToString(expected);
        }
    }
}
