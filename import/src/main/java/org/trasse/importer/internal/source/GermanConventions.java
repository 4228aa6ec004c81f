package org.trasse.importer.internal.source;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.model.infrastructure.PlaceNames;
import org.trasse.model.timetable.Traffic;

/** What German timetables mean by their train categories and platform numbers, whatever their format. */
public final class GermanConventions {
    public static final ZoneId GERMANY = ZoneId.of("Europe/Berlin");

    private static final Set<String> LONG_DISTANCE =
            Set.of("ICE", "IC", "EC", "ECE", "TGV", "RJ", "RJX", "NJ", "EN", "FLX", "D");
    private static final Set<String> FREIGHT = Set.of("GZ", "DGS", "EZ", "KT", "GAG");

    private static final Set<String> LOCAL = Set.of("RE", "RB", "S", "IRE", "MEX", "FEX", "RS", "R", "IR");
    private static final Map<String, String> IN_FULL = Map.of(
            "intercityexpress",
            "ICE",
            "intercity",
            "IC",
            "eurocityexpress",
            "ECE",
            "eurocity",
            "EC",
            "railjet",
            "RJ",
            "nightjet",
            "NJ",
            "interregioexpress",
            "IRE",
            "regionalexpress",
            "RE",
            "regionalbahn",
            "RB",
            "sbahn",
            "S");
    /** "Bus" counts only as a whole name or its beginning, or as a part of an id, and not as in "Train and Bus Station". */
    private static final Pattern BUS = Pattern.compile(
            "(?i)(^|[|:_(])bus(?!\\p{L})|(?<!\\p{L})(sev|bnv|ersatzbus|busersatz\\p{L}*|(schienen)?ersatzverkehr|rail replacement|replacement (bus|service))(?!\\p{L})");

    /** Sections of a platform, as in "4 C-F". */
    private static final Pattern SECTIONS = Pattern.compile("\\s+[A-Z](\\s*-\\s*[A-Z])?$");

    private GermanConventions() {}

    /** Regional, unless the category is known as something else. */
    public static Traffic traffic(String category) {
        if (FREIGHT.contains(category)) {
            return Traffic.FREIGHT;
        }
        if (LONG_DISTANCE.contains(category)) {
            return Traffic.LONG_DISTANCE;
        }
        return category.equals("S") ? Traffic.SUBURBAN : Traffic.REGIONAL;
    }

    /** Whether a word is one of the usual categories of trains. */
    public static boolean isCategory(String word) {
        return LONG_DISTANCE.contains(word) || FREIGHT.contains(word) || LOCAL.contains(word);
    }

    /** The category that a name begins with in full, as "Intercity-Express 28" does. */
    public static Optional<String> categoryCalled(String name) {
        return IN_FULL.keySet().stream()
                .filter(PlaceNames.key(name)::startsWith)
                .max(Comparator.comparingInt(String::length))
                .map(IN_FULL::get);
    }

    /** Whether a category or a name has a word for a bus, or for the buses that replace trains. */
    public static boolean isBus(String name) {
        return BUS.matcher(name).find();
    }

    /** The section that a platform such as "4 C-F" names, or empty. */
    public static String section(String platform) {
        Matcher section = SECTIONS.matcher(platform);
        return section.find() ? section.group().replaceAll("\\s", "") : "";
    }

    /** The track of a platform, or of a section of one. A spreadsheet's 2.0 is track 2. */
    public static String track(String platform) {
        return SECTIONS.matcher(platform).replaceFirst("").replaceFirst("^(\\d+)[.,]0+$", "$1");
    }
}
