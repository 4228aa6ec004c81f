package org.trasse.testing;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The ways in which people and their spreadsheets save a table that is comma-separated UTF-8 without quotes. */
public final class Savings {
    /** A named way to save a table. */
    public record Saving(String name, Function<String, byte[]> bytes) {
        @Override
        public String toString() {
            return name;
        }
    }

    private Savings() {}

    public static List<Saving> all() {
        List<Saving> all = new ArrayList<>();
        for (String charset : List.of("windows-1252", "IBM850", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM")) {
            all.add(new Saving(charset, text -> text.getBytes(Charset.forName(charset))));
        }
        all.add(edited("a byte order mark", text -> "\uFEFF" + text));
        all.add(edited("decomposed umlauts", text -> Normalizer.normalize(text, Normalizer.Form.NFD)));
        all.add(edited(
                "semicolons and decimal commas", text -> text.replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2")));
        all.add(edited("tabs", text -> text.replace(',', '\t')));
        all.add(edited("Windows line ends", text -> text.replace("\n", "\r\n")));
        all.add(edited("old Macintosh line ends", text -> text.replace('\n', '\r')));
        all.add(edited(
                "a header in capitals",
                text -> text.substring(0, text.indexOf('\n')).toUpperCase(Locale.ROOT)
                        + text.substring(text.indexOf('\n'))));
        all.add(edited("a title and empty rows", text -> "Stand: März 2026\n\n" + text.replace("\n", "\n,,\n")));
        all.add(edited("German dates", text -> text.replaceAll("\\b(20\\d\\d)-?(\\d\\d)-?(\\d\\d)\\b", "$3.$2.$1")));
        all.add(edited(
                "reversed and quoted columns",
                text -> text.lines().map(Savings::reversed).collect(Collectors.joining("\n"))));
        return all;
    }

    /** Does work on a machine that is set up for another language, at the other end of the earth. */
    public static <T> T abroad(Supplier<T> work) {
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
        try {
            return work.get();
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    private static Saving edited(String name, UnaryOperator<String> edit) {
        return new Saving(name, text -> edit.apply(text).getBytes(StandardCharsets.UTF_8));
    }

    private static String reversed(String row) {
        List<String> cells = new ArrayList<>(List.of(row.split(",", -1)));
        Collections.reverse(cells);
        return cells.stream().collect(Collectors.joining("\",\"", "\"", "\""));
    }
}
