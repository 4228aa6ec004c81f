package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.track.Diversion;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;
import org.trasse.preprocess.internal.track.WorkSite;

/** Chooses the diversions of trains around the closures of a situation, with all their stops or without some. */
final class Diversions {
    private final TrackModel trackModel;
    private final int reversalS;
    private final List<WorkSite> closures;
    private final Map<List<Object>, List<Diversion>> known = new HashMap<>();

    Diversions(TrackModel trackModel, Parameters parameters, List<WorkSite> closures) {
        this.trackModel = trackModel;
        reversalS = parameters.whole(Parameter.REVERSAL_S);
        this.closures = closures;
    }

    /**
     * A train's ways around each closure, and around all together, since their times may overlap or not.
     *
     * @param rerouted whether the train already has a way past a closure, and past all others
     * @param skippable the positions of the stops that it may leave out
     */
    Set<Alternative> of(Itinerary train, Predicate<WorkSite> rerouted, BitSet skippable) {
        Set<Alternative> found = new LinkedHashSet<>();
        Set<List<WorkSite>> groups = new LinkedHashSet<>();
        closures.stream()
                .filter(site -> train.links().stream().anyMatch(site::liesUnder) && !rerouted.test(site))
                .forEach(site -> Collections.addAll(groups, List.of(site), closures));
        for (List<WorkSite> avoided : groups) {
            int[] cut = IntStream.range(0, train.routes().size())
                    .filter(section -> meets(train, section, avoided, (site, link) -> true))
                    .toArray();
            for (int section : cut) {
                // A train that gets past on the other track can reach all its stops.
                boolean blocked = meets(
                        train,
                        section,
                        avoided,
                        (site, link) -> !site.adapt(link).isWrongTrack());
                addNarrowest(train, section, section + 1, blocked ? skippable : new BitSet(), avoided, found);
            }
            if (avoided.size() > 1 && cut.length > 1) {
                // The ways around two closures may overlap, so that the train cannot take both.
                addNarrowest(train, cut[0], cut[cut.length - 1] + 1, skippable, avoided, found);
            }
        }
        return found;
    }

    private static boolean meets(
            Itinerary train, int section, List<WorkSite> sites, BiPredicate<WorkSite, Link> counts) {
        return train.linksBetween(section, section + 1).stream()
                .anyMatch(link -> sites.stream().anyMatch(site -> site.liesUnder(link) && counts.test(site, link)));
    }

    /**
     * Adds the diversions that replace the route between two stops and leave out the fewest. If all of those double back,
     * it also adds the narrowest that do not.
     */
    private void addNarrowest(
            Itinerary train, int first, int last, BitSet skippable, List<WorkSite> avoided, Set<Alternative> found) {
        if (skippable.nextClearBit(first + 1) < last) {
            return;
        }
        int earliest = skippable.previousClearBit(first);
        int latest = skippable.nextClearBit(last);
        boolean any = false;
        for (int width = last - first; width <= latest - earliest; width++) {
            List<Alternative> ways = new ArrayList<>();
            for (int from = Math.max(earliest, last - width); from <= Math.min(first, latest - width); from++) {
                ways.addAll(between(train, from, from + width, avoided));
            }
            List<Alternative> onward =
                    ways.stream().filter(way -> !doublesBack(train, way)).toList();
            found.addAll(any ? onward : ways);
            if (!onward.isEmpty()) {
                return;
            }
            any |= !ways.isEmpty();
        }
    }

    /** Whether it runs through a stop that the train has made before it, or makes after it. */
    private static boolean doublesBack(Itinerary train, Alternative way) {
        Set<String> passed = way.route().stream().skip(1).map(Link::from).collect(Collectors.toSet());
        return IntStream.range(0, train.stops().size())
                .filter(stop -> stop <= way.from() || stop >= way.to())
                .anyMatch(stop -> passed.contains(train.pointOf(train.stops().get(stop))));
    }

    private List<Alternative> between(Itinerary train, int from, int to, List<WorkSite> avoided) {
        Stop start = train.stops().get(from);
        Stop end = train.stops().get(to);
        var request = new Diversion.Request(
                train.linksBetween(from, to),
                train.service().traffic(),
                train.type(),
                new Diversion.End(train.linkInto(start), otherSideS(train, start)),
                new Diversion.End(train.linkOutOf(end), otherSideS(train, end)));
        return known.computeIfAbsent(List.of(request, avoided), key -> trackModel.diversions(request, avoided)).stream()
                .map(way -> new Alternative(from, to, way.links(), way.arrivesByOtherSide()))
                .toList();
    }

    /** A train that comes from beyond the area keeps its direction at its first stop, since no leg holds that dwell. */
    private double otherSideS(Itinerary train, Stop stop) {
        Link in = train.linkInto(stop);
        Link out = train.linkOutOf(stop);
        if (stop.role() == Stop.Role.TERMINUS || stop.role() == Stop.Role.COUPLING) {
            return 0;
        }
        if (stop.role() == Stop.Role.PASS
                || in == null
                || trackModel.station(train.pointOf(stop)).isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return out != null && trackModel.reverses(in, out) ? -reversalS : reversalS;
    }
}
