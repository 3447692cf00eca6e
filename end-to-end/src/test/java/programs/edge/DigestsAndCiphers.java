package programs.edge;

import java.math.BigInteger;
import java.security.*;
import java.util.*;
import java.util.zip.*;
import javax.crypto.Cipher;
import javax.crypto.spec.*;

/** Checksums, digests, ciphers, zlib and BigInteger: natives and intrinsics that read array memory directly. */
@SuppressWarnings("OperatorPrecedence")
public class DigestsAndCiphers {
    public static void main(String[] args) throws Exception {
        byte[] data = new byte[65_536], sealed = new byte[65_536];
        for (int i = 0; i < data.length; i++) data[i] = (byte) (i * i >> 9);
        Checksum crc = new CRC32(), adler = new Adler32();
        MessageDigest sha = MessageDigest.getInstance("SHA-256");
        Cipher aes = Cipher.getInstance("AES/CBC/NoPadding");
        SecretKeySpec key = new SecretKeySpec(data, 5_000, 16, "AES");
        IvParameterSpec iv = new IvParameterSpec(data, 9_000, 16);
        aes.init(Cipher.ENCRYPT_MODE, key, iv);
        for (int i = 0; i < 100_000; i++) step(crc, adler, sha, aes, data, sealed, i * 61 % 65_000);
        System.out.println("crc32 " + crc.getValue() + " adler32 " + adler.getValue());
        System.out.println("sha-256 " + HexFormat.of().formatHex(sha.digest(data)) + " aes " + hash(sealed));

        aes.init(Cipher.ENCRYPT_MODE, key, iv);
        aes.doFinal(data, 0, data.length, sealed);
        aes.init(Cipher.DECRYPT_MODE, key, iv);
        aes.doFinal(sealed, 0, sealed.length, sealed);
        System.out.println(
                "decrypted in place " + (hash(sealed) == hash(data)) + " " + MessageDigest.isEqual(sealed, data));

        byte[] packed = new byte[70_000], restored = new byte[65_536];
        Deflater deflater = new Deflater();
        deflater.setInput(data);
        deflater.finish();
        int size = deflater.deflate(packed);
        Inflater inflater = new Inflater();
        inflater.setInput(packed, 0, size);
        System.out.println("deflate " + size + " " + hash(packed) + " inflate " + inflater.inflate(restored) + " "
                + hash(restored));

        BigInteger number = new BigInteger(1, data, 1_000, 9_000);
        System.out.println("big integer " + number.bitLength() + " "
                + hash(number.multiply(number).toByteArray()) + " " + new BigInteger(data).bitCount());
    }

    static void step(Checksum crc, Checksum adler, MessageDigest sha, Cipher aes, byte[] data, byte[] sealed, int at)
            throws GeneralSecurityException {
        data[at]++;
        crc.update(data, at, 48);
        adler.update(data, at, 48);
        sha.update(data, at, 64);
        aes.update(data, at, 32, sealed, at);
    }

    static long hash(byte[] values) {
        long hash = values.length;
        for (byte value : values) hash = hash * 31 + value;
        return hash;
    }
}
