package org.trasse.importer.internal.gtfs;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.timetable.Traffic;

/**
 * What a GTFS route says of its trains.
 *
 * @param designation what follows the category in its name
 * @param namesLine whether that is a line, as in a short name, and not the number of a train
 */
record GtfsRoute(String category, String designation, boolean namesLine, Traffic traffic) {
    private static final Pattern NAME =
            Pattern.compile("(?<category>\\p{L}{1,4})(?:(?: +|(?=\\d))(?<rest>\\S*\\d\\S*))?");
    private static final int RAIL = 2;
    private static final int FIRST_EXTENDED_RAIL = 100;
    private static final int LAST_EXTENDED_RAIL = 117;
    private static final int HIGH_SPEED = 101;
    private static final int RAIL_REPLACEMENT = 110;
    private static final Set<Integer> LONG_DISTANCE = Set.of(HIGH_SPEED, 102, 104, 105);
    private static final Set<Integer> SUBURBAN = Set.of(109, 300);

    /** Nothing for buses, trams, metros and the like. */
    static Optional<GtfsRoute> read(Row row) {
        int type = row.integer("route_type", 0, Integer.MAX_VALUE);
        boolean rail = type == RAIL
                || SUBURBAN.contains(type)
                || (type >= FIRST_EXTENDED_RAIL && type <= LAST_EXTENDED_RAIL && type != RAIL_REPLACEMENT);
        boolean shortName = row.has("route_short_name");
        String name = row.optionalText(shortName ? "route_short_name" : "route_long_name");
        Matcher parts = NAME.matcher(name);
        String category = parts.matches() ? parts.group("category") : usualCategory(type);
        if (!rail || GermanConventions.isBus(category)) {
            return Optional.empty();
        }
        String designation =
                parts.matches() ? Objects.requireNonNullElse(parts.group("rest"), "") : shortName ? name : "";
        Traffic traffic = LONG_DISTANCE.contains(type)
                ? Traffic.LONG_DISTANCE
                : SUBURBAN.contains(type) ? Traffic.SUBURBAN : GermanConventions.traffic(category);
        return Optional.of(new GtfsRoute(category, designation, shortName, traffic));
    }

    String line() {
        return namesLine ? designation : "";
    }

    /** A train's number. Where the feed has none, the trip's id stands in, marked as such. */
    String numberOf(String tripId, String tripShortName) {
        String given = tripShortName.startsWith(category)
                ? tripShortName.substring(category.length()).strip()
                : tripShortName;
        if (!given.isEmpty()) {
            return given.replaceFirst("^0+(?=\\d)", "");
        }
        return !namesLine && !designation.isEmpty() ? designation : (designation + " #" + tripId).strip();
    }

    private static String usualCategory(int type) {
        if (LONG_DISTANCE.contains(type)) {
            return type == HIGH_SPEED ? "ICE" : "IC";
        }
        return SUBURBAN.contains(type) ? "S" : "R";
    }
}
