package org.trasse.model.infrastructure;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares the names of places, which every source abbreviates in its own way. */
public final class PlaceNames {
    private static final Pattern SEPARATOR = Pattern.compile("[^\\p{L}\\p{N}]+");

    private PlaceNames() {}

    /** The lower-case words of a name, without punctuation. */
    public static List<String> words(String name) {
        return SEPARATOR
                .splitAsStream(folded(name))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Equal for names that differ only in case, spacing and punctuation. */
    public static String key(String name) {
        String folded = folded(name);
        var key = new StringBuilder(folded.length());
        for (int i = 0; i < folded.length(); i += Character.charCount(folded.codePointAt(i))) {
            if (Character.isLetterOrDigit(folded.codePointAt(i))) {
                key.appendCodePoint(folded.codePointAt(i));
            }
        }
        return key.toString();
    }

    /** Whether one word is the other with letters left out after the first, as "hmb" is of "hamburg". */
    public static boolean abbreviates(String shortWord, String word) {
        int at = -1;
        for (int i = 0; i < shortWord.length(); i++) {
            at = word.indexOf(shortWord.charAt(i), at + 1);
            if (at < 0 || (i == 0 && at > 0)) {
                return false;
            }
        }
        return true;
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss");
    }
}
