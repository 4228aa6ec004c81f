package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;

/**
 * Finds the tracks to which a vehicle can be shunted. It pulls out onto the line by which it came, and sets back as an arriving
 * train would enter. So a track qualifies if some profile leads there from that line.
 */
final class Sidings {
    private final ProfileSet set;
    private final Map<String, List<Integer>> arrivals = new HashMap<>();
    private final Map<List<String>, Integer> bookings = new HashMap<>();

    Sidings(ProfileSet set) {
        this.set = set;
        for (int profile = 0; profile < set.profiles().size(); profile++) {
            Course course = set.courses().get(profile);
            if (set.profiles().get(profile).halt() && !course.toTrack().isEmpty()) {
                arrivals.computeIfAbsent(course.endPoint(), point -> new ArrayList<>())
                        .add(profile);
            }
        }
        set.trains()
                .forEach(train -> train.stops()
                        .forEach(stop -> bookings.merge(List.of(stop.point(), stop.track()), 1, Integer::sum)));
    }

    /** The tracks that are reached from the same line as by an arriving profile. Those with the fewest booked calls come first. */
    List<Siding> beside(int arriving) {
        Course own = set.courses().get(arriving);
        int line = entryRoute(set, set.profiles().get(arriving)).get(0);
        Map<String, Siding> byTrack = new TreeMap<>();
        for (int other : arrivals.getOrDefault(own.endPoint(), List.of())) {
            Course course = set.courses().get(other);
            Profile profile = set.profiles().get(other);
            // Derived tracks are all alike. Real ones differ in length and wires, so only the vehicle's own type shows
            // that it fits.
            if (!byTrack.containsKey(course.toTrack())
                    && (!set.isSurveyed() || course.trainType().equals(own.trainType()))) {
                List<Integer> route = entryRoute(set, profile);
                if (route.get(0) == line) {
                    List<Integer> standing = profile.uses().stream()
                            .filter(BlockUse::held)
                            .map(BlockUse::block)
                            .filter(route::contains)
                            .toList();
                    byTrack.put(course.toTrack(), new Siding(course.toTrack(), route, standing));
                }
            }
        }
        return byTrack.values().stream()
                .sorted(Comparator.comparingInt(
                        siding -> bookings.getOrDefault(List.of(own.endPoint(), siding.track()), 0)))
                .toList();
    }

    /** The blocks of an arrival, from the last one of the open line to the platform. */
    static List<Integer> entryRoute(ProfileSet set, Profile arriving) {
        List<Integer> blocks = realBlocks(set, arriving);
        return blocks.subList(onTheLine(set, blocks).max().orElse(0), blocks.size());
    }

    /** The blocks of a departure, from the platform to the first one of the open line. */
    static List<Integer> exitRoute(ProfileSet set, Profile leaving) {
        List<Integer> blocks = realBlocks(set, leaving);
        return blocks.subList(0, onTheLine(set, blocks).min().orElse(blocks.size() - 1) + 1);
    }

    private static IntStream onTheLine(ProfileSet set, List<Integer> blocks) {
        return IntStream.range(0, blocks.size())
                .filter(i -> set.blocks().get(blocks.get(i)).kind() == Block.Kind.OPEN_LINE);
    }

    private static List<Integer> realBlocks(ProfileSet set, Profile profile) {
        return profile.uses().stream()
                .map(BlockUse::block)
                .filter(block -> set.blocks().get(block).kind() != Block.Kind.RESTRICTION)
                .toList();
    }
}
