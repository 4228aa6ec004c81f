package org.trasse.model.profile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Spelling;

/** Finds the trains of a profile set by the names that people give them. */
public final class TrainNames {
    private final ProfileSet set;

    public TrainNames(ProfileSet set) {
        this.set = set;
    }

    /** By its name, by that of a service it carries, or by a bare number. Case and spaces do not count. */
    public OptionalInt find(String name) {
        List<Integer> fitting = fitting(name);
        return fitting.size() == 1 ? OptionalInt.of(fitting.get(0)) : OptionalInt.empty();
    }

    /** Says why {@link #find} finds nothing, and what to write. */
    public String whyNot(String name) {
        List<String> fitting = fitting(name).stream()
                .map(train -> choice(set.trains().get(train), name))
                .toList();
        return fitting.isEmpty()
                ? "area " + set.area() + " has no train '" + name + "'."
                        + Spelling.suggestion(
                                name,
                                set.trains().stream().flatMap(TrainNames::names).toList())
                        + " Give its category and number, as in '"
                        + set.trains().get(0).name() + "'."
                : "'" + name + "' could be " + String.join(" or ", fitting) + ". Give the whole name.";
    }

    /** The name to write for one of several trains, and how to tell it from the others. */
    private String choice(AreaTrain train, String typed) {
        BookedStop first = train.stops().get(0);
        return "'" + train.name() + (key(train.name()).equals(key(typed)) ? " (1)" : "") + "' from "
                + set.nameOf(first.point()) + " at " + set.clock().time(first.departure());
    }

    /** The trip that a name means, if that is not the whole train. */
    public Optional<TrainTrip> tripOf(String name, int train) {
        String key = key(name);
        List<TrainTrip> trips = set.trains().get(train).trips().stream()
                .filter(trip -> key(trip.name()).equals(key)
                        || key(trip.name().substring(trip.name().indexOf(' ') + 1))
                                .equals(key))
                .toList();
        return trips.size() == 1 && !namesWhole(name, train) ? Optional.of(trips.get(0)) : Optional.empty();
    }

    /** Whether the name is that of the whole movement, and not just of one of its portions. */
    public boolean namesWhole(String name, int train) {
        AreaTrain own = set.trains().get(train);
        return own.services().size() < 2
                || key(own.name()).equals(key(name))
                || key(own.name() + "(1)").equals(key(name));
    }

    private List<Integer> fitting(String name) {
        String key = key(name);
        Predicate<String> same = each -> key(each).equals(key);
        List<Predicate<AreaTrain>> tests = List.of(
                train -> same.test(train.name()) || same.test(train.name().replaceFirst(" \\(\\d+\\)$", "")),
                // An earlier release left the first of several trains of one name without its number.
                train -> same.test(train.name() + " (1)"),
                train -> train.services().stream().anyMatch(same),
                train -> names(train).anyMatch(each -> same.test(each.substring(each.indexOf(' ') + 1))));
        return tests.stream()
                .map(test -> IntStream.range(0, set.trains().size())
                        .filter(train -> !set.trains().get(train).isSecondPart()
                                && test.test(set.trains().get(train)))
                        .boxed()
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static Stream<String> names(AreaTrain train) {
        return Stream.concat(Stream.of(train.name()), train.services().stream());
    }

    private static String key(String name) {
        return name.replaceAll("[\\s\\p{Z}]", "").toUpperCase(Locale.ROOT);
    }
}
