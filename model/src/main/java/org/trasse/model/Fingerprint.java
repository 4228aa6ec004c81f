package org.trasse.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;

/** A SHA-256 hash over a sequence of values, by which stored versions are known. */
public final class Fingerprint {
    private static final int BUFFER_BYTES = 256;

    private final MessageDigest digest;
    private final ByteBuffer numbers = ByteBuffer.allocate(BUFFER_BYTES);

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }

    public Fingerprint add(int number) {
        if (!numbers.hasRemaining()) {
            flush();
        }
        numbers.putInt(number);
        return this;
    }

    public Fingerprint add(boolean flag) {
        return add(flag ? 1 : 0);
    }

    public Fingerprint add(double number) {
        return addBits(Double.doubleToLongBits(number));
    }

    public Fingerprint add(UUID hash) {
        return addBits(hash.getMostSignificantBits()).addBits(hash.getLeastSignificantBits());
    }

    public Fingerprint add(byte[] bytes) {
        add(bytes.length).flush();
        digest.update(bytes);
        return this;
    }

    public Fingerprint add(String text) {
        return add(text.getBytes(StandardCharsets.UTF_8));
    }

    public String hex() {
        flush();
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The first half of the hash, for where there are many. */
    public UUID uuid() {
        flush();
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        return new UUID(hash.getLong(), hash.getLong());
    }

    private Fingerprint addBits(long bits) {
        return add((int) (bits >> Integer.SIZE)).add((int) bits);
    }

    private void flush() {
        digest.update(numbers.array(), 0, numbers.position());
        numbers.clear();
    }
}
