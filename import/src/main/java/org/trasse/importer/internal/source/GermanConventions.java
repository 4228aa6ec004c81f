package org.trasse.importer.internal.source;

import java.time.ZoneId;
import java.util.Set;
import java.util.regex.Pattern;
import org.trasse.model.timetable.Traffic;

/** What German timetables mean by their train categories and platform numbers, whatever their format. */
public final class GermanConventions {
    public static final ZoneId GERMANY = ZoneId.of("Europe/Berlin");

    private static final Set<String> LONG_DISTANCE =
            Set.of("ICE", "IC", "EC", "ECE", "TGV", "RJ", "RJX", "NJ", "EN", "FLX", "D");
    private static final Set<String> FREIGHT = Set.of("GZ", "DGS", "EZ", "KT", "GAG");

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

    public static boolean isBus(String category) {
        return category.equalsIgnoreCase("Bus") || category.equalsIgnoreCase("SEV");
    }

    /** The track of a platform, or of a section of one. A spreadsheet's 2.0 is track 2. */
    public static String track(String platform) {
        return SECTIONS.matcher(platform).replaceFirst("").replaceFirst("^(\\d+)[.,]0+$", "$1"); }
}
