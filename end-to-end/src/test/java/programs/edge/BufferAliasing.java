package programs.edge;

import java.awt.image.*;
import java.nio.*;

/** JDK objects that keep the array they were given: writes on either side must show on the other. */
public class BufferAliasing {
    public static void main(String[] args) {
        byte[] bytes = new byte[40_000];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (i * 5);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        System.out.println("wrap " + buffer + " same array " + (buffer.array() == bytes) + " " + buffer.array().length);
        bytes[20_000] = 99;
        buffer.putLong(4_093, 0x0102030405060708L);
        System.out.println("both ways " + buffer.get(20_000) + " " + bytes[4_093] + " " + bytes[4_100]);

        IntBuffer view =
                buffer.slice(8_190, 16_000).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        ByteBuffer readOnly = buffer.asReadOnlyBuffer();
        int[] ints = new int[3_000];
        for (int i = 0; i < ints.length; i++) ints[i] = i * 77_777;
        view.put(ints);
        bytes[8_191] ^= 1;
        view.get(0, ints, 1, 2_999);
        System.out.println("views " + hash(bytes) + " " + ints[1] + " " + ints[2_999] + " " + readOnly.hashCode());

        ByteBuffer direct = ByteBuffer.allocateDirect(40_000).put(bytes).flip();
        byte[] back = new byte[40_000];
        direct.get(0, back, 7, 39_000);
        System.out.println("direct " + hash(back) + " equal " + direct.equals(buffer));
        buffer.position(10_001).compact().clear();
        System.out.println("compact " + hash(bytes) + " mismatch " + buffer.mismatch(direct));

        long total = 0;
        for (int i = 0; i < 1_000_000; i++) total = total * 31 + exchange(buffer, bytes, i);
        System.out.println("hot " + total + " " + hash(bytes));

        double[] samples = new double[5_000];
        DoubleBuffer doubles = DoubleBuffer.wrap(samples, 100, 4_000).slice().put(1.5);
        DataBuffer bank = new DataBufferDouble(samples, samples.length);
        samples[101] = 2.5;
        bank.setElemDouble(102, 3.5);
        System.out.println("three holders " + doubles.get() + " " + doubles.get() + " " + bank.getElemDouble(100) + " "
                + samples[102]);
    }

    static long exchange(ByteBuffer buffer, byte[] bytes, int i) {
        int at = i * 29 % 39_990;
        buffer.putInt(at, i);
        bytes[at + 5] += bytes[at + 3];
        return buffer.getLong(at);
    }

    static long hash(byte[] values) {
        long hash = values.length;
        for (byte value : values) hash = hash * 31 + value;
        return hash;
    }
}
