package org.trasse.preprocess;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trasse.importer.AreaFile;
import org.trasse.importer.internal.gtfs.GtfsFiles;
import org.trasse.importer.internal.gtfs.GtfsReader;
import org.trasse.importer.internal.opendata.OpenDataReader;
import org.trasse.importer.internal.osm.OsmReader;
import org.trasse.importer.internal.rollingstock.BuiltInTypes;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.importer.internal.tables.NetworkReader;
import org.trasse.importer.internal.tables.OwnTable;
import org.trasse.importer.internal.tables.TrainsReader;
import org.trasse.importer.internal.timetablesapi.PlanReader;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.routing.Fleet;
import org.trasse.testing.TestFiles;

/** An area file with its sources, read without the database. */
public record Example(Area area, Infrastructure infrastructure, Timetable timetable) {
    public static Example demo() {
        return ofDb(AreaFile.read(TestFiles.project("examples/demo/demo.yaml"), null));
    }

    public static Example nuremberg() {
        return ofDb(AreaFile.read(TestFiles.project("examples/nuremberg.yaml"), TestFiles.external("data")));
    }

    public static Example muehlbach() {
        AreaFile file = AreaFile.read(TestFiles.project("examples/muehlbach/muehlbach.yaml"), null);
        Feed feed = GtfsReader.read(GtfsFiles.among(SourceFiles.under(file.timetable(), Set.of("txt")))
                        .orElseThrow())
                .content();
        Timetable timetable = feed.between(
                file.area().from().atZone(feed.zone()).toInstant(),
                file.area().to().atZone(feed.zone()).toInstant());
        return new Example(
                file.area(),
                onTrack(OsmReader.read(
                                List.of(SourceFile.read(file.infrastructure().get(0))))
                        .content()),
                timetable);
    }

    /** The whole of some track, from 07:00 to 09:00 on 2 March 2026, as yet without trains. */
    public static Example on(TrackGraph track, String centre) {
        LocalDateTime from = LocalDateTime.of(2026, 3, 2, 7, 0);
        var area = new Area(
                "sketch", centre, List.of(), from, from.plusHours(2), Map.of(), Map.of(), new Parameters(Map.of()));
        return new Example(area, onTrack(track), new Timetable(ZoneId.of("Europe/Berlin"), List.of()));
    }

    private static Infrastructure onTrack(TrackGraph track) {
        return new Infrastructure(List.of(), List.of(), List.of(), track);
    }

    public static Example valley() {
        AreaFile file = AreaFile.read(TestFiles.project("examples/valley/valley.yaml"), null);
        return new Example(
                file.area(),
                NetworkReader.read(sheets(file.infrastructure()), Infrastructure.EMPTY)
                        .content(),
                TrainsReader.read(sheets(file.timetable()), null).content());
    }

    private static Example ofDb(AreaFile file) {
        return new Example(
                file.area(),
                OpenDataReader.read(SourceFiles.under(file.infrastructure(), Set.of("csv")))
                        .read()
                        .content(),
                PlanReader.read(SourceFiles.under(file.timetable(), Set.of("xml")))
                        .content());
    }

    private static List<OwnTable.Sheet> sheets(List<Path> paths) {
        return SourceFiles.under(paths, Set.of("csv")).stream()
                .map(file -> OwnTable.of(file).orElseThrow())
                .toList();
    }

    private static List<OwnTable.Sheet> sheets(String... tables) {
        try {
            List<Path> files = new ArrayList<>();
            for (String table : tables) {
                files.add(Files.writeString(Files.createTempFile("table", ".csv"), table));
                files.get(files.size() - 1).toFile().deleteOnExit();
            }
            return sheets(files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Example with(Service... services) {
        return new Example(area, infrastructure, new Timetable(timetable.zone(), List.of(services)));
    }

    /** With only the trains of two own tables. */
    public Example withTrains(String trains, String calls) {
        return new Example(
                area,
                infrastructure,
                TrainsReader.read(sheets(trains, calls), null).content());
    }

    public Example overriddenBy(String... tables) {
        return new Example(
                area,
                infrastructure.overriddenBy(
                        NetworkReader.read(sheets(tables), infrastructure).content()),
                timetable);
    }

    public Example with(Parameter parameter, double value) {
        return new Example(
                new Area(
                        area.name(),
                        area.centre(),
                        area.boundary(),
                        area.from(),
                        area.to(),
                        area.trainTypes(),
                        area.stopAliases(),
                        new Parameters(Map.of(parameter, value))),
                infrastructure,
                timetable);
    }

    public Example within(String centre, String... boundary) {
        return new Example(
                new Area(
                        area.name(),
                        centre,
                        List.of(boundary),
                        area.from(),
                        area.to(),
                        Map.of(),
                        Map.of(),
                        area.parameters()),
                infrastructure,
                timetable);
    }

    public Example during(LocalDateTime from, Duration length) {
        return new Example(
                new Area(
                        area.name(),
                        area.centre(),
                        area.boundary(),
                        from,
                        from.plus(length),
                        Map.of(),
                        area.stopAliases(),
                        area.parameters()),
                infrastructure,
                timetable);
    }

    public Fleet fleet() {
        return new Fleet(area, BuiltInTypes.all(), List.of());
    }

    public ProfileGenerator generate(Findings findings) {
        return generate(findings, Map.of());
    }

    public ProfileGenerator generate(Findings findings, Map<String, byte[]> cached) {
        return new AreaBuilder(area, infrastructure, timetable, fleet(), findings, Progress.SILENT).generate(cached);
    }

    public ProfileSet finish(ProfileGenerator generator) {
        return generator.finish(new AreaClock(area.from().toLocalDate(), timetable.zone()));
    }

    public ProfileSet build(Findings findings) {
        return finish(generate(findings));
    }

    public ProfileSet build() {
        return build(new Findings());
    }
}
