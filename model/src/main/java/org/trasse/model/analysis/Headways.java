package org.trasse.model.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;

/**
 * Minimum headways (Mindestzugfolgezeiten) between the kinds of train that run over a line section. The second train's
 * stairway is pushed up against the first's until they touch; the block where they do is the critical one.
 *
 * <pre>
 *   from |####.              first
 *        | ::.####.
 *        |   ::::.####.
 *     to |       :::::####   second, and the critical block
 * </pre>
 */
public final class Headways {
    private final ProfileSet set;
    private final List<Stairway> stairways;

    /**
     * A kind of train on a line section.
     *
     * @param stops where it stands there, the ends included
     */
    public record Pattern(String trainType, List<String> stops, List<LineId> lines) {}

    /** The run of one train over the line section. The first train of a pattern stands for all of them. */
    record Passage(Pattern pattern, String train, int runningS, List<Stairway.Stair> stairs) {}

    /** A pattern with its trains, and its booked running time over the line section. */
    public record Kind(Pattern pattern, List<String> trains, int runningS) {}

    /** The least time from the first train leaving or passing the start of the line section to the second doing so. */
    public record Headway(Pattern first, Pattern second, int seconds, String criticalBlock) {}

    /** The headway for each ordered pair of kinds, except for two kinds that share no block. */
    public record Table(List<Kind> kinds, List<Headway> headways) {}

    /** The line from one operating point to another. */
    public record LineSection(String from, String to) {}

    public Headways(ProfileSet set) {
        this.set = set;
        stairways = set.trains().stream()
                .map(train -> new Stairway(
                        set,
                        train,
                        BookedRun.of(set, train, Pace.BOOKED).orElseThrow().steps()))
                .toList();
    }

    /** Every pair of stations that some train passes one after the other. */
    public List<LineSection> neighbours() {
        return stairways.stream()
                .map(Stairway::stations)
                .flatMap(stations -> IntStream.range(1, stations.size())
                        .mapToObj(i -> new LineSection(stations.get(i - 1), stations.get(i))))
                .distinct()
                .toList();
    }

    public Table on(LineSection section) {
        Map<Pattern, List<Passage>> byPattern = stairways.stream()
                .flatMap(stairway -> stairway.between(section.from(), section.to()).stream())
                .collect(Collectors.groupingBy(Passage::pattern, LinkedHashMap::new, Collectors.toList()));
        List<List<Passage>> fastestFirst = byPattern.values().stream()
                .sorted(Comparator.comparingInt(same -> same.get(0).runningS()))
                .toList();
        var table = new Table(new ArrayList<>(), new ArrayList<>());
        for (List<Passage> same : fastestFirst) {
            Passage first = same.get(0);
            List<String> trains = same.stream().map(Passage::train).toList();
            table.kinds().add(new Kind(first.pattern(), trains, first.runningS()));
            fastestFirst.forEach(second -> between(first, second.get(0)).ifPresent(table.headways()::add));
        }
        return table;
    }

    private Optional<Headway> between(Passage first, Passage second) {
        Headway longest = null;
        for (Stairway.Stair ahead : first.stairs()) {
            for (Stairway.Stair behind : second.stairs()) {
                int seconds = ahead.toS() - behind.fromS();
                if (ahead.block() == behind.block() && (longest == null || seconds > longest.seconds())) {
                    String block = set.blocks().get(ahead.block()).name();
                    longest = new Headway(first.pattern(), second.pattern(), seconds, block);
                }
            }
        }
        return Optional.ofNullable(longest);
    }
}
