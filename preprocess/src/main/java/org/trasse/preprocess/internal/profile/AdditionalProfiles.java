package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Units;
import org.trasse.model.UnknownNames;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Additions;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.WorkSite;

/**
 * Adds to an area's profiles those that a situation needs: for wrong-track running past a closure, for diversions
 * around it, for speed restrictions, for leaving out stops, and for extra trains. Every stored path stays, with the same profiles.
 *
 * <p>A speed restriction closes no real track. Each of its blocks gets a virtual copy, which the profiles that are too
 * fast occupy together with the block itself. Closing the copy for a time keeps out just those profiles.
 */
public final class AdditionalProfiles {
    /** Raise this when the same situation gives other profiles, so that its set is made anew. */
    public static final int VERSION = 2;

    /** Up to this many works between two stops, every combination of them gets its profiles. */
    private static final int MOST_COMBINED = 3;

    private final ProfileGenerator generator;
    private final List<WorkSite> sites;
    private final List<WorkSite> closures;
    private final Additions additions;
    private final Map<WorkSite, Set<Integer>> tooFast = new HashMap<>();
    private final Map<WorkSite, Set<Integer>> slowEnough = new HashMap<>();

    /**
     * The profile set with its additions.
     *
     * @param blocks for each work, the blocks to close while it lasts
     */
    public record Result(ProfileSet set, List<List<Integer>> blocks) {}

    /** The generator must already have all the stored trains. */
    public AdditionalProfiles(ProfileGenerator generator, List<WorkSite> sites, Additions additions) {
        this.generator = generator;
        this.additions = additions;
        closures = sites.stream().filter(site -> site.work().isClosure()).toList();
        this.sites = sites;
    }

    /** Adds the extra trains, and then gives every train its routes past the work sites. */
    public Result build(List<Itinerary> extraTrains, AreaClock clock) {
        generator.catalog().seal();
        Map<String, String> unusable = new LinkedHashMap<>();
        for (Itinerary extra : extraTrains) {
            try {
                generator.add(extra);
            } catch (UnusableTrain e) {
                unusable.put(extra.name(), "The extra train cannot run: " + e.getMessage());
            }
        }
        UnknownNames.throwIfAny(unusable);
        var diversions = new Diversions(generator.trackModel(), generator.parameters(), closures);
        var skipped = new SkippedStops(
                generator.trackModel(),
                generator.generated().stream()
                        .map(ProfileGenerator.Generated::itinerary)
                        .toList());
        for (int number = 0; number < generator.generated().size(); number++) {
            offer(number, diversions, skipped);
        }
        return withBlocksToClose(generator.finish(clock));
    }

    /** Whether a train's booked route lies under a closure, or leads through a station that has tracks closed. */
    public boolean isBlocked(int train) {
        List<String> stations = additions.closedStations();
        return generator.generated().get(train).itinerary().links().stream()
                .anyMatch(link -> stations.contains(link.from())
                        || stations.contains(link.to())
                        || closures.stream().anyMatch(site -> site.liesUnder(link)));
    }

    private void offer(int number, Diversions diversions, SkippedStops skipped) {
        ProfileGenerator.Generated own = generator.generated().get(number);
        Itinerary train = own.itinerary();
        List<Link> links = train.links();
        List<List<Link>> booked =
                train.routes().stream().map(section -> section.get(0)).toList();
        Set<List<List<Link>>> ways = new LinkedHashSet<>(List.of(booked));
        Set<WorkSite> rerouted = new HashSet<>();
        for (WorkSite site : closures) {
            if (links.stream().anyMatch(site::liesUnder)) {
                List<List<List<Link>>> around = site.reroutings(booked);
                ways.addAll(around);
                // With several closures, the only way that is found may be one that meets another.
                if (!around.isEmpty() && closures.size() == 1) {
                    rerouted.add(site);
                }
            }
        }
        boolean disrupted = isBlocked(number)
                || additions.lateTrains().contains(train.name())
                || sites.stream().anyMatch(site -> links.stream().anyMatch(site::hinders));
        BitSet skippable = additions.skipStops() && disrupted ? skipped.skippable(train) : new BitSet();
        Set<Alternative> alternatives = diversions.of(train, rerouted::contains, skippable);
        alternatives.addAll(skipped.passing(train, skippable, List.copyOf(ways)));
        alternatives.addAll(afterOtherArrivals(train, alternatives, ways));

        List<List<List<Link>>> routes = new ArrayList<>();
        for (int section = 0; section < booked.size(); section++) {
            Set<List<Link>> between = new LinkedHashSet<>(train.routes().get(section));
            for (List<List<Link>> way : ways) {
                between.add(way.get(section));
            }
            routes.add(adapted(between));
        }
        if (!routes.equals(train.routes()) || !alternatives.isEmpty()) {
            noteSpeeds(own.graph());
            noteSpeeds(generator.offer(
                    number, routes, List.copyOf(alternatives), route -> adapted(new LinkedHashSet<>(List.of(route)))));
        }
    }

