package programs.real;

import java.io.*;
import java.util.*;
import java.util.zip.CRC32;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Compresses generated text with bzip2, xz and gzip and expands it again. */
public class CompressRoundTrip {
    public static void main(String[] args) throws Exception {
        Random random = new Random(4);
        byte[] text = new byte[args.length > 0 ? 150_000 : 700_000];
        for (int at = 0; at < text.length; ) {
            Random word = new Random(random.nextInt(1 + random.nextInt(5_000)) * 7919L);
            for (int left = 2 + word.nextInt(9); left >= 0 && at < text.length; left--)
                text[at++] = (byte) (left == 0 ? ' ' : 'a' + word.nextInt(26));
        }
        System.out.println("input crc " + crc(text));
        CompressorStreamFactory factory = new CompressorStreamFactory();
        for (String format : List.of("bzip2", "xz", "gz")) {
            ByteArrayOutputStream sink = new ByteArrayOutputStream();
            try (OutputStream out = factory.createCompressorOutputStream(format, sink)) {
                out.write(text);
            }
            byte[] packed = sink.toByteArray(), restored = new byte[text.length];
            try (InputStream in = factory.createCompressorInputStream(new ByteArrayInputStream(packed))) {
                int read = in.readNBytes(restored, 0, restored.length);
                System.out.println(format + " size " + packed.length + " crc " + crc(packed) + " read " + read
                        + " restored " + Arrays.equals(text, restored));
            }
        }
    }

    static long crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
