package programs.edge;

import java.io.*;
import java.util.*;

/** Java serialization: the stream bytes, default serialVersionUIDs, shared arrays and cycles. */
@SuppressWarnings({"ArrayRecordComponent", "ArrayToString"})
public class SerialForms {
    static class Base {
        int notSerialized = 4;
    }

    static class Table extends Base implements Serializable {
        static int made;
        int id = ++made;
        long[] keys = new long[3_000], alias = keys;
        double[][] grid = new double[2][1_500];
        char[] text = new char[5_000];
        transient int[] scratch = new int[5_000];
        Table self = this;
    }

    public static class Point implements Serializable {
        public int x = 1;
        protected float y = 2;
    }

    record Packet(String name, byte[] payload) implements Serializable {}

    public static void main(String[] args) throws Exception {
        for (Class<?> type : List.of(Table.class, Point.class, Packet.class, long[].class)) {
            ObjectStreamClass form = ObjectStreamClass.lookup(type);
            System.out.println("form " + type.getName() + " " + form.getSerialVersionUID() + " "
                    + Arrays.toString(form.getFields()));
        }
        Table table = new Table();
        table.notSerialized = 9;
        byte[] payload = new byte[20_000];
        for (int i = 0; i < 1_500; i++) {
            table.keys[2 * i] = (long) i << 33;
            table.grid[1][i] = i / 4.0;
            table.text[3 * i] = (char) i;
            payload[13 * i] = (byte) i;
        }
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(sink)) {
            out.writeObject(new Object[] {table, new Packet("packet", payload), new Point()});
            out.writeObject(payload);
        }
        byte[] stream = sink.toByteArray();
        System.out.println("stream " + stream.length + " " + Arrays.hashCode(stream));
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(stream))) {
            Object[] read = (Object[]) in.readObject();
            Table copy = (Table) read[0];
            copy.id += 10;
            copy.keys[2_998]++;
            System.out.println("table " + copy.id + " " + copy.notSerialized + " " + copy.scratch + " "
                    + (copy.self == copy) + " original " + table.id);
            System.out.println("arrays " + copy.alias[2_998] + " " + table.keys[2_998] + " " + copy.grid[1][1_499] + " "
                    + (int) copy.text[4_497]);
            byte[] received = ((Packet) read[1]).payload();
            System.out.println("packet " + received.length + " " + received[13 * 1_499] + " shared "
                    + (in.readObject() == received));
        }
    }
}
