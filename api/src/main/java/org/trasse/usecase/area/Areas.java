package org.trasse.usecase.area;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.dispatch.timetable.TimetableDoubts;
import org.trasse.dispatch.timetable.TimetableFit;
import org.trasse.importer.AreaFile;
import org.trasse.importer.AreaFolder;
import org.trasse.importer.NewAreaFile;
import org.trasse.importer.Railtoolkit;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.analysis.Headways;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.preprocess.AreaCheck;
import org.trasse.preprocess.AreaExtract;
import org.trasse.preprocess.AreaProposal;
import org.trasse.preprocess.Preprocessor;
import org.trasse.preprocess.RunningTime;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;

/** Answers a planner's questions about an area. */
public final class Areas {
    private static final int FURTHEST_KM = 1000;

    private final Workspace workspace;

    /** An area with stored profiles, and its latest profile set. */
    public record Entry(String name, int profileSetId, boolean fromProblem) {}

    /** The problems of an area's data, with its profiles, which are not stored. */
    public record Check(
            ProfileSet set,
            List<String> leftOut,
            List<String> unmatchedStops,
            List<String> doubts,
            List<String> warnings,
            List<Derived> derived,
            Map<String, String> mapGaps) {}

    /** How many things of one kind, or how many metres of line, Trasse has derived for want of data. */
    public record Derived(String key, String description, boolean metres, long amount, long all) {}

    /** What a new area file is made from. Either end of its window may be left open. */
    public record Start(
            String centre,
            List<Path> infrastructure,
            List<Path> timetable,
            double radiusKm,
            @Nullable String from,
            @Nullable String to,
            Path out) {}

    /** The area of a new file, and how many trains call at its centre within its window. */
    public record Started(Area area, int trains) {}

    /** The area file that an export has written, and how much is in the tables that it names. */
    public record Export(String area, Path file, int lines, int points, int trains, List<String> warnings) {}

    /** The minimum headways between two points. */
    public record HeadwayTable(int profileSetId, ProfileSet set, Headways.LineSection section, Headways.Table table) {}

    public Areas(Workspace workspace) {
        this.workspace = workspace;
    }

    public List<Entry> list() {
        ProfileStore store = workspace.database().profiles();
        return store.latestByArea().entrySet().stream()
                .map(area -> new Entry(area.getKey(), area.getValue(), store.isProblem(area.getValue())))
                .toList();
    }

    /** All trains of a profile set, on time. */
    public Scenario timetable(int profileSetId) {
        ProfileSets sets = workspace.profileSets();
        return sets.timetable(sets.finished(profileSetId));
    }

    public Check check(AreaRef area) {
        Preprocessor preprocessor = preprocessor();
        AreaCheck check = new Preparation(workspace)
                .withSources(area, (file, sources) -> preprocessor.check(file.area(), sources));
        List<Derived> derived = check.shares().stream().map(Areas::derived).toList();
        Plan reference =
                TimetableFit.fit(check.set(), Runtime.getRuntime().availableProcessors(), workspace.feedback());
        List<String> doubts = Stream.concat(
                        TimetableDoubts.of(check.set(), reference).stream(), check.doubts().stream())
                .toList();
        return new Check(
                check.set(),
                check.leftOut(),
                check.unmatchedStops(),
                doubts,
                check.warnings(),
                derived,
                check.mapGaps());
    }

    /** Imports the sources, and writes an area file around a station. */
    public Started start(Start request) {
        var out = new NewAreaFile(request.out());
        LocalDateTime from = request.from() == null ? null : NewAreaFile.time(request.from(), "--from");
        LocalDateTime to = request.to() == null ? null : NewAreaFile.time(request.to(), "--to");
        if (to != null && (from == null || !from.isBefore(to) || to.isAfter(from.plus(AreaFile.LONGEST_WINDOW)))) {
            throw new InputException("--to needs a --from that lies before it, by at most "
                    + AreaFile.LONGEST_WINDOW.toDays() + " days.");
        }
        if (!(request.radiusKm() > 0 && request.radiusKm() <= FURTHEST_KM)) {
            throw new InputException(
                    "--radius is " + request.radiusKm() + ". Write kilometres, above 0 and up to " + FURTHEST_KM + ".");
        }
        var preparation = new Preparation(workspace);
        List<ImportReport> imports = new ArrayList<>();
        Sources sources = preparation.importSources(request.infrastructure(), request.timetable(), List.of(), imports);
        preparation.warnOf(imports);
        AreaProposal.Result proposal = new AreaProposal(
                        workspace.database().datasets(), sources, out.areaName(), request.centre())
                .propose(1000 * request.radiusKm(), from, to);
        out.write(proposal.area(), request.infrastructure(), request.timetable(), request.radiusKm());
        return new Started(proposal.area(), proposal.trains());
    }