    /** The runs from each stop that a diversion reaches by its other side, where the model needs other links for them. */
    private List<Alternative> afterOtherArrivals(
            Itinerary train, Set<Alternative> alternatives, Set<List<List<Link>>> ways) {
        Set<Integer> stops = alternatives.stream()
                .filter(Alternative::arrivesByOtherSide)
                .map(Alternative::to)
                .collect(Collectors.toSet());
        List<Alternative> onward = new ArrayList<>(alternatives);
        ways.forEach(way -> IntStream.range(0, way.size())
                .forEach(from -> onward.add(new Alternative(from, from + 1, way.get(from), false))));
        List<Alternative> turned = new ArrayList<>();
        for (Alternative run : onward) {
            if (stops.contains(run.from())) {
                List<Link> route = new ArrayList<>(run.route());
                route.set(0, generator.trackModel().afterOtherArrival(route.get(0), (int)
                        Math.ceil(train.type().lengthM())));
                if (!route.equals(run.route())) {
                    turned.add(new Alternative(run.from(), run.to(), route, run.arrivesByOtherSide()));
                }
            }
        }
        return turned;
    }

    /** Some routes, and then each as it is run during the works. */
    private List<List<Link>> adapted(Set<List<Link>> routes) {
        for (List<Link> route : List.copyOf(routes)) {
            List<WorkSite> met = sites.stream()
                    .filter(site -> !adapted(route, List.of(site)).equals(route))
                    .toList();
            combinations(met).forEach(together -> routes.add(adapted(route, together)));
        }
        return List.copyOf(routes);
    }

    private static List<Link> adapted(List<Link> route, List<WorkSite> together) {
        List<Link> links = new ArrayList<>(route);
        together.forEach(site -> links.replaceAll(site::adapt));
        return List.copyOf(links);
    }

    private static Stream<List<WorkSite>> combinations(List<WorkSite> met) {
        if (met.size() > MOST_COMBINED) {
            return Stream.concat(met.stream().map(List::of), Stream.of(met));
        }
        return IntStream.range(1, 1 << met.size())
                .mapToObj(bits -> BitSet.valueOf(new long[] {bits}).stream()
                        .mapToObj(met::get)
                        .toList());
    }

    /** Notes for each speed restriction which of a train's profiles keep to it and which are too fast. */
    private void noteSpeeds(LegGraph graph) {
        for (WorkSite site :
                sites.stream().filter(each -> !each.work().isClosure()).toList()) {
            double limitMps = Units.mps(site.work().speedKmh());
            for (LegGraph.Vertex vertex : graph.vertices()) {
                vertex.route().stream().filter(site::liesUnder).findFirst().ifPresent(link -> {
                    boolean obeys = site.restricts(link) || vertex.leg.exact().topSpeedMps() <= limitMps;
                    (obeys ? slowEnough : tooFast)
                            .computeIfAbsent(site, key -> new HashSet<>())
                            .add(generator.catalog().numberOf(vertex));
                });
            }
        }
    }

    private Result withBlocksToClose(ProfileSet set) {
        List<Block> blocks = new ArrayList<>(set.blocks());
        List<Profile> profiles = new ArrayList<>(set.profiles());
        List<List<Integer>> closed = new ArrayList<>();
        for (WorkSite site : sites) {
            String suffix = " above " + site.work().speedKmh() + " km/h (" + (closed.size() + 1) + ")";
            // For each block of the site, the one to close: itself, or its virtual copy.
            Map<Integer, Integer> toClose = new TreeMap<>();
            for (int number = 0; number < set.blocks().size(); number++) {
                Block block = blocks.get(number);
                if (site.blocks().contains(block) && site.work().isClosure()) {
                    toClose.put(number, number);
                } else if (site.blocks().contains(block)) {
                    toClose.put(number, blocks.size());
                    blocks.add(new Block(
                            block.name() + suffix, Block.Kind.RESTRICTION, block.point(), block.lengthM(), true));
                }
            }
            for (int number : tooFast.getOrDefault(site, Set.of())) {
                if (!slowEnough.getOrDefault(site, Set.of()).contains(number)) {
                    profiles.set(number, alsoOccupying(profiles.get(number), toClose));
                }
            }
            closed.add(List.copyOf(toClose.values()));
        }
        return new Result(
                new ProfileSet(set.area(), set.clock(), set.points(), blocks, profiles, set.courses(), set.trains()),
                closed);
    }

    private static Profile alsoOccupying(Profile profile, Map<Integer, Integer> copies) {
        List<BlockUse> uses = new ArrayList<>(profile.uses());
        for (BlockUse use : profile.uses()) {
            Integer copy = copies.get(use.block());
            if (copy != null) {
                uses.add(new BlockUse(copy, use.from(), use.to(), use.held()));
            }
        }
        return new Profile(profile.id(), profile.duration(), profile.halt(), uses);
    }
}
