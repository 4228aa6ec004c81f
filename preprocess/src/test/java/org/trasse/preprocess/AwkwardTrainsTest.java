package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trasse.model.InputException;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.itinerary.Findings;

class AwkwardTrainsTest {
    private static final Example DEMO = Example.demo();
    private static final Instant EIGHT = Instant.parse("2026-03-02T07:00:00Z");
    private static final Service GOOD = service("RE", "1", null, "Westerau", "Kreuzheim Hbf", "Ostfelde");

    private final Findings findings = new Findings();

    /** It is at Kreuzheim at eight, or ten minutes later if it starts there. */
    private static Service service(String category, String number, String continuesAs, String... stops) {
        List<Service.Call> calls = new ArrayList<>();
        for (String stop : stops) {
            Instant time = calls.isEmpty() ? EIGHT.plusSeconds(600) : EIGHT;
            calls.add(
                    stop.equals("Kreuzheim Hbf")
                            ? new Service.Call(stop, calls.isEmpty() ? null : time, calls.isEmpty() ? time : null, null)
                            : Service.Call.untimed(stop));
        }
        return new Service(number, category, number, "", Traffic.REGIONAL, calls, List.of(), continuesAs, null);
    }

    private static List<String> points(AreaTrain train) {
        return train.stops().stream().map(BookedStop::point).toList();
    }

    @Test
    void anUnknownStopIsSkippedWithAWarning() {
        ProfileSet set = DEMO.with(service("RE", "2", null, "Westerau", "Atlantis", "Kreuzheim Hbf"))
                .build(findings);

        assertThat(points(set.trains().get(0))).containsExactly("XWA", "XKZ");
        assertThat(findings.warnings()).singleElement().asString().contains("'Atlantis'", "RE 2");
    }

    @Test
    void badTrainsAreLeftOutAndTheOthersRun() {
        ProfileSet set = DEMO.with(
                        GOOD,
                        service("ICE", "2", null, "Kreuzheim Hbf", "Südtal"),
                        service("RB", "3", null, "Atlantis", "Kreuzheim Hbf"))
                .build(findings);

        assertThat(set.trains()).extracting(AreaTrain::name).containsExactly("RE 1");
        assertThat(String.join("\n", findings.leftOut()))
                .contains(
                        "ICE 2 is left out: it is electric, but line 9903 has no wires",
                        "RB 3 is left out: fewer than two");
    }

    @Test
    void aTrainWithNoLineToItsStopIsLeftOut() {
        Infrastructure whole = DEMO.infrastructure();
        List<Line> lines = whole.lines().stream()
                .map(line -> line.number() != 9904
                        ? line
                        : new Line(9904, "", line.locations().subList(1, 3), line.sections()))
                .toList();

        new Example(DEMO.area(), new Infrastructure(whole.points(), lines, whole.stops()), DEMO.timetable())
                .with(GOOD, service("RB", "2", null, "Kreuzheim Hbf", "Moorbach"))
                .build(findings);

        assertThat(findings.leftOut())
                .singleElement()
                .asString()
                .contains("RB 2", "no line leads from Kreuzheim Hbf to Moorbach");
    }

    @Test
    void aTrainReversesWhereItMustAndTakesItsTime() {
        AreaTrain train = DEMO.with(service("RE", "2", null, "Ostfelde", "Kreuzheim Hbf", "Moorbach", "Mühlgrund"))
                .build(findings)
                .trains()
                .get(0);

        assertThat(points(train)).containsExactly("XOF", "XKZ", "XMO", "XBI", "XMU");
        assertThat(train.stops().get(3).departure() - train.stops().get(3).arrival())
                .isEqualTo(300);
    }

    @Test
    void aTurnaroundIsOneTrain() {
        AreaTrain train = DEMO.with(
                        service("RB", "2", "3", "Südtal", "Kreuzheim Hbf"),
                        service("RB", "3", null, "Kreuzheim Hbf", "Südtal"))
                .build(findings)
                .trains()
                .get(0);

        assertThat(train.name()).isEqualTo("RB 2/3");
        assertThat(points(train)).containsExactly("XSU", "XKZ", "XSU");
        assertThat(train.stops().get(1).departure() - train.stops().get(1).arrival())
                .isEqualTo(600);
    }

    @Test
    void aTrainFromFarAwayCrossesTheBoundaryInMotion() {
        ProfileSet set = DEMO.within("XKZ", "XMU", "XSA").with(GOOD).build(findings);
        AreaTrain train = set.trains().get(0);

        assertThat(points(train)).containsExactly("XMU", "XKZ", "XSA");
        assertThat(train.startLegs())
                .allSatisfy(leg -> assertThat(set.courses()
                                .get(train.legs().get(leg).profile())
                                .entrySpeedKmh())
                        .isGreaterThan(100));
    }

    @Test
    void anUnknownStationInTheAreaFileGetsASuggestion() {
        assertThatThrownBy(() -> DEMO.within("Kreuzhaim Hbf", "XMU").build(findings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("centre 'Kreuzhaim Hbf' is not a station")
                .hasMessageContaining("Did you mean 'Kreuzheim Hbf'?");
    }

    @Test
    void anEmptyWindowSaysWhenTrainsRun() {
        Area area = DEMO.area();
        var nextDay = new Area(
                "test",
                "XKZ",
                area.boundary(),
                area.from().plusDays(1),
                area.to().plusDays(1),
                Map.of(),
                Map.of(),
                area.parameters());

        assertThatThrownBy(() -> new Example(nextDay, DEMO.infrastructure(), DEMO.timetable())
                        .with(GOOD)
                        .build(findings))
                .hasMessageContaining("run from 2026-03-02T08:00");
    }

    @Test
    void aTrainTakesOnlyPlatformsItFits() {
        Infrastructure whole = DEMO.infrastructure();
        List<OperatingPoint.Platform> platforms = List.of(
                new OperatingPoint.Platform("1", 199),
                new OperatingPoint.Platform("2", 200),
                new OperatingPoint.Platform("3", 120),
                new OperatingPoint.Platform("4", 400));
        List<OperatingPoint> points = whole.points().stream()
                .map(point -> point.code().equals("XKZ")
                        ? new OperatingPoint("XKZ", point.name(), point.kind(), point.coordinate(), platforms)
                        : point)
                .toList();

        ProfileSet set = new Example(
                        DEMO.area(), new Infrastructure(points, whole.lines(), whole.stops()), DEMO.timetable())
                .with(service("ICE", "1", null, "Westerau", "Kreuzheim Hbf"))
                .build(findings);

        assertThat(set.trains().get(0).legs().stream()
                        .filter(LegOption::reachesStop)
                        .map(leg -> set.courses().get(leg.profile()).toTrack()))
                .containsOnly("2", "4");
    }
}
