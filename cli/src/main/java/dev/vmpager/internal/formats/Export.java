package dev.vmpager.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vmpager.internal.policies.NextUse;
import dev.vmpager.internal.replay.Pass;
import dev.vmpager.internal.replay.ReferenceString;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a finished reference string for other simulators. */
public enum Export {
    /** One decimal page number a line. */
    PAGES,
    /** The same, with a {@code w} after each reference that dirties its page. */
    MARKED_PAGES,
    /** oracleGeneral, with the position as the time and every size 1. */
    ORACLE;

    public void write(ReferenceString string, OutputStream out) throws IOException {
        if (this == ORACLE) {
            writeOracle(string, out);
            return;
        }
        for (Pass pass = string.pass(); pass.next(); ) {
            String mark = this == MARKED_PAGES && pass.modifies() ? "w\n" : "\n";
            out.write((Long.toUnsignedString(string.page(pass.id())) + mark).getBytes(UTF_8));
        }
    }

    private static void writeOracle(ReferenceString string, OutputStream out) throws IOException {
        NextUse future = string.future();
        ByteBuffer record = ByteBuffer.allocate(OracleSource.RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Pass pass = string.pass();
        for (long position = 1; pass.next(); position++) {
            long page = string.page(pass.id());
            long next = future.after(page);
            record.clear().putInt((int) position).putLong(page).putInt(1);
            record.putLong(next == NextUse.NEVER ? OracleSource.NO_NEXT : next + 1);
            out.write(record.array());
        }
    }
}
