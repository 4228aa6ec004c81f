package org.trasse.model.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.PlaceNames;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;

/**
 * The result of preprocessing an area: its trains, in the order they appear in its window, and their profiles.
 *
 * @param points the operating points that profiles touch, by code
 * @param courses for each profile, at the same position, what it means on the ground
 */
public record ProfileSet(
        String area,
        AreaClock clock,
        Map<String, Place> points,
        List<Block> blocks,
        List<Profile> profiles,
        List<Course> courses,
        List<AreaTrain> trains) {
    private static final int MOST_OFFERED = 8;

    public ProfileSet {
        points = Map.copyOf(points);
        blocks = List.copyOf(blocks);
        profiles = List.copyOf(profiles);
        courses = List.copyOf(courses);
        trains = List.copyOf(trains);
    }

    /** An operating point as reports show it. */
    public record Place(String name, @Nullable Coordinate coordinate) {}

    public ProfileSet withTrains(List<AreaTrain> others) {
        return new ProfileSet(area, clock, points, blocks, profiles, courses, others);
    }

    /** This set with the trains of another after its own. Both must lie on the same track, whose blocks are known by their names. */
    public ProfileSet plus(ProfileSet other) {
        List<Block> allBlocks = new ArrayList<>(blocks);
        Map<String, Integer> numbers = new HashMap<>();
        blocks.forEach(block -> numbers.put(block.name(), numbers.size()));
        other.blocks.stream()
                .filter(block -> numbers.putIfAbsent(block.name(), numbers.size()) == null)
                .forEach(allBlocks::add);
        List<Profile> allProfiles = new ArrayList<>(profiles);
        for (Profile profile : other.profiles) {
            List<BlockUse> uses = profile.uses().stream()
                    .map(use -> new BlockUse(
                            requireNonNull(
                                    numbers.get(other.blocks.get(use.block()).name())),
                            use.from(),
                            use.to(),
                            use.held()))
                    .toList();
            allProfiles.add(
                    new Profile(Integer.toString(allProfiles.size()), profile.duration(), profile.halt(), uses));
        }
        Stream<AreaTrain> added = other.trains.stream()
                .map(train -> train.withLegs(train.legs().stream()
                        .map(leg -> leg.withProfile(profiles.size() + leg.profile()))
                        .toList()));
        Map<String, Place> allPoints = new HashMap<>(other.points);
        allPoints.putAll(points);
        return new ProfileSet(
                area,
                clock,
                allPoints,
                allBlocks,
                allProfiles,
                Stream.concat(courses.stream(), other.courses.stream()).toList(),
                Stream.concat(trains.stream(), added).toList());
    }

    /** The name of a point, or its code if no train reaches it. */
    public String nameOrCode(String point) {
        return points.containsKey(point) ? nameOf(point) : point;
    }

    public String nameOf(String point) {
        return requireNonNull(points.get(point), point).name();
    }

    /** The code of a point that is given by its code or its name, which may be abbreviated as long as only one fits. */
    public Optional<String> findPoint(String place) {
        if (points.containsKey(place)) {
            return Optional.of(place);
        }
        List<String> same = pointsWhose(name -> PlaceNames.key(name).equals(PlaceNames.key(place)));
        List<String> fitting = same.isEmpty() ? pointsLike(place) : same;
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    /** Says why {@link #findPoint} finds nothing, and what to write. */
    public String whyNoPoint(String place) {
        List<String> fitting = pointsLike(place);
        List<String> known = Stream.concat(
                        points.keySet().stream(), points.values().stream().map(Place::name))
                .toList();
        return fitting.size() > 1
                ? "'" + place + "' could be "
                        + fitting.stream()
                                .limit(MOST_OFFERED)
                                .map(code -> nameOf(code) + " (" + code + ")")
                                .collect(Collectors.joining(", "))
                        + (fitting.size() > MOST_OFFERED ? " or others" : "") + ". Give its code."
                : "'" + place + "' is no point that a train of area " + area + " can reach."
                        + Spelling.suggestion(place, known) + " Give its code or its name.";
    }

    public String requirePoint(String place) {
        return findPoint(place).orElseThrow(() -> new InputException(whyNoPoint(place)));
    }

    /** The blocks of a point's station tracks, by the name of the track. */
    public Map<String, List<Integer>> tracksAt(String point) {
        Map<String, List<Integer>> tracks = new LinkedHashMap<>();
        IntStream.range(0, blocks.size())
                .filter(block -> blocks.get(block).kind() == Block.Kind.STATION_TRACK
                        && blocks.get(block).point().equals(point))
                .forEach(block -> tracks.computeIfAbsent(blocks.get(block).track(), key -> new ArrayList<>())
                        .add(block));
        return tracks;
    }

    /** Whether its profiles run on surveyed track. */
    public boolean isSurveyed() {
        return !courses.isEmpty() && !courses.get(0).trace().rails().isEmpty();
    }

    /** What some steps of a train occupy. It does not wait after the last. */
    public List<Occupation> occupations(int train, List<Step> steps) {
        return occupations(trains.get(train), steps);
    }

    public List<Occupation> occupations(AreaTrain train, List<Step> steps) {
        return Occupation.of(
                steps,
                step -> profiles.get(train.legs().get(steps.get(step).leg()).profile()));
    }

    /** A problem over this set's blocks and profiles. */
    public Problem problemOf(List<Train> problemTrains) {
        return new Problem(blocks.stream().map(Block::name).toList(), profiles, problemTrains);
    }

    /** The points whose names begin with the typed words. A word may be abbreviated on either side. */
    private List<String> pointsLike(String place) {
        List<String> typed = PlaceNames.words(place);
        return pointsWhose(name -> {
            List<String> words = PlaceNames.words(name);
            return !typed.isEmpty()
                    && typed.size() <= words.size()
                    && words.get(0).equals(typed.get(0))
                    && IntStream.range(1, typed.size())
                            .allMatch(i -> words.stream()
                                    .skip(i)
                                    .anyMatch(word -> word.startsWith(typed.get(i))
                                            || typed.get(i).startsWith(word)));
        });
    }

    private List<String> pointsWhose(Predicate<String> name) {
        return points.keySet().stream()
                .filter(code -> name.test(nameOf(code)))
                .sorted()
                .toList();
    }
}