    /** Writes the area into a folder or a workbook as Trasse's own tables, with all that was derived. */
    public Export export(AreaRef area, Path out) {
        var folder = new AreaFolder(out);
        return new Preparation(workspace).withSources(area, (file, sources) -> {
            AreaExtract extract = preprocessor().extract(file.area(), sources);
            Infrastructure network = extract.network();
            if (extract.surveyed() && file.infrastructure().isEmpty()) {
                throw new InputException(
                        "Area " + file.area().name()
                                + " is on surveyed track, which is edited in its own files and not written as tables. Export from an area file that names them under 'infrastructure'.");
            }
            Path written = folder.write(
                    file.area(),
                    extract.surveyed() ? file.infrastructure() : List.of(),
                    file.rollingStock(),
                    network,
                    extract.timetable());
            extract.warnings().forEach(workspace.feedback()::warn);
            int trains = extract.timetable().services().size();
            return new Export(
                    file.area().name(),
                    written,
                    network.lines().size(),
                    network.points().size(),
                    trains,
                    extract.warnings());
        });
    }

    /** Takes the names or codes of two points that a train passes in this order. */
    public HeadwayTable headways(AreaRef.Stored area, String from, String to) {
        int id = new Preparation(workspace).profileSet(area);
        ProfileSet set = workspace.profileSets().railway(id);
        var section = new Headways.LineSection(set.requirePoint(from), set.requirePoint(to));
        var headways = new Headways(set);
        Headways.Table table = headways.on(section);
        if (table.kinds().isEmpty()) {
            List<String> next = headways.neighbours().stream()
                    .filter(other -> other.from().equals(section.from()))
                    .map(other -> set.nameOf(other.to()))
                    .sorted()
                    .toList();
            throw new InputException("No train of area " + set.area() + " is booked from " + set.nameOf(section.from())
                    + " to " + set.nameOf(section.to())
                    + ". Name two points on one train's way, in its direction"
                    + (next.isEmpty() ? "." : "; the next stations are " + String.join(", ", next) + "."));
        }
        return new HeadwayTable(id, set, section, table);
    }

    /** The shortest running time of the first train of a railtoolkit file over the first path of another. */
    public static double runningTimeS(Path train, Path path) {
        return RunningTime.seconds(Railtoolkit.readTrain(train), Railtoolkit.readPath(path));
    }

    private Preprocessor preprocessor() {
        return new Preprocessor(workspace.database(), workspace.feedback());
    }

    private static Derived derived(AreaCheck.Share share) {
        BiFunction<String, String, Derived> metres =
                (key, text) -> new Derived(key, text, true, share.derived(), share.all());
        BiFunction<String, String, Derived> count =
                (key, text) -> new Derived(key, text, false, share.derived(), share.all());
        return switch (share.subject()) {
            case BAND_SPEEDS -> metres.apply("bandSpeedMetres", "line whose speed is the top of a band");
            case ASSUMED_SPEEDS -> metres.apply("assumedSpeedMetres", "line whose speed is assumed");
            case UNKNOWN_GRADIENTS -> metres.apply("unknownGradientMetres", "line that is taken as level");
            case MENDED_LINE_ENDS -> metres.apply("mendedMetres", "line that rests on a mended end");
            case OPEN_LINE_BLOCKS -> count.apply("openLineBlocks", "blocks of the open line");
            case STATION_TRACKS -> count.apply("stationTracks", "station tracks");
            case CROSSINGS -> count.apply("crossings", "crossings in throats and junctions");
            case TRAIN_TYPES -> count.apply("trainTypes", "trains with an estimated type");
            case TIMES -> count.apply("stopTimes", "stops with a computed time");
            case BOOKED_TRACKS -> count.apply("bookedTracks", "stops with a track that Trasse chose");
        };
    }
}
