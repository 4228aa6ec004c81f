package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.importer.AreaFile;
import org.trasse.importer.internal.gtfs.GtfsFiles;
import org.trasse.importer.internal.gtfs.GtfsReader;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.model.analysis.RunningTimes;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.testing.Slow;
import org.trasse.testing.TestFiles;

/** Real GTFS feeds on DB's network. */
@Slow
class GtfsAreasTest {
    @ParameterizedTest
    @CsvSource({"nuremberg, gtfs-2019, 2019-03-06T07:00", "hannover, gtfs-de-2022.zip, 2022-10-05T07:00"})
    void technicalMinimaFitThePublishedTimes(String name, String feed, LocalDateTime from) {
        Path data = TestFiles.external("data");
        Area area = AreaFile.read(TestFiles.project("examples/" + name + ".yaml"), data)
                .area();
        Instant start = from.atZone(ZoneId.of("Europe/Berlin")).toInstant();
        Timetable timetable = GtfsReader.read(
                        GtfsFiles.among(SourceFiles.under(List.of(data.resolve(feed)), Set.of("txt")))
                                .orElseThrow())
                .content()
                .between(start, start.plusSeconds(7200));
        var findings = new Findings();

        double[] ratios = RunningTimes.of(new Example(area, Example.nuremberg().infrastructure(), timetable)
                        .during(from, Duration.ofHours(2))
                        .with(Parameter.DETOURS, 0)
                        .build(findings))
                .stream()
                .filter(run -> run.publishedS().isPresent())
                .mapToDouble(RunningTimes.Run::ratio)
                .sorted()
                .toArray();

        assertThat(findings.leftOut()).isEmpty();
        assertThat(ratios).hasSizeGreaterThan(40);
        assertThat(ratios[ratios.length * 9 / 10]).isLessThanOrEqualTo(1);
        assertThat(ratios[ratios.length / 2]).isBetween(0.75, 1.0);
    }
}
