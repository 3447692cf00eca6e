package programs.hazards;

import static programs.hazards.Show.attempt;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;

/** JDK objects that keep a program's array and hand it to native code later. */
public class RetainedArrays {
    public static void main(String[] args) throws Exception {
        System.setProperty("java.awt.headless", "true");
        draw();
        compress();
        send();
        long[] ids = new long[1_000];
        Arrays.fill(ids, Thread.currentThread().getId());
        attempt(
                "threads",
                () -> ManagementFactory.getThreadMXBean()
                        .getThreadInfo(ids)[999]
                        .getThreadName());
        try (RandomAccessFile file = new RandomAccessFile("retained.bin", "rw")) {
            file.write(Show.noise(50_000, 3));
            file.seek(7);
            byte[] back = new byte[60_000];
            attempt("random access", () -> new Object[] {file.read(back, 9, 55_000), back});
            attempt("out of range", () -> file.read(back, 59_999, 2));
        }
    }

    static void draw() throws IOException {
        int[] pixels = new int[100 * 100];
        pixels[5] = 0x123456;
        DataBufferInt buffer = new DataBufferInt(pixels, pixels.length);
        DirectColorModel model = new DirectColorModel(24, 0xff0000, 0xff00, 0xff);
        BufferedImage image = new BufferedImage(
                model, Raster.createPackedRaster(buffer, 100, 100, 100, model.getMasks(), null), false, null);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.ORANGE);
        graphics.fillRect(10, 10, 50, 50);
        pixels[2_020] = 7;
        graphics.drawLine(0, 99, 99, 0);
        graphics.drawImage(image, 50, 50, 40, 40, null);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        attempt("drawing", () ->
                new Object[] {pixels, buffer.getData() == pixels, image.getRGB(20, 20), png.toByteArray()});
    }

    static void compress() throws IOException {
        byte[] data = Show.noise(600_000, 2);
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(sink)) {
            out.write(data, 0, 100_000);
            out.write(data, 100_000, 500_000);
        }
        byte[] packed = sink.toByteArray().clone();
        byte[] back = new byte[600_000];
        attempt("streams", () -> new Object[] {
            packed, new InflaterInputStream(new ByteArrayInputStream(packed)).readNBytes(back, 0, 600_000), back
        });

        Deflater deflater = new Deflater();
        deflater.setDictionary(data, 5, 5_000);
        deflater.setInput(data, 0, 9_000);
        deflater.finish();
        ByteBuffer direct = ByteBuffer.allocateDirect(20_000);
        attempt("dictionary", () -> deflater.deflate(direct));

        packed[30_000] ^= 0x55;
        Arrays.fill(packed, 30_001, 60_000, (byte) -1);
        byte[] partial = new byte[200_000];
        Inflater inflater = new Inflater();
        inflater.setInput(packed, 0, 70_000);
        try {
            System.out.println("inflated " + inflater.inflate(partial));
        } catch (DataFormatException e) {
            System.out.println(e + " " + Arrays.toString(e.getStackTrace()));
        }
        attempt("partial", () -> partial);
    }

    static void send() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        byte[] message = Show.noise(8_000, 4);
        byte[] received = new byte[9_000];
        try (DatagramSocket socket = new DatagramSocket(0, loopback)) {
            socket.send(new DatagramPacket(message, message.length, loopback, socket.getLocalPort()));
            socket.receive(new DatagramPacket(received, 100, 8_500));
            attempt("datagram", () -> received);
        }
        try (ServerSocket server = new ServerSocket(0, 1, loopback);
                Socket client = new Socket(loopback, server.getLocalPort());
                Socket accepted = server.accept()) {
            client.getOutputStream().write(message);
            attempt("socket", () -> new Object[] {accepted.getInputStream().readNBytes(received, 1, 8_000), received});
        }
    }
}
