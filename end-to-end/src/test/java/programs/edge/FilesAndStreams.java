package programs.edge;

import java.io.*;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.*;

/** Large arrays as the source and target of native file I/O, channels and stream wrappers. */
@SuppressWarnings("OperatorPrecedence")
public class FilesAndStreams {
    public static void main(String[] args) throws IOException {
        byte[] data = new byte[100_000];
        for (int i = 0; i < data.length; i++) data[i] = (byte) (i * 31 >> 3);
        Path file = Files.createTempFile("streams", ".bin");
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            out.write(data);
            out.write(data, 4_000, 10_000);
        }
        System.out.println("written " + Files.size(file) + " " + hash(Files.readAllBytes(file)));
        byte[] target = new byte[60_000];
        try (InputStream in = new FileInputStream(file.toFile())) {
            System.out.println("read " + in.read(target, 5, 50_000) + " " + hash(target) + " then " + in.read(target)
                    + " " + hash(target));
            System.out.println("at end " + in.read(target) + " " + hash(target));
            in.read(target, 59_999, 2);
        } catch (IndexOutOfBoundsException e) {
            System.out.println("out of range " + e);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            int written = channel.write(ByteBuffer.wrap(data, 123, 30_000), 95_000);
            int read = channel.read(ByteBuffer.wrap(target), 80_000);
            System.out.println("channel " + written + " " + read + " " + hash(target));
        }
        byte[] records = new byte[20_000];
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (int i = 0; i < 25_000; i++) in.readFully(records, i * 7 % 19_990, 5);
            System.out.println("short reads " + hash(records));
        }
        Files.delete(file);

        byte[] source = new byte[30_000];
        InputStream in = new ByteArrayInputStream(source);
        for (int i = 0; i < source.length; i++) source[i] = (byte) (i % 251);
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        System.out.println("filled after wrapping " + in.transferTo(sink) + " " + hash(sink.toByteArray()));

        byte[] line = new byte[10_000];
        for (int i = 0; i < 26; i++) line[9_000 + i] = (byte) ('a' + i);
        System.out.print("stdout ");
        System.out.write(line, 9_000, 26);
        System.out.println();
    }

    static long hash(byte[] values) {
        long hash = values.length;
        for (byte value : values) hash = hash * 31 + value;
        return hash;
    }
}
