package org.trasse.web.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.Numbering;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.history.RunJson;

/** The profiles, speed curves, blocks and points that a picture refers to, each written once. */
final class Geometry {
    private final ProfileSet set;
    private final Map<String, Double> trainLengthsM;
    private final Numbering<Integer> profiles = new Numbering<>();
    private final Numbering<List<Integer>> curves = new Numbering<>();

    Geometry(ProfileSet set, Map<String, Double> trainLengthsM) {
        this.set = set;
        this.trainLengthsM = trainLengthsM;
    }

    /** A profile and a departure for each step. */
    ArrayNode path(AreaTrain train, List<Step> steps) {
        ArrayNode path = JsonNodeFactory.instance.arrayNode();
        steps.forEach(
                step -> path.add(profiles.numberOf(train.legs().get(step.leg()).profile()))
                        .add(step.departure()));
        return path;
    }

    /** A curve, and where along a path it begins, for each other leg over the same points and lines. */
    ArrayNode alternatives(AreaTrain train, List<Step> steps) {
        Map<List<Object>, Integer> positions = new HashMap<>();
        int startM = 0;
        for (Step step : steps) {
            LegOption leg = train.legs().get(step.leg());
            for (Course.Waypoint at : set.courses().get(leg.profile()).waypoints()) {
                positions.put(List.of(leg.section(), at.point(), at.line()), startM + at.distanceM());
            }
            startM += set.courses().get(leg.profile()).lengthM();
        }
        Set<List<Integer>> found = new LinkedHashSet<>();
        for (LegOption leg : train.legs()) {
            Course course = set.courses().get(leg.profile());
            List<Optional<Integer>> starts = course.waypoints().stream()
                    .map(at -> Optional.ofNullable(positions.get(List.<Object>of(leg.section(), at.point(), at.line())))
                            .map(positionM -> positionM - at.distanceM()))
                    .toList();
            if (!starts.isEmpty() && starts.stream().allMatch(Optional::isPresent)) {
                found.add(List.of(curves.numberOf(speeds(course)), starts.get(0).orElseThrow()));
            }
        }
        return numbers(found.stream().flatMap(List::stream).toList());
    }

    /** Call when all paths are made. */
    void addProfilesTo(ObjectNode json) {
        ArrayNode list = json.putArray("profiles");
        profiles.values()
                .forEach(number -> list.add(
                        profile(set.profiles().get(number), set.courses().get(number))));
        ArrayNode speeds = json.putArray("curves");
        curves.values().forEach(curve -> speeds.add(numbers(curve)));
    }

    void addPlacesTo(ObjectNode json) {
        ArrayNode blocks = json.putArray("blocks");
        for (Block block : set.blocks()) {
            String kind =
                    block.isSingleTrack() ? "single_track" : block.kind().name().toLowerCase(Locale.ROOT);
            blocks.addArray().add(block.name()).add(kind).add(block.point()).add(block.track());
        }
        ArrayNode points = json.putArray("points");
        new TreeMap<>(set.points()).forEach((code, place) -> {
            ObjectNode point = points.addObject().put("code", code).put("name", place.name());
            Optional.ofNullable(place.coordinate())
                    .ifPresent(at -> point.put("latitude", RunJson.rounded(at.latitude(), 5))
                            .put("longitude", RunJson.rounded(at.longitude(), 5)));
        });
    }

    private ObjectNode profile(Profile profile, Course course) {
        ObjectNode json = RunJson.object()
                .put("length", course.lengthM())
                .put("running", course.runningS())
                .put("duration", profile.duration())
                .put("fromTrack", course.fromTrack())
                .put("toTrack", course.toTrack())
                .put("curve", curves.numberOf(speeds(course)));
        json.set("limits", numbers(course.trace().limits()));
        if (set.isSurveyed()) {
            json.put("trainLength", trainLengthsM.get(course.trainType()))
                    .set("rails", numbers(course.trace().rails()));
        }
        ArrayNode waypoints = json.putArray("points");
        for (Course.Waypoint at : course.waypoints()) {
            LineId line = at.line();
            JsonNode name = line.isNumbered() ? json.numberNode(line.number()) : json.textNode(line.name());
            waypoints.addArray().add(at.point()).add(name).add(at.distanceM()).add(at.timeS());
        }
        ArrayNode uses = json.putArray("uses");
        List<Integer> extents = course.trace().extents();
        List<BlockUse> all = profile.uses();
        for (int i = 0; i < all.size(); i++) {
            BlockUse use = all.get(i);
            ArrayNode entry = uses.addArray().add(use.block());
            entry.add(use.from()).add(use.to()).add(use.held() ? 1 : 0);
            // A restriction's twin lies where the use with the same times does.
            IntStream alike = IntStream.range(0, extents.size() / 2)
                    .filter(other -> all.get(other).from() == use.from()
                            && all.get(other).to() == use.to());
            int placed = 2 * i < extents.size() ? i : alike.findFirst().orElse(-1);
            if (placed >= 0) {
                entry.add(extents.get(2 * placed)).add(extents.get(2 * placed + 1));
            }
        }
        return json;
    }

    /** Without a trace, only the speeds at its ends and its points are known. */
    private static List<Integer> speeds(Course course) {
        if (!course.trace().speeds().isEmpty()) {
            return course.trace().speeds();
        }
        List<Integer> speeds = new ArrayList<>(List.of(0, (int) course.entrySpeedKmh()));
        course.waypoints().forEach(at -> Collections.addAll(speeds, at.distanceM(), (int) at.speedKmh()));
        Collections.addAll(speeds, course.lengthM(), (int) course.exitSpeedKmh());
        return speeds;
    }

    private static ArrayNode numbers(List<Integer> values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.size());
        values.forEach(array::add);
        return array;
    }
}
