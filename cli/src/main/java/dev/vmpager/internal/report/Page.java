package dev.vmpager.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;

/**
 * One self-contained page. All that comes from a run is in one block of JSON, in which Gson escapes every angle bracket,
 * and the scripts put it on the page only as text. The page's security policy forbids any request.
 */
final class Page {
    static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/";
    static final String NOTICES = "/META-INF/licenses/";

    private static final int MAX_BYTES = 4_900_000;
    private static final int MAX_ROWS = 1000;
    private static final int MAX_TEXT = 600;
    private static final Gson GSON = new Gson();

    private Page() {}

    /**
     * Returns the page, under 5 MB.
     *
     * @param resources its style sheets and scripts, in order
     * @param model its data, given the most rows that any list may have
     */
    static String render(List<String> resources, IntFunction<Object> model) {
        StringBuilder styles = new StringBuilder();
        StringBuilder scripts = new StringBuilder();
        for (String name : resources) {
            if (name.startsWith(NOTICES)) {
                scripts.append("/*\n").append(resource(name)).append("*/\n");
            } else {
                (name.endsWith(".css") ? styles : scripts)
                        .append(resource(name))
                        .append('\n');
            }
        }
        String template = resource("page.html");
        for (int rows = MAX_ROWS; ; rows /= 2) {
            String json = GSON.toJson(shortened(GSON.toJsonTree(model.apply(rows))));
            String page = template.formatted(styles, json, scripts);
            if (rows == 1 || page.getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES) {
                return page;
            }
        }
    }

    /** Cuts the names and the source lines that are too long to read, as those of generated code can be. */
    private static JsonElement shortened(JsonElement element) {
        if (element instanceof JsonObject object) {
            object.entrySet().stream()
                    .filter(member -> !member.getKey().equals("cells"))
                    .forEach(member -> member.setValue(shortened(member.getValue())));
        } else if (element instanceof JsonArray array) {
            array.asList().replaceAll(Page::shortened);
        } else if (element instanceof JsonPrimitive text && text.getAsString().length() > MAX_TEXT) {
            return new JsonPrimitive(text.getAsString().substring(0, MAX_TEXT) + "...");
        }
        return element;
    }

    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the jar lacks " + name);
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> List<T> first(int count, List<T> list) {
        return list.subList(0, Math.min(count, list.size()));
    }
}
