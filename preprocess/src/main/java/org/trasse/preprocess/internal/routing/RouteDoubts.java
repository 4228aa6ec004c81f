package org.trasse.preprocess.internal.routing;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;

/** Notes what is odd about a train's booked route. A real timetable has few such things, so they point at wrong data. */
record RouteDoubts(Network network, Findings findings) {
    /** No train changes direction within a published stop that is shorter than this. */
    static final Duration SHORTEST_REVERSAL = Duration.ofMinutes(3);

    private static final int SUBURBAN_M = 1000;

    void check(Journey visit) {
        for (int i = 0; i + 1 < visit.stops().size(); i++) {
            checkSection(visit, LineLink.allOf(visit.section(i)));
            if (i > 0) {
                checkReversal(visit, visit.stops().get(i));
            }
        }
        for (LineLink link :
                LineLink.allOf(visit.links()).stream().filter(LineLink::mended).toList()) {
            findings.warn(
                    visit.name(),
                    "Line " + link.line() + " between " + ends(link.from(), link.to()) + " rests on a mended line end");
        }
    }

    private void checkReversal(Journey visit, Stop stop) {
        String point = visit.pointOf(stop);
        boolean turnaround = visit.trips().stream().anyMatch(trip -> trip.from() == stop.index());
        if (!network.reverses(visit.links().get(stop.index() - 1), visit.links().get(stop.index())) || turnaround) {
            return;
        }
        String remedy =
                ". Probably a stop is matched to the wrong point, which stopAliases can mend, or a line or a connecting curve is missing";
        Instant arrival = stop.arrival();
        Instant departure = stop.departure();
        if (stop.role() == Stop.Role.REVERSAL) {
            findings.doubt(
                    visit.name(),
                    "Trains reverse at " + network.describe(point) + ", where they have no booked stop" + remedy);
        } else if (arrival != null
                && departure != null
                && departure.isBefore(arrival.plus(SHORTEST_REVERSAL))
                && !network.isLineEnd(point)) {
            findings.doubt(
                    visit.name(),
                    "Trains reverse at " + network.describe(point) + ", where they stop too briefly for that" + remedy);
        }
    }

    private void checkSection(Journey visit, List<LineLink> links) {
        String from = links.get(0).from();
        String to = links.get(links.size() - 1).to();
        if (network.isDetour(links)) {
            findings.doubt(
                    visit.name(),
                    String.format(
                            Locale.ROOT,
                            "Trains make a detour of %.1f km between %s, which lie %.1f km apart. Probably a line is missing or lacks wires, or a stop needs an entry under stopAliases",
                            JourneyLink.lengthM(links) / 1000.0,
                            ends(from, to),
                            network.straightM(links) / 1000));
        }
        int suburbanM = links.stream()
                .flatMap(link -> link.sections().stream())
                .filter(section -> section.use() == Line.Use.SUBURBAN)
                .mapToInt(Line.Section::lengthM)
                .sum();
        if (visit.service().traffic() != Traffic.SUBURBAN && suburbanM > SUBURBAN_M) {
            findings.warn(
                    visit.name(),
                    "Main-line trains use suburban track between " + ends(from, to)
                            + ", since their stops or the lines leave them no other way");
        }
    }

    private String ends(String one, String other) {
        return Stream.of(one, other).sorted().map(network::describe).collect(Collectors.joining(" and "));
    }
}
