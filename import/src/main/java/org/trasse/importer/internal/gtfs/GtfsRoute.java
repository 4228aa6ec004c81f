package org.trasse.importer.internal.gtfs;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.timetable.Traffic;

/**
 * What a GTFS route says of its trains. The standard fixes no form for names, so the category is looked for in the trip's
 * name, then in the route's short name, then in its long name, and last in the route's type.
 *
 * @param designation what follows the category in its name
 * @param namesLine whether that is a line, as in a short name, and not the number of a train
 */
record GtfsRoute(String category, String designation, boolean namesLine, int type) {
    private static final Pattern NAME =
            Pattern.compile("(?<category>\\p{L}{1,4})(?:(?: +|(?=\\d))(?<rest>\\S*\\d\\S*))?");
    private static final Pattern BEGINNING =
            Pattern.compile("(?<category>\\p{Lu}{1,4})(?: ?(?<rest>\\d\\S*))?(?: .*)?");
    private static final int RAIL = 2;
    private static final int FIRST_EXTENDED_RAIL = 100;
    private static final int LAST_EXTENDED_RAIL = 117;
    private static final int HIGH_SPEED = 101;
    private static final int RAIL_REPLACEMENT = 110;
    private static final Set<Integer> LONG_DISTANCE = Set.of(HIGH_SPEED, 102, 104, 105);
    private static final Set<Integer> SUBURBAN = Set.of(109, 300);

    /** What one trip of a route is called, and the traffic that it belongs to. */
    record Label(String category, String number, String line, Traffic traffic) {}

    /** Nothing for the types of buses, trams, metros and the like. */
    static Optional<GtfsRoute> read(Row row) {
        int type = row.integer("route_type", 0, Integer.MAX_VALUE);
        if (type != RAIL
                && !SUBURBAN.contains(type)
                && (type < FIRST_EXTENDED_RAIL || type > LAST_EXTENDED_RAIL || type == RAIL_REPLACEMENT)) {
            return Optional.empty();
        }
        String shortName = row.optionalText("route_short_name");
        String longName = row.optionalText("route_long_name");
        Matcher parts = NAME.matcher(shortName.isEmpty() ? longName : shortName);
        if (parts.matches()
                && (!shortName.isEmpty() || parts.group("rest") != null || GermanConventions.isCategory(longName))) {
            return Optional.of(new GtfsRoute(
                    parts.group("category"),
                    Objects.requireNonNullElse(parts.group("rest"), ""),
                    !shortName.isEmpty(),
                    type));
        }
        for (String name : List.of(shortName, longName)) {
            Matcher beginning = BEGINNING.matcher(name);
            if (beginning.matches() && GermanConventions.isCategory(beginning.group("category"))) {
                String line = name.equals(shortName) || shortName.isEmpty()
                        ? Objects.requireNonNullElse(beginning.group("rest"), "")
                        : shortName;
                return Optional.of(new GtfsRoute(beginning.group("category"), line, true, type));
            }
        }
        String category = GermanConventions.categoryCalled(shortName)
                .or(() -> GermanConventions.categoryCalled(longName))
                .orElse(usualCategory(type));
        return Optional.of(new GtfsRoute(
                category, GermanConventions.categoryCalled(shortName).isPresent() ? "" : shortName, true, type));
    }

    /** Whether a route that is filed under a type of rail says in words that buses run it. */
    static boolean isBus(Row row) {
        return Stream.of("route_short_name", "route_long_name", "route_desc", "route_id")
                .map(row::optionalText)
                .anyMatch(GermanConventions::isBus);
    }

    /** Where the feed gives a trip no number, its id stands in, marked as such. */
    Label label(String tripId, String tripShortName) {
        Matcher parts = NAME.matcher(tripShortName);
        boolean own = parts.matches()
                && (parts.group("category").equals(category) || GermanConventions.isCategory(parts.group("category")));
        String named = own ? parts.group("category") : category;
        String given = own
                ? Objects.requireNonNullElse(parts.group("rest"), "")
                : tripShortName.replaceFirst("^" + Pattern.quote(category) + " ", "");
        String number = !given.isEmpty()
                ? given.replaceFirst("^0+(?=\\d)", "")
                : !namesLine && !designation.isEmpty() ? designation : (designation + " #" + tripId).strip();
        Traffic traffic = LONG_DISTANCE.contains(type)
                ? Traffic.LONG_DISTANCE
                : SUBURBAN.contains(type) ? Traffic.SUBURBAN : GermanConventions.traffic(named);
        return new Label(named, number, namesLine ? designation : "", traffic);
    }

    private static String usualCategory(int type) {
        if (LONG_DISTANCE.contains(type)) {
            return type == HIGH_SPEED ? "ICE" : "IC";
        }
        return SUBURBAN.contains(type) ? "S" : "R";
    }
}
