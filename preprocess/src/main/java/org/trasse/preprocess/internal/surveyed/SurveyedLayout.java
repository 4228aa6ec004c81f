package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;
import org.trasse.preprocess.internal.survey.Survey;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.Diversion;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;
import org.trasse.preprocess.internal.track.TrackModel;
import org.trasse.preprocess.internal.track.TrackRoute;
import org.trasse.preprocess.internal.track.WorkSite;

/** The track model on surveyed track. */
public final class SurveyedLayout implements TrackModel {
    /** The branch of a switch, on which its speed holds, reaches this far to either side. */
    private static final int BRANCH_M = 20;

    final Survey survey;
    final AreaMap map;
    private final Parameters parameters;
    private final RouteChooser chooser;
    private final UUID hash;
    private final Map<String, Berths> stations = new HashMap<>();

    /** The rails of all closures that have been located, since a diversion may have to pass them all. */
    private final Set<Rail> closed = new HashSet<>();

    public SurveyedLayout(Survey survey, AreaExtent extent, Parameters parameters) {
        this.survey = survey;
        this.parameters = parameters;
        map = new AreaMap(survey, extent);
        chooser = new RouteChooser(survey, map, parameters);
        hash = map.hash();
    }

    public RouteChooser chooser() {
        return chooser;
    }

    public TrackMap trackMap() {
        return map.toTrackMap();
    }

    /** The direct way from the end of a platform of one point to the end of one of another. */
    public Optional<List<Rail>> wayBetween(String from, String to, OptionalInt line) {
        return chooser.direct(from, to, line).map(Way::rails);
    }

    /** The rails that a work lies on. It fails with the reason if there are none. */
    public Set<Rail> railsUnder(LineWork work) {
        return new SurveyedWorkSite(this, work, 0, closed).rails;
    }

    public List<Platform> platformsAt(String point) {
        return survey.site(point).platforms();
    }

    /** The rails that some profiles run over. */
    public List<Rail> railsOf(List<Course> courses) {
        return courses.stream()
                .map(course -> course.trace().rails())
                .flatMap(pairs -> IntStream.range(0, pairs.size() / 2).mapToObj(i -> pairs.get(2 * i)))
                .distinct()
                .sorted()
                .map(map.rails()::get)
                .toList();
    }

    @Override
    public TrackRoute trackRoute(List<Link> route, Map<Integer, Integer> tracks) {
        List<TrackLink> links = TrackLink.allOf(route);
        List<Berths.Berth> berths = new ArrayList<>();
        List<String> withoutRoute = new ArrayList<>();
        for (int i = 0; i <= links.size(); i++) {
            Link in = i == 0 ? null : links.get(i - 1);
            Link out = i == links.size() ? null : links.get(i);
            Berths station = berths(Link.pointAt(links, i));
            Integer chosen = tracks.get(i);
            boolean connects = chosen != null && station.connects(in, chosen, out);
            if (chosen != null && !connects) {
                withoutRoute.add(Link.pointAt(links, i));
            }
            berths.add(station.get(connects ? requireNonNull(chosen) : station.throughTrack(in, out)));
        }
        var path = new RailPath(links, berths, parameters.whole(Parameter.OVERLAP_M));
        List<TrackRoute.RailRun> runs = new ArrayList<>();
        List<TrackRoute.Gradient> gradients = new ArrayList<>();
        for (int i = 0; i < path.rails.size(); i++) {
            Rail rail = path.rails.get(i);
            if (map.has(rail)) {
                runs.add(new TrackRoute.RailRun(map.numberOf(rail), path.startM(i), path.endM(i)));
            }
            if (rail.gradientPermille() != 0) {
                gradients.add(new TrackRoute.Gradient(path.startM(i), path.endM(i), rail.gradientPermille()));
            }
        }
        List<Rail> ahead = IntStream.range(0, path.rails.size())
                .filter(i -> path.endM(i) > 0)
                .mapToObj(path.rails::get)
                .toList();
        if (!survey.listedRoutes().isEmpty()
                && survey.listedRoutes().countAlong(ahead).isEmpty()) {
            withoutRoute.add(links.get(links.size() - 1).to());
        }
        return new TrackRoute(
                Interlocking.along(path, parameters, !survey.listedRoutes().isEmpty()),
                limits(path, links),
                gradients,
                path.waypoints,
                withoutRoute,
                runs);
    }

    @Override
    public OperatingPoint point(String code) {
        return survey.point(code);
    }

    @Override
    public Optional<StationTracks> station(String point) {
        return Optional.of(berths(point));
    }

    @Override
    public boolean isJunction(String point) {
        return false;
    }

    @Override
    public boolean reverses(Link in, Link out) {
        return ((TrackLink) out).reversedM > 0;
    }

    @Override
    public List<BlockSection> afterReversal(List<BlockSection> claimed, Supplier<List<BlockSection>> underTrain) {
        return underTrain.get();
    }

    @Override
    public Stream<Block> trackBlocks() {
        return map.rails().stream().map(Rail::block);
    }

    @Override
    public void addTo(Fingerprint fingerprint, List<Link> route) {
        fingerprint.add(hash).add(route.toString());
    }

    @Override
    public WorkSite workSite(LineWork work, int number) {
        var site = new SurveyedWorkSite(this, work, number, closed);
        if (work.isClosure()) {
            closed.addAll(site.rails);
        }
        return site;
    }

    @Override
    public List<Diversion> diversions(Diversion.Request request, List<WorkSite> closures) {
        Set<Rail> avoided = closures.stream()
                .flatMap(site -> ((SurveyedWorkSite) site).rails.stream())
                .collect(Collectors.toSet());
        return chooser.divert(request, avoided).stream().toList();
    }

    @Override
    public Link afterOtherArrival(Link out, int trainLengthM) {
        return ((TrackLink) out).afterOtherArrival(trainLengthM);
    }

    private Berths berths(String point) {
        return stations.computeIfAbsent(point, code -> new Berths(survey.site(code)));
    }

    private static List<SpeedLimit> limits(RailPath path, List<TrackLink> links) {
        List<TrackLink.Restriction> restrictions = links.stream()
                .flatMap(link -> link.restrictions.stream())
                .distinct()
                .toList();
        List<SpeedLimit> limits = new ArrayList<>();
        List<SpeedLimit> branches = new ArrayList<>();
        for (int i = 0; i < path.rails.size(); i++) {
            Rail rail = path.rails.get(i);
            double speedMps = Units.mps(restrictions.stream()
                    .filter(work -> work.rails().contains(rail))
                    .mapToInt(TrackLink.Restriction::speedKmh)
                    .reduce(rail.traits().speedKmh(), Math::min));
            boolean same = !limits.isEmpty() && limits.get(limits.size() - 1).speedMps() == speedMps;
            limits.add(new SpeedLimit(
                    same ? limits.remove(limits.size() - 1).fromM() : path.startM(i), path.endM(i), speedMps));
            for (Rail.Turn turn : rail.next()) {
                if (turn.speedKmh() > 0 && i + 1 < path.rails.size() && turn.onto() == path.rails.get(i + 1)) {
                    branches.add(new SpeedLimit(
                            path.endM(i) - BRANCH_M, path.endM(i) + BRANCH_M, Units.mps(turn.speedKmh())));
                }
            }
        }
        limits.addAll(branches);
        return limits;
    }
}
