package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;

/**
 * Ties portions in a problem, in two steps. Before the trains are made, it gives some stored legs other profiles.
 * Afterwards it adds the portions' stay legs behind all others, so that legs keep their numbers.
 */
final class TiedLegs {
    /** The virtual blocks bound a stay leg from below, so its own earliest time need only be early enough. */
    private static final int LONGEST_STAY_S = 2 * 24 * 3600;

    private final ProfileSet set;
    private final List<SharedPlatform> platforms = new ArrayList<>();
    private final Map<List<Integer>, Integer> profileNumbers = new HashMap<>();
    private final List<Profile> profiles;
    private final int firstBlock;
    private final int endBlock;

    /** Takes the blocks and the profiles of the problem, and adds its own to them.
     *
     * @param loose the ties that may or may not come about, which are only relaxed
     */
    TiedLegs(
            ProfileSet set,
            List<JointStay> stays,
            Predicate<PortionTie> loose,
            List<Constraints.Closure> closures,
            List<String> blocks,
            List<Profile> profiles) {
        this.set = set;
        this.profiles = profiles;
        firstBlock = blocks.size();
        for (JointStay stay : stays) {
            var platform = new SharedPlatform(set, stay, closures, blocks);
            boolean relaxed = loose.test(stay.tie());
            if (!relaxed) {
                platforms.add(platform);
            }
            for (int train : List.of(stay.tie().leader(), stay.tie().portion())) {
                Map<Profile, Integer> variants = new HashMap<>();
                (relaxed ? platform.relaxations(train, blocks) : platform.changes(train))
                        .forEach((leg, change) -> profileNumbers.put(
                                List.of(train, leg),
                                variants.computeIfAbsent(
                                        change.apply(profiles.get(profileOf(train, leg))), this::add)));
            }
        }
        endBlock = blocks.size();
    }

    List<SharedPlatform> platforms() {
        return platforms;
    }

    /** The number of the profile that a stored leg has in the problem. */
    int profileOf(int train, int leg) {
        Integer variant = profileNumbers.isEmpty() ? null : profileNumbers.get(List.of(train, leg));
        return variant != null
                ? variant
                : set.trains().get(train).legs().get(leg).profile();
    }

    boolean isVirtual(int block) {
        return firstBlock <= block && block < endBlock;
    }

    /** Ends a train with a stay leg, until which it holds the platform that it has arrived at. */
    Train endingInStay(Train train, SharedPlatform platform, Map<Integer, String> arrivals, Leg.Preference preference) {
        List<Leg> legs = new ArrayList<>(train.legs());
        Map<Integer, String> tracks = new HashMap<>(arrivals);
        int stayLeg = legs.size();
        for (int number : train.legsInRunningOrder()) {
            String track = tracks.get(number);
            if (track != null) {
                // Legs that only bear a cost may follow the arrival.
                Leg leg = legs.get(number);
                leg.next().forEach(next -> tracks.put(next, track));
                if (leg.next().isEmpty()) {
                    Profile profile = profiles.get(leg.profile());
                    List<BlockUse> uses = new ArrayList<>(profile.uses());
                    int endS = profile.duration();
                    uses.replaceAll(use -> new BlockUse(use.block(), use.from(), use.to(), false));
                    platform.blocksOf(track).forEach(block -> uses.add(new BlockUse(block, endS - 1, endS, true)));
                    legs.set(
                            number,
                            withProfile(leg, new Profile("", endS, true, uses)).withNext(List.of(stayLeg)));
                }
            }
        }
        legs.add(stayLeg(train, platform, "", List.of(), preference));
        return new Train(train.id(), legs, train.start());
    }

    /**
     * Puts a stay leg before the departures from each track. If the train begins with a leg that only stands at the
     * platform, they follow that one.
     */
    Train beginningWithStay(
            Train train, SharedPlatform platform, Map<Integer, String> departures, Leg.Preference preference) {
        List<Leg> legs = new ArrayList<>(train.legs());
        Map<String, List<Integer>> byTrack = new TreeMap<>();
        departures.forEach((leg, track) ->
                byTrack.computeIfAbsent(track, key -> new ArrayList<>()).add(leg));
        byTrack.forEach((track, next) -> legs.add(stayLeg(train, platform, track, next, preference)));
        List<Integer> stayLegs =
                IntStream.range(train.legs().size(), legs.size()).boxed().toList();
        int first = train.start().get(0);
        if (departures.containsKey(first)) {
            return new Train(train.id(), legs, stayLegs);
        }
        legs.set(first, legs.get(first).withNext(stayLegs));
        return new Train(train.id(), legs, train.start());
    }

    /** Gives a train's only first leg other uses. */
    Train withFirstUses(Train train, UnaryOperator<List<BlockUse>> change) {
        List<Leg> legs = new ArrayList<>(train.legs());
        Leg leg = legs.get(train.start().get(0));
        Profile profile = profiles.get(leg.profile());
        legs.set(
                train.start().get(0),
                withProfile(leg, new Profile("", profile.duration(), profile.halt(), change.apply(profile.uses()))));
        return new Train(train.id(), legs, train.start());
    }

    private Leg stayLeg(
            Train train, SharedPlatform platform, String track, List<Integer> next, Leg.Preference preference) {

        int earliestS = train.legs().stream().mapToInt(Leg::earliest).min().orElseThrow() - LONGEST_STAY_S;
        String id = platform.stay().tie().isJoin() ? "coupled" : "uncoupled on " + track;
        return new Leg(id, add(platform.stayLeg("", track)), earliestS, Leg.NEVER, next, Leg.Due.NONE, preference);
    }

    private Leg withProfile(Leg leg, Profile profile) {
        return new Leg(leg.id(), add(profile), leg.earliest(), leg.latest(), leg.next(), leg.due(), leg.preference());
    }

    private int add(Profile profile) {
        profiles.add(new Profile("s" + profiles.size(), profile.duration(), profile.halt(), profile.uses()));
        return profiles.size() - 1;
    }
}
