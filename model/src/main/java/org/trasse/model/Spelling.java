package org.trasse.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Suggests what a mistyped word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** A sentence such as {@code " Did you mean 'centre'?"}, or nothing when no known word is close. */
    public static String suggestion(String typed, Collection<String> known) {
        return nearest(typed, known)
                .map(word -> " Did you mean '" + word + "'?")
                .orElse("");
    }

    /** The closest known word, if any is close. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        int allowed = Math.max(1, Math.min(3, typed.length() / 3));
        long letters = letters(typed);
        ToIntFunction<String> distance = word -> editDistance(lower, word.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(word -> Math.abs(word.length() - typed.length()) <= allowed)
                .filter(word -> Long.bitCount(letters(word) ^ letters) <= 2 * allowed)
                .filter(word -> distance.applyAsInt(word) <= allowed)
                .min(Comparator.comparingInt(distance).thenComparing(Comparator.naturalOrder()));
    }

    /** A bit for each letter that occurs. One slip changes at most two, which rules most words out at little cost. */
    private static long letters(String word) {
        long bits = 0;
        for (int i = 0; i < word.length(); i++) {
            bits |= 1L << Character.toLowerCase(word.charAt(i));
        }
        return bits;
    }

    /** Two neighbouring letters in the wrong order count as one slip. */
    private static int editDistance(String a, String b) {
        int[] twoBack = new int[b.length() + 1];
        int[] above = new int[b.length() + 1];
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int[] spare = twoBack;
            twoBack = above;
            above = row;
            row = spare;
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(above[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], twoBack[j - 2] + 1);
                }
            }
        }
        return row[b.length()];
    }
}
