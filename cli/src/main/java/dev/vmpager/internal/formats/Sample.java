package dev.vmpager.internal.formats;

import dev.vmpager.internal.formats.SampleLine.Form;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first lines of a text trace that are not blank or comments, and what they have in common. */
final class Sample {
    static final int MAX_TITLES = 5;

    private static final int LINES = 100;
    private static final int CHARACTERS = 1 << 20;
    private static final Pattern TITLE_WORD =
            Pattern.compile("(?i)pages?|references?|refs|string|trace|names?|keys?|id");

    final List<SampleLine> lines = new ArrayList<>();
    /** The last comment before any other line, which may be a table's header. */
    @Nullable
    Line openingComment;

    private final int radix;

    Sample(Lines text, int radix) throws IOException {
        this.radix = radix;
        long characters = 0;
        while (lines.size() < LINES && (characters < CHARACTERS || lines.size() < 2)) {
            Line line = text.next();
            if (line == null) {
                break;
            }
            SampleLine sampled = SampleLine.of(line);
            if (!sampled.words().isEmpty()) {
                lines.add(sampled);
                characters += line.text().length();
            } else if (lines.isEmpty() && !line.text().isBlank()) {
                openingComment = line;
            }
        }
    }

    /** The form that most lines have, prose apart; of equals, the most particular. */
    Form form() {
        Map<Form, Integer> votes = new EnumMap<>(Form.class);
        for (SampleLine line : lines) {
            votes.merge(line.form(radix), 1, Integer::sum);
        }
        votes.remove(Form.PROSE);
        Form best = Form.PROSE;
        for (Map.Entry<Form, Integer> vote : votes.entrySet()) {
            best = vote.getValue() > votes.getOrDefault(best, 0) ? vote.getKey() : best;
        }
        return best;
    }

    /** How many lines at the start are titles or headers. */
    int titles() {
        Form form = form();
        int count = 0;
        while (count < Math.min(MAX_TITLES, lines.size() - 1) && isTitle(count, form)) {
            count++;
        }
        return count;
    }

    private boolean isTitle(int index, Form body) {
        SampleLine line = lines.get(index);
        boolean prose = line.form(radix) == Form.PROSE;
        boolean hasTitleWord = line.words().stream().anyMatch(TITLE_WORD.asMatchPredicate());
        if (body != Form.NAMES && body != Form.PROSE) {
            return prose || (hasTitleWord && line.form(radix) == Form.NAMES);
        }
        // Among names, only words that do not come again can be a title.
        boolean recurs = lines.stream()
                .skip(index + 1L)
                .flatMap(later -> later.words().stream())
                .filter(word -> word.length() > 1)
                .anyMatch(new HashSet<>(line.words())::contains);
        boolean amongShortNames = lines.get(lines.size() - 1).form(radix) != Form.PROSE;
        return !recurs && (hasTitleWord || (prose && amongShortNames));
    }

    /** Whether the lines are so regular that they may be the rows of a table. */
    boolean looksLikeTable() {
        int width = lines.get(0).words().size();
        if (lines.size() < 2
                || width < 2
                || lines.stream().anyMatch(line -> line.words().size() != width)) {
            return false;
        }
        if (lines.stream().allMatch(line -> AddressModeSource.modeIndex(line.words()) >= 0)) {
            return true;
        }
        return lines.size() >= 4 && width <= 8 && (width <= 3 || isCounter(0) || isConstant(width - 1));
    }

    private boolean isCounter(int column) {
        double previous = -1;
        for (SampleLine line : lines) {
            String word = line.words().get(column);
            if (!word.matches("\\d+(\\.\\d+)?") || Double.parseDouble(word) < previous) {
                return false;
            }
            previous = Double.parseDouble(word);
        }
        return true;
    }

    private boolean isConstant(int column) {
        return lines.stream().map(line -> line.words().get(column)).distinct().count() == 1;
    }

    /** Whether there are several lines, each with one number, which may have its thousands set apart. */
    boolean hasOneNumberALine() {
        return lines.size() > 1
                && lines.stream()
                        .allMatch(line -> line.words().size() == 1
                                || PageStringSource.GROUPED
                                        .matcher(line.line().text())
                                        .matches());
    }
}
