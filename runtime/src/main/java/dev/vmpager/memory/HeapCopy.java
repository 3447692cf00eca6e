package dev.vmpager.memory;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;

/** A file's elements in a real array, which serves as its mapping where there are no off-heap arrays. */
final class HeapCopy {
    private static final int BLOCK = 1 << 16;

    final Object array;

    private final MappedByteBuffer file;
    private final int width;
    /** The file as it was last read or written. Only what differs is written, as other mappings may have written too. */
    private final byte[] synced;

    HeapCopy(FileChannel channel, MapMode mode, Class<?> type, int width, long bytes) throws IOException {
        if (bytes > MappedArray.MAX_LENGTH) {
            throw new IOException("a file of 2 GiB or more can be mapped only under the agent, with off-heap arrays");
        }
        this.width = width;
        file = channel.map(mode, 0, bytes);
        synced = new byte[(int) bytes];
        file.get(0, synced);
        array = Array.newInstance(type.getComponentType(), synced.length / width);
        read(ByteBuffer.wrap(synced).order(ByteOrder.nativeOrder()));
    }

    void sync() {
        for (long at = 0; at < synced.length; at += BLOCK) {
            ByteBuffer block = ByteBuffer.allocate((int) Math.min(BLOCK, synced.length - at));
            write((int) (at / width), block.capacity() / width, block.order(ByteOrder.nativeOrder()));
            for (int i = 0, position = (int) at; i < block.capacity(); i++, position++) {
                if (block.get(i) != synced[position]) {
                    synced[position] = block.get(i);
                    file.put(position, block.get(i));
                }
            }
        }
        file.force();
    }

    private void read(ByteBuffer from) {
        if (array instanceof byte[] values) {
            from.get(values);
        } else if (array instanceof char[] values) {
            from.asCharBuffer().get(values);
        } else if (array instanceof short[] values) {
            from.asShortBuffer().get(values);
        } else if (array instanceof int[] values) {
            from.asIntBuffer().get(values);
        } else if (array instanceof float[] values) {
            from.asFloatBuffer().get(values);
        } else if (array instanceof long[] values) {
            from.asLongBuffer().get(values);
        } else {
            from.asDoubleBuffer().get((double[]) array);
        }
    }

    private void write(int from, int count, ByteBuffer to) {
        if (array instanceof byte[] values) {
            to.put(values, from, count);
        } else if (array instanceof char[] values) {
            to.asCharBuffer().put(values, from, count);
        } else if (array instanceof short[] values) {
            to.asShortBuffer().put(values, from, count);
        } else if (array instanceof int[] values) {
            to.asIntBuffer().put(values, from, count);
        } else if (array instanceof float[] values) {
            to.asFloatBuffer().put(values, from, count);
        } else if (array instanceof long[] values) {
            to.asLongBuffer().put(values, from, count);
        } else {
            to.asDoubleBuffer().put((double[]) array, from, count);
        }
    }
}
