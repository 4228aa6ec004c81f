package org.trasse.importer.internal;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.InputException;

/** A file that the user gave, read whole. All readers get their text here, so all accept the same encodings. */
public final class SourceFile {
    /** The most bytes read from one file, after unpacking. DB's largest table for all of Germany has 3 MB. */
    public static final int MAX_BYTES = 512 << 20;

    private static final int MOST_FILES = 100_000;
    private static final int GZIP_MAGIC = 0x8b1f;
    private static final char REPLACEMENT = 0xFFFD;
    private static final int SNIFFED_BYTES = 400;
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Charset DOS = Charset.forName("IBM850");

    private final Path path;
    private final byte[] bytes;
    private final boolean named;
    private @Nullable String text;

    private SourceFile(Path path, byte[] bytes, boolean named) {
        this.path = path;
        this.bytes = bytes;
        this.named = named;
    }

    public static SourceFile read(Path path) {
        return read(path, true);
    }

    /** The given files, and those with one of the extensions in the given folders and below. */
    public static List<SourceFile> readAll(List<Path> paths, Set<String> extensions) {
        List<SourceFile> files = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                files.add(read(path));
                continue;
            }
            List<Path> found = list(path, extensions);
            if (found.isEmpty()) {
                throw new InputException("The folder " + path + " has no file ending in ."
                        + String.join(" or .", new TreeSet<>(extensions)) + ". Check the path, or name the files.");
            }
            found.forEach(file -> files.add(read(file, false)));
        }
        return files;
    }

    public Path path() {
        return path;
    }

    /** Whether the user named this very file, and not just its folder. */
    public boolean named() {
        return named;
    }

    public String hash() {
        return new Fingerprint().add(bytes).hex();
    }

    /** The text, without a byte order mark, in composed form. */
    public String text() {
        if (text == null) {
            String decoded = decode();
            if (decoded.indexOf('\0') >= 0) {
                throw error("it is not a text file. If it is an archive, unpack it; if a workbook, save it as CSV.");
            }
            text = Normalizer.normalize(decoded.replaceFirst("^\uFEFF+", ""), Normalizer.Form.NFC);
        }
        return text;
    }

    public InputException error(String what) {
        return new InputException(path + ": " + what);
    }

    private static List<Path> list(Path folder, Set<String> extensions) {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = all.filter(Files::isRegularFile)
                    .filter(file -> {
                        String name = String.valueOf(file.getFileName())
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("\\.gz$", "");
                        return !name.startsWith(".") && extensions.contains(name.substring(name.lastIndexOf('.') + 1));
                    })
                    .limit(MOST_FILES + 1)
                    .sorted()
                    .toList();
            if (found.size() > MOST_FILES) {
                throw new InputException(
                        "The folder " + folder + " has more than " + MOST_FILES + " files. Give a smaller one.");
            }
            return found;
        } catch (IOException e) {
            throw InputException.cannot("read", folder, e);
        } catch (UncheckedIOException e) {
            throw InputException.cannot("read", folder, requireNonNull(e.getCause()));
        }
    }

    private static SourceFile read(Path path, boolean named) {
        try (var in = new BufferedInputStream(Files.newInputStream(path))) {
            in.mark(2);
            boolean gzipped = (in.read() | in.read() << Byte.SIZE) == GZIP_MAGIC;
            in.reset();
            boolean tooLarge = Files.size(path) > MAX_BYTES;
            byte[] bytes = tooLarge ? new byte[0] : (gzipped ? new GZIPInputStream(in) : in).readNBytes(MAX_BYTES + 1);
            if (tooLarge || bytes.length > MAX_BYTES) {
                throw new InputException(
                        path + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB unpacked. Split it.");
            }
            return new SourceFile(path, bytes, named);
        } catch (IOException e) {
            throw InputException.cannot("read", path, e);
        }
    }

    private String decode() {
        int[] zeros = new int[2];
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sniffed / 4) {
            return new String(bytes, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            String lenient = new String(bytes, StandardCharsets.UTF_8);
            long damaged = lenient.chars().filter(c -> c == REPLACEMENT).count();
            if (lenient.chars().filter(c -> c > Byte.MAX_VALUE).count() > 2 * damaged) {
                long line = lenient.substring(0, lenient.indexOf(REPLACEMENT) + 1)
                        .lines()
                        .count();
                throw error("it is UTF-8, but line " + line
                        + " has a byte that is not. Retype that line, and save the file as UTF-8.");
            }
            // DB publishes in both code pages. Their umlauts have no byte in common, so counting them tells which.
            String windows = new String(bytes, WINDOWS);
            String dos = new String(bytes, DOS);
            return umlauts(dos) > umlauts(windows) ? dos : windows;
        }
    }

    private static long umlauts(String text) {
        return text.chars().filter(c -> "äöüÄÖÜß".indexOf(c) >= 0).count();
    }
}
