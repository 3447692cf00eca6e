import java.lang.reflect.Field;
import sun.misc.Unsafe;

/** sun.misc.Unsafe on arrays and fields, mixed with ordinary accesses. Every access is within bounds. */
public class UnsafeAccess {
    static class Cell {
        int value = 11;
        long wide;
        Object link;
    }

    public static void main(String[] args) throws Exception {
        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        Unsafe unsafe = (Unsafe) field.get(null);
        long byteBase = Unsafe.ARRAY_BYTE_BASE_OFFSET, longBase = Unsafe.ARRAY_LONG_BASE_OFFSET;
        byte[] bytes = new byte[32_768];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (i * 3);
        unsafe.putLong(bytes, byteBase + 4_092, 0x1122334455667788L);
        System.out.println(
                "unaligned " + bytes[4_092] + " " + bytes[4_099] + " " + unsafe.getInt(bytes, byteBase + 8_190));

        long[] longs = new long[4_096];
        unsafe.copyMemory(bytes, byteBase, longs, longBase, 32_768);
        unsafe.setMemory(bytes, byteBase + 10_000, 9_000, (byte) 7);
        System.out.println("copy and set " + longs[511] + " " + longs[4_095] + " " + hash(bytes));
        long address = unsafe.allocateMemory(20_000);
        unsafe.copyMemory(bytes, byteBase + 5, null, address, 20_000);
        unsafe.copyMemory(null, address, bytes, byteBase + 12_000, 20_000);
        unsafe.freeMemory(address);
        System.out.println("through native memory " + hash(bytes));
        longs[3_000] = 5;
        System.out.println("swap " + unsafe.compareAndSwapLong(longs, longBase + 8 * 3_000, 5, 6) + " "
                + unsafe.getAndAddLong(longs, longBase + 8 * 3_000, 10) + " " + longs[3_000]);

        long total = 0;
        for (int i = 0; i < 1_000_000; i++) total = total * 31 + exchange(unsafe, bytes, i * 37 % 32_700);
        System.out.println("hot " + total + " " + hash(bytes));

        Cell cell = (Cell) unsafe.allocateInstance(Cell.class);
        long value = unsafe.objectFieldOffset(Cell.class.getDeclaredField("value"));
        System.out.println("no constructor " + cell.value++ + " " + unsafe.compareAndSwapInt(cell, value, 1, 2) + " "
                + cell.value);
        unsafe.putLongVolatile(cell, unsafe.objectFieldOffset(Cell.class.getDeclaredField("wide")), -9L);
        unsafe.putObject(cell, unsafe.objectFieldOffset(Cell.class.getDeclaredField("link")), longs);
        System.out.println("fields " + cell.wide + " " + ((long[]) cell.link).length);
    }

    static long exchange(Unsafe unsafe, byte[] bytes, int at) {
        unsafe.putShort(bytes, (long) Unsafe.ARRAY_BYTE_BASE_OFFSET + at, (short) at);
        bytes[at + 4] += bytes[at];
        return unsafe.getLong(bytes, (long) Unsafe.ARRAY_BYTE_BASE_OFFSET + at);
    }

    static long hash(byte[] values) {
        long hash = values.length;
        for (byte value : values) hash = hash * 31 + value;
        return hash;
    }
}
