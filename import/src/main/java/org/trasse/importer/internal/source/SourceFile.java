package org.trasse.importer.internal.source;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Fingerprint;
import org.trasse.model.InputException;

/**
 * A file that the user gave, plain, gzipped or inside a zip archive. All readers get their text here, so all accept
 * the same encodings and keep the same limits. It is read only when asked for, and can be streamed.
 */
public final class SourceFile {
    /** The most bytes of one file, after unpacking. DB's largest table for all of Germany has 3 MB. */
    private static final long MOST_BYTES = 512L << 20;

    /** The same for a map or a table of a GTFS feed, which is never held in memory. */
    private static final long MOST_STREAMED_BYTES = 16L << 30;

    /** Text packs to about a tenth. What packs to less than this part of its size is no timetable. */
    private static final int MOST_PACKING = 200;

    private static final long HARMLESS_BYTES = 64L << 20;
    private static final int GZIP_MAGIC = 0x8b1f;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final Path path;
    private final Content content;
    private final boolean named;
    private final long mostBytes;
    private boolean sheet;
    private @Nullable Charset charset;
    private @Nullable String text;

    /** Opens bytes anew each time. */
    interface Opener {
        InputStream open() throws IOException;
    }

    /**
     * Where the bytes are.
     *
     * @param storedBytes the room they take on disk
     * @param declaredBytes how many the opener is said to give
     */
    record Content(Opener opener, long storedBytes, long declaredBytes) {}

    SourceFile(Path path, Content content, boolean named) {
        this(path, content, named, MOST_BYTES);
    }

    private SourceFile(Path path, Content content, boolean named, long mostBytes) {
        this.path = path;
        this.content = content;
        this.named = named;
        this.mostBytes = mostBytes;
    }

    public static SourceFile read(Path path) {
        return read(path, true);
    }

    static SourceFile read(Path path, boolean named) {
        try {
            if (Files.isRegularFile(path)) {
                long size = Files.size(path);
                return new SourceFile(path, new Content(() -> Files.newInputStream(path), size, size), named);
            }
            // A pipe can be read only once.
            try (InputStream in = Files.newInputStream(path)) {
                byte[] bytes = in.readNBytes((int) MOST_BYTES + 1);
                return new SourceFile(
                        path, new Content(() -> new ByteArrayInputStream(bytes), bytes.length, bytes.length), named);
            }
        } catch (IOException e) {
            throw InputException.cannot("read", path, e);
        }
    }

    /** Text that is at hand, under a name for messages. */
    public static SourceFile ofText(String name, String text) {
        return ofBytes(name, text.getBytes(StandardCharsets.UTF_8));
    }

    public static SourceFile ofBytes(String name, byte[] bytes) {
        return new SourceFile(
                Path.of(name), new Content(() -> new ByteArrayInputStream(bytes), bytes.length, bytes.length), true);
    }

    /** One sheet of a workbook, as the text of a table. */
    static SourceFile ofSheet(Path workbook, String sheet, String text) {
        var file = new SourceFile(
                Path.of(workbook + ", sheet '" + sheet.replace('/', ' ') + "'"), ofText("", text).content, false);
        file.sheet = true;
        return file;
    }

    /** Whether it is a sheet of a workbook, whose cells have addresses such as C5. */
    public boolean isSheet() {
        return sheet;
    }

    /** The same file under the higher limit for files that are only ever streamed. */
    public SourceFile streamed() {
        return new SourceFile(path, content, named, MOST_STREAMED_BYTES);
    }

    /** For a file in an archive, the archive's path and then the file's. */
    public Path path() {
        return path;
    }

    /** The file's name in lower case, without {@code .gz}. */
    public String name() {
        return sheet ? "sheet.csv" : nameOf(path);
    }

    static String nameOf(Path path) {
        return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    }

    /** Whether the user named this very file, and not just its folder or archive. */
    public boolean named() {
        return named;
    }

    /** Unpacks it once, to see that it keeps the limits whatever it declares. */
    void verify() throws IOException {
        try (InputStream in = open()) {
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    public String hash() {
        try (InputStream in = open()) {
            var fingerprint = new Fingerprint();
            for (byte[] part = in.readNBytes(BUFFER_BYTES); part.length > 0; part = in.readNBytes(BUFFER_BYTES)) {
                fingerprint.add(part);
            }
            return fingerprint.hex();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The first character that is not white space, by which XML and JSON are told from tables; 0 if there is none. */
    public char firstCharacter() {
        if (sheet) {
            return ',';
        }
        for (byte next : beginning()) {
            // Byte order marks and the other half of a UTF-16 unit are skipped with the white space.
            if (next > ' ') {
                return (char) next;
            }
        }
        return 0;
    }

    /** The first unpacked bytes, by which a format is recognised. */
    public byte[] beginning() {
        try (InputStream in = open()) {
            return in.readNBytes(BUFFER_BYTES);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The text without its byte order mark. The caller closes it. */
    public Reader reader() throws IOException {
        if (charset == null) {
            try (InputStream in = open()) {
                charset = Encoding.of(in, this::error);
            }
        }
        var reader = new BufferedReader(new InputStreamReader(open(), charset), BUFFER_BYTES);
        do {
            reader.mark(1);
        } while (reader.read() == BYTE_ORDER_MARK);
        reader.reset();
        return reader;
    }

    /** The whole text, without a byte order mark, in composed form. */
    public String text() {
        if (text == null) {
            try (Reader reader = reader()) {
                var all = new StringWriter();
                reader.transferTo(all);
                text = Normalizer.normalize(all.getBuffer(), Normalizer.Form.NFC);
            } catch (IOException e) {
                throw unreadable(e);
            }
        }
        return text;
    }

    /** The warning for a file that lies among the tables of some subject, and is none of them. */
    public String passedOver(String subject) {
        return path.getFileName() + " is no " + subject + " table and is passed over";
    }

    public InputException error(String what) {
        return new InputException(path + ": " + what);
    }

    public InputException unreadable(IOException failure) {
        return failure instanceof ZipException || failure instanceof EOFException
                ? error("it cannot be unpacked (" + failure.getMessage() + "). It may be cut off; download it again.")
                : InputException.cannot("read", path, failure);
    }

    /** The unpacked bytes. The caller closes them. */
    public InputStream open() throws IOException {
        requireWithinLimits(content.declaredBytes());
        var in = new BufferedInputStream(content.opener().open(), BUFFER_BYTES);
        try {
            in.mark(2);
            boolean gzipped = (in.read() | in.read() << Byte.SIZE) == GZIP_MAGIC;
            in.reset();
            return new Counted(gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private void requireWithinLimits(long bytes) {
        if (bytes > mostBytes) {
            throw new InputException(String.format(
                    Locale.ROOT, "%s is larger than the limit of %,d MB unpacked. Split it.", path, mostBytes >> 20));
        }
        if (bytes > Math.max(HARMLESS_BYTES, MOST_PACKING * content.storedBytes())) {
            throw error("it unpacks to more than " + MOST_PACKING + " times its size, which is the limit."
                    + " Check that it is the right file, and if so, give it unpacked.");
        }
    }

    /** Keeps the limits whatever an archive declares. */
    private final class Counted extends FilterInputStream {
        private long count;

        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            requireWithinLimits(count++);
            return in.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            count += Math.max(0, read);
            requireWithinLimits(count);
            return read;
        }
    }
}
