package org.trasse.preprocess.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.trasse.model.area.Parameter;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.Example;
import org.trasse.preprocess.internal.itinerary.Findings;

/** Legs that are kept from one version to the next must never outlive what they depend on. */
class CachedLegsTest {
    private static final Example DEMO =
            Example.demo().during(LocalDateTime.parse("2026-03-02T07:00"), Duration.ofMinutes(15));
    private static final Map<String, byte[]> CACHED =
            DEMO.generate(new Findings()).packedLegs();

    private static String[] randomEdit(SplittableRandom random) {
        int line = 9901 + random.nextInt(5);
        int fromM = random.nextInt(line == 9901 ? 90_000 : 16_000);
        String range = "\n" + line + "," + fromM + "," + (fromM + 1 + random.nextInt(2000)) + ",";
        String point = List.of("XBI", "XMU", "XSA", "XAU", "XKW", "XHG").get(random.nextInt(6));
        String tracks = "point,track,order,platform_m,length_m\nXMU,1,1,200,\nXMU,d1,2,0,"
                + (random.nextBoolean() ? "100" : "") + "\nXMU,2,3,200,";
        return switch (random.nextInt(8)) {
            case 0 -> new String[] {"line,from_m,to_m,speed_kmh" + range + (30 + random.nextInt(200))};
            case 1 -> new String[] {"line,from_m,to_m,gradient_permille" + range + random.nextInt(-12, 12)};
            case 2 -> new String[] {"line,from_m,to_m,tracks" + range + (1 + random.nextInt(2))};
            case 3 ->
                new String[] {
                    "line,position_m,direction\n" + line + "," + fromM + ","
                            + (random.nextBoolean() ? "rising" : "falling")
                };
            case 4 -> new String[] {"point,track,platform_m\n" + point + ",7," + (100 + random.nextInt(700))};
            case 5 ->
                new String[] {
                    "point,kind,latitude,longitude\n" + point + (random.nextBoolean() ? ",station,," : ",,51.03,9.9")
                };
            case 6 -> new String[] {tracks};
            default ->
                new String[] {
                    tracks,
                    "point,line,towards,track,speed_kmh,crossings\nXMU,9901,XTA,1," + (40 + random.nextInt(100))
                            + ",a\nXMU,9901,XTA,2,,b"
                };
        };
    }

    @Property(tries = 16, seed = "1")
    @Tag("slow")
    void afterAnyEditTheResultIsThatOfAFreshStart(@ForAll long seed) {
        Example edited = DEMO.overriddenBy(randomEdit(new SplittableRandom(seed)));

        assertThat(edited.finish(edited.generate(new Findings(), CACHED))).isEqualTo(edited.build());
    }

    @Test
    void anotherParameterDrivesEverythingAgain() {
        assertThat(DEMO.with(Parameter.RELEASE_S, 7)
                        .generate(new Findings(), CACHED)
                        .routes())
                .allMatch(RouteLegs::wasDriven);
    }

    @Test
    void onlyRoutesOverAChangedSpeedLimitAreDrivenAgain() {
        assertThat(DEMO.generate(new Findings(), CACHED).routes()).isNotEmpty().noneMatch(RouteLegs::wasDriven);
        // Between Sandfurt and Lerchenfeld, for the ICE and for the RE.
        assertThat(DEMO.overriddenBy("line,from_m,to_m,speed_kmh\n9901,65000,66000,80")
                        .generate(new Findings(), CACHED)
                        .routes()
                        .filter(RouteLegs::wasDriven)
                        .count())
                .isBetween(1L, CACHED.size() / 5L);
    }

    @Property(tries = 60, seed = "1")
    void aPathWithHaltsBeforeJunctionsStaysInsideItsOccupations(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        new ContinuousRun(
                        WithHalts.GENERATOR,
                        WithHalts.SET,
                        random.nextInt(WithHalts.SET.trains().size()),
                        random)
                .check();
    }

    private static final class WithHalts {
        static final Example EXAMPLE = Example.valley()
                .overriddenBy("line,from_m,to_m,gradient_permille\n1,0,30000,0\n2,0,4000,0")
                .with(Parameter.HALTS_BEFORE_JUNCTIONS, 1);
        static final ProfileGenerator GENERATOR = EXAMPLE.generate(new Findings());
        static final ProfileSet SET = EXAMPLE.finish(GENERATOR);
    }
}
