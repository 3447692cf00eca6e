package dev.vmpager.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vmpager.internal.text.BadInputException;
import dev.vmpager.internal.trace.ReferenceKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What a trace was read as: each reference as {@code ADDRESS[+WIDTH][w]}, and any warnings or error. */
record Reading(List<String> references, boolean addresses, List<String> warnings, String error) {
    static Reading of(String text) {
        return of(text.getBytes(UTF_8), ReadOptions.DETECT);
    }

    static Reading of(byte[] file, ReadOptions options) {
        List<String> references = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        try {
            Source source = Sources.open(new ByteArrayInputStream(file), options, warnings::add);
            source.read((address, width, kind) ->
                    references.add(Long.toUnsignedString(address, source.hasAddresses() ? 16 : 10)
                            + (width == 1 ? "" : "+" + width)
                            + (kind == ReferenceKind.READ ? "" : "w")));
            return new Reading(references, source.hasAddresses(), warnings, "");
        } catch (BadInputException e) {
            return new Reading(references, false, warnings, e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] compress(byte[] bytes, String suffix) {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = Compression.compress(compressed, suffix)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return compressed.toByteArray();
    }

    /** The error if there was one, otherwise the references. */
    String result() {
        return error.isEmpty() ? String.join(" ", references) : error;
    }
}
