package org.trasse.preprocess.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Units;
import org.trasse.model.UnknownNames;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.internal.layout.WorkSite;
import org.trasse.preprocess.internal.network.DetourFinder;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.trains.Itinerary;
import org.trasse.preprocess.internal.trains.UnusableTrain;

/**
 * Adds to an area's profiles those that a situation needs: for running on the other track past a closure, for other lines
 * around it, for speed restrictions, and for extra trains. Every stored path stays, with the same profiles.
 *
 * <p>A restriction closes nothing real. Each of its blocks gets a twin, which the profiles that are too fast there occupy
 * whenever they occupy the block itself. Closing the twin for a time keeps just those out.
 */
public final class Supplement {
    /** Up to this many works between two stops, every combination of them gets its profiles. */
    private static final int MOST_COMBINED = 3;

    private final ProfileGenerator generator;
    private final List<WorkSite> sites;
    private final Map<WorkSite, Set<Integer>> tooFast = new HashMap<>();
    private final Map<WorkSite, Set<Integer>> slowEnough = new HashMap<>();

    /**
     * The profile set with its additions.
     *
     * @param blocks for each work, the blocks to close while it lasts
     */
    public record Result(ProfileSet set, List<List<Integer>> blocks) {}

    /** The generator has all the stored trains. */
    public Supplement(ProfileGenerator generator, List<WorkSite> sites) {
        this.generator = generator;
        this.sites = sites;
    }

    /** Takes the extra trains, and for each closure what finds other lines around it. */
    public Result build(List<Itinerary> extraTrains, Function<WorkSite, DetourFinder> diversions, AreaClock clock) {
        generator.catalog().seal();
        Map<String, String> unusable = new LinkedHashMap<>();
        for (Itinerary extra : extraTrains) {
            try {
                generator.add(extra);
            } catch (UnusableTrain e) {
                unusable.put(extra.journey().name(), "The extra train cannot run: " + e.getMessage());
            }
        }
        UnknownNames.throwIfAny(unusable);
        for (int number = 0; number < generator.generated().size(); number++) {
            ProfileGenerator.Generated train = generator.generated().get(number);
            Itinerary usual = train.itinerary();
            List<List<List<Hop>>> routes = usual.routes().stream()
                    .map(section -> adapted(section, usual, diversions))
                    .toList();
            if (!routes.equals(usual.routes())) {
                note(train.graph(), usual.routes());
                note(generator.offer(number, routes), routes);
            }
        }
        return withTwins(generator.finish(clock));
    }

    /** The routes between two stops, then those around closures, then each as it is run during the works. */
    private List<List<Hop>> adapted(
            List<List<Hop>> usual, Itinerary train, Function<WorkSite, DetourFinder> diversions) {
        Set<List<Hop>> routes = new LinkedHashSet<>(usual);
        for (WorkSite site : sites) {
            if (site.work().isClosure() && usual.get(0).stream().anyMatch(site::liesUnder)) {
                routes.addAll(diversions
                        .apply(site)
                        .routes(
                                usual.get(0),
                                train.journey().service().traffic(),
                                train.type().electric()));
            }
        }
        for (List<Hop> route : List.copyOf(routes)) {
            List<WorkSite> met = sites.stream()
                    .filter(site -> !adapted(route, List.of(site)).equals(route))
                    .toList();
            combinations(met).forEach(together -> routes.add(adapted(route, together)));
        }
        return List.copyOf(routes);
    }

    private static List<Hop> adapted(List<Hop> route, List<WorkSite> together) {
        List<Hop> hops = new ArrayList<>(route);
        together.forEach(site -> hops.replaceAll(site::adapt));
        return List.copyOf(hops);
    }

    private static Stream<List<WorkSite>> combinations(List<WorkSite> met) {
        return met.size() > MOST_COMBINED
                ? Stream.concat(met.stream().map(List::of), Stream.of(met))
                : IntStream.range(1, 1 << met.size())
                        .mapToObj(bits -> IntStream.range(0, met.size())
                                .filter(i -> (bits >> i & 1) != 0)
                                .mapToObj(met::get)
                                .toList());
    }

    private void note(MoveGraph graph, List<List<List<Hop>>> routes) {
        for (WorkSite site :
                sites.stream().filter(each -> !each.work().isClosure()).toList()) {
            for (MoveGraph.Vertex vertex : graph.vertices()) {
                routes.get(vertex.section).get(vertex.move.from().route()).stream()
                        .filter(site::liesUnder)
                        .findFirst()
                        .ifPresent(hop -> {
                            boolean obeys = hop.slows().stream().anyMatch(slow -> slow.work() == site.number())
                                    || vertex.move.piece().topSpeedMps()
                                            <= Units.mps(site.work().speedKmh());
                            (obeys ? slowEnough : tooFast)
                                    .computeIfAbsent(site, key -> new HashSet<>())
                                    .add(generator.catalog().numberOf(vertex));
                        });
            }
        }
    }

    private Result withTwins(ProfileSet set) {
        List<Block> blocks = new ArrayList<>(set.blocks());
        List<Profile> profiles = new ArrayList<>(set.profiles());
        List<List<Integer>> closed = new ArrayList<>();
        for (WorkSite site : sites) {
            Map<Integer, Integer> twins = new TreeMap<>();
            IntStream.range(0, set.blocks().size())
                    .filter(block -> site.blocks().contains(set.blocks().get(block)))
                    .forEach(number -> {
                        Block block = set.blocks().get(number);
                        twins.put(number, site.work().isClosure() ? number : blocks.size());
                        if (!site.work().isClosure()) {
                            blocks.add(new Block(
                                    block.name() + " above " + site.work().speedKmh() + " km/h (" + (site.number() + 1)
                                            + ")",
                                    Block.Kind.RESTRICTION,
                                    block.point(),
                                    block.lengthM(),
                                    true));
                        }
                    });
            for (int number : tooFast.getOrDefault(site, Set.of())) {
                if (!slowEnough.getOrDefault(site, Set.of()).contains(number)) {
                    Profile profile = profiles.get(number);
                    Stream<BlockUse> more = profile.uses().stream()
                            .filter(use -> twins.containsKey(use.block()))
                            .map(use -> new BlockUse(
                                    requireNonNull(twins.get(use.block())), use.from(), use.to(), use.held()));
                    profiles.set(
                            number,
                            new Profile(
                                    profile.id(),
                                    profile.duration(),
                                    profile.halt(),
                                    Stream.concat(profile.uses().stream(), more).toList()));
                }
            }
            closed.add(List.copyOf(twins.values()));
        }
        return new Result(
                new ProfileSet(set.area(), set.clock(), set.points(), blocks, profiles, set.courses(), set.trains()),
                closed);
    }
}
