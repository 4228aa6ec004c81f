package org.trasse.importer.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.trasse.model.InputException;

/** Tells UTF-8, UTF-16, Windows-1252 and CP850 apart in one pass over a file, and refuses to guess. */
final class Encoding {
    private static final int SNIFFED_BYTES = 400;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int HIGH_BYTES = 128;
    private static final List<Charset> CODE_PAGES = List.of(Charset.forName("windows-1252"), Charset.forName("IBM850"));

    /** DB publishes in both code pages. Their umlauts have no byte in common, so these decide first. */
    private static final String UMLAUTS = "äöüÄÖÜß";

    private static final String SMALL_LETTERS = "äöüßàáâãåæçèéêëìíîïñòóôõøùúû";
    private static final String CAPITALS = "ÄÖÜÅÆÇÉÈØÎ";
    private static final String SIGNS = "\u00A0–—‘’‚“”„…°²³§€·×½«»©´";

    /** A code page that leaves more than this share of the special characters making no sense is the wrong one. */
    private static final double MOST_NONSENSE = 0.2;

    private final long[] counts = new long[HIGH_BYTES];
    private final long[] insideWords = new long[HIGH_BYTES];
    private final long[] firstLines = new long[HIGH_BYTES];
    private long line = 1;
    private long soundCharacters;
    private long damagedCharacters;
    private long firstDamagedLine;
    private int missingBytes;
    private int previous;

    private Encoding() {}

    static Charset of(InputStream in, Function<String, InputException> error) throws IOException {
        byte[] part = in.readNBytes(BUFFER_BYTES);
        int[] zeros = new int[2];
        int sniffed = Math.min(part.length, SNIFFED_BYTES);
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += part[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > sniffed / 4 && Math.min(zeros[0], zeros[1]) <= sniffed / 16) {
            // Read to the end all the same, so that a file beyond the limits is refused before it is held in memory.
            in.transferTo(OutputStream.nullOutputStream());
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        var encoding = new Encoding();
        for (; part.length > 0; part = in.readNBytes(BUFFER_BYTES)) {
            for (byte next : part) {
                if (next == 0) {
                    throw error.apply("it is not text in UTF-8, UTF-16, Windows-1252 or CP850."
                            + " If it is an archive, unpack it; if a workbook, save it as .xlsx or as CSV.");
                }
                encoding.count(next & 0xFF);
            }
        }
        encoding.count('\n');
        return encoding.decide(error);
    }

    private void count(int next) {
        boolean continues = (next & 0xC0) == 0x80;
        if (continues && missingBytes > 0) {
            soundCharacters += --missingBytes == 0 ? 1 : 0;
        } else if (missingBytes > 0 || next >= HIGH_BYTES) {
            boolean leads = next >= 0xC2 && next <= 0xF4;
            if ((missingBytes > 0 || !leads) && damagedCharacters++ == 0) {
                firstDamagedLine = line;
            }
            missingBytes = !leads ? 0 : next >= 0xF0 ? 3 : next >= 0xE0 ? 2 : 1;
        }
        if (next >= HIGH_BYTES) {
            int high = next - HIGH_BYTES;
            firstLines[high] = counts[high]++ == 0 ? line : firstLines[high];
            insideWords[high] += previous >= 'a' && previous <= 'z' ? 1 : 0;
        } else if (next == '\r' || (next == '\n' && previous != '\r')) {
            line++;
        }
        previous = next;
    }

    private Charset decide(Function<String, InputException> error) {
        if (damagedCharacters == 0) {
            return StandardCharsets.UTF_8;
        }
        if (soundCharacters > damagedCharacters / 2) {
            throw error.apply("it is UTF-8, but line " + firstDamagedLine
                    + " has a byte that is not. Retype that line, and save the file as UTF-8.");
        }
        List<Charset> sensible = CODE_PAGES.stream()
                .filter(page -> sense(page)
                        >= (1 - MOST_NONSENSE) * LongStream.of(counts).sum())
                .sorted(Comparator.comparingLong(page -> -umlauts(page)))
                .toList();
        if (sensible.size() == 1 || (sensible.size() == 2 && umlauts(sensible.get(0)) > umlauts(sensible.get(1)))) {
            return sensible.get(0);
        }
        int doubtful = IntStream.range(0, HIGH_BYTES)
                .filter(high -> counts[high] > 0)
                .boxed()
                .min(Comparator.<Integer>comparingLong(high -> sense(CODE_PAGES.get(0), high) > 0 ? 1 : 0)
                        .thenComparingLong(high -> firstLines[high]))
                .orElseThrow();
        throw error.apply("its encoding is unclear: line " + firstLines[doubtful] + " has a byte that is '"
                + character(CODE_PAGES.get(0), doubtful) + "' in Windows-1252 and '"
                + character(CODE_PAGES.get(1), doubtful) + "' in CP850. Save the file as UTF-8.");
    }

    private long umlauts(Charset page) {
        return IntStream.range(0, HIGH_BYTES)
                .filter(high -> UMLAUTS.contains(character(page, high)))
                .mapToLong(high -> sense(page, high))
                .sum();
    }

    private long sense(Charset page) {
        return IntStream.range(0, HIGH_BYTES)
                .mapToLong(high -> sense(page, high))
                .sum();
    }

    /** How often a byte makes sense where it stands, if read in a code page. */
    private long sense(Charset page, int high) {
        String character = character(page, high);
        if (SMALL_LETTERS.contains(character)) {
            return counts[high];
        }
        if (SIGNS.contains(character)) {
            return counts[high] - ("‚„".contains(character) ? insideWords[high] : 0);
        }
        return CAPITALS.contains(character) ? counts[high] - insideWords[high] : 0;
    }

    private static String character(Charset page, int high) {
        return new String(new byte[] {(byte) (HIGH_BYTES + high)}, page);
    }
}
