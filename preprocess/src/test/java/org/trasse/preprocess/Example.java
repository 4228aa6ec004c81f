package org.trasse.preprocess;

import java.util.List;
import java.util.Set;
import org.trasse.importer.AreaFile;
import org.trasse.importer.internal.SourceFile;
import org.trasse.importer.internal.opendata.OpenDataReader;
import org.trasse.importer.internal.rollingstock.BuiltInTypes;
import org.trasse.importer.internal.timetable.PlanReader;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.profile.AreaClock;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.AreaBuilder;
import org.trasse.preprocess.internal.profile.ProfileGenerator;
import org.trasse.preprocess.internal.trains.Findings;
import org.trasse.preprocess.internal.trains.Fleet;
import org.trasse.testing.TestFiles;

/** An area file with its sources, read without the database. */
public record Example(Area area, Infrastructure infrastructure, Timetable timetable) {
    public static Example demo() {
        return read(AreaFile.read(TestFiles.project("examples/demo/demo.yaml"), null));
    }

    public static Example nuremberg() {
        return read(AreaFile.read(TestFiles.project("examples/nuremberg.yaml"), TestFiles.external("data")));
    }

    private static Example read(AreaFile file) {
        return new Example(
                file.area(),
                OpenDataReader.read(SourceFile.readAll(file.infrastructure(), Set.of("csv")))
                        .content(),
                PlanReader.read(SourceFile.readAll(file.timetable(), Set.of("xml")))
                        .content());
    }

    public Example with(Service... services) {
        return new Example(area, infrastructure, new Timetable(timetable.zone(), List.of(services)));
    }

    public ProfileGenerator generate(Findings findings) {
        return AreaBuilder.generate(
                area, infrastructure, timetable, new Fleet(area, BuiltInTypes.all()), findings, Progress.SILENT);
    }

    public ProfileSet finish(ProfileGenerator generator) {
        return generator.finish(new AreaClock(area.from().toLocalDate(), timetable.zone()));
    }

    public ProfileSet build(Findings findings) {
        return finish(generate(findings));
    }
}
