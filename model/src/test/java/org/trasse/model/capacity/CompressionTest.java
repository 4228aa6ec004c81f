package org.trasse.model.capacity;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.timetable.Traffic;

class CompressionTest {

    /** Takes a block, a start and an end for each stair. */
    private static Passage passage(String name, int... stairs) {
        var train = new AreaTrain(
                name, "RB", "", Traffic.REGIONAL, "", List.of(), List.of(), BigInteger.ONE, List.of(), List.of());
        return new Passage(
                train,
                IntStream.range(0, stairs.length / 3)
                        .mapToObj(i -> new Stairway.Stair(stairs[3 * i], stairs[3 * i + 1], stairs[3 * i + 2], 0, 0))
                        .toList());
    }

    private static List<String> chain(Compression compression) {
        return compression.chain().stream()
                .map(touch ->
                        touch.first() + ">" + touch.second() + " on " + touch.block() + " after " + touch.headwayS())
                .toList();
    }

    @Test
    void equalTrainsFollowAtTheirLongestBlockingTime() {
        Compression compression = Compression.of(List.of(
                        passage("A", 0, 0, 100, 1, 60, 200, 2, 150, 240),
                        passage("B", 0, 900, 1000, 1, 960, 1100, 2, 1050, 1140)))
                .get(0);

        assertThat(compression.occupiedS()).isEqualTo(280);
        assertThat(chain(compression)).containsExactly("A>B on 1 after 140", "B>A on 1 after 140");
    }

    /** The fast train may start 500 - 60 s after the slow one, and the slow one 100 s after the fast one. */
    @Test
    void aFastTrainTouchesASlowOneAtTheEndAndIsTouchedAtTheStart() {
        Compression compression = Compression.of(
                        List.of(passage("slow", 0, 0, 260, 1, 240, 500), passage("fast", 0, 1800, 1900, 1, 1860, 1960)))
                .get(0);

        assertThat(compression.occupiedS()).isEqualTo(540);
        assertThat(chain(compression)).containsExactly("slow>fast on 1 after 440", "fast>slow on 0 after 100");
        assertThat(compression.passages()).extracting(Passage::startS).containsExactly(0, 440);
        assertThat(compression.repeated().startS()).isEqualTo(540);
    }

    @Test
    void opposingTrainsEachTakeTheWholeSingleTrack() {
        var up = passage("up", 0, 0, 200, 1, 150, 400);
        var down = passage("down", 1, 1000, 1200, 0, 1150, 1350);

        assertThat(Compression.of(List.of(up, down)).get(0).occupiedS()).isEqualTo(400 + 350);
    }

    /** In a throat, A and B run side by side, and C crosses both. */
    @Test
    void routesThatDoNotCrossCountOnce() {
        List<Compression> all = Compression.of(List.of(
                passage("A", 0, 0, 100),
                passage("B", 1, 300, 420),
                passage("C", 0, 900, 990, 1, 900, 990),
                passage("D", 2, 0, 50)));

        assertThat(all).extracting(Compression::occupiedS).containsExactly(120 + 90, 50);
        assertThat(chain(all.get(0))).containsExactly("B>C on 1 after 120", "C>B on 1 after 90");
    }

    /** The longest way from a train to its own repetition is found here by pushing trains apart until nothing changes. */
    @Test
    void randomTimetablesAgreeWithPushingTrainByTrain() {
        var random = new Random(406);
        for (int round = 0; round < 500; round++) {
            List<Passage> passages = new ArrayList<>();
            for (int train = random.nextInt(1, 7); train > 0; train--) {
                int startS = 2000 * passages.size() + random.nextInt(500);
                int paceS = random.nextInt(30, 200);
                boolean up = random.nextBoolean();
                passages.add(passage(
                        "T" + train,
                        IntStream.range(random.nextInt(2), random.nextInt(2, 5))
                                .flatMap(step -> IntStream.of(
                                        up ? step : 3 - step,
                                        startS + step * paceS,
                                        startS + (step + 1) * paceS + random.nextInt(90)))
                                .toArray()));
            }
            Compression found = Compression.of(passages).get(0);

            assertThat(found.occupiedS())
                    .isEqualTo(IntStream.range(0, passages.size())
                            .map(first -> roundFrom(passages, first))
                            .max()
                            .orElseThrow());
            assertThat(found.chain().stream()
                            .mapToInt(Compression.Touch::headwayS)
                            .sum())
                    .isEqualTo(found.occupiedS());
            for (int second = 0; second < found.passages().size(); second++) {
                for (int first = 0; first < second; first++) {
                    assertThat(pushS(
                                    found.passages().get(first),
                                    found.passages().get(second)))
                            .isLessThanOrEqualTo(0);
                }
            }
        }
    }

    private static int roundFrom(List<Passage> passages, int first) {
        List<Passage> placed = new ArrayList<>(List.of(passages.get(first)));
        for (Passage next : passages.subList(first + 1, passages.size())) {
            int pushS = placed.stream()
                    .mapToInt(before -> pushS(before, next))
                    .max()
                    .orElseThrow();
            if (pushS > Integer.MIN_VALUE) {
                placed.add(next.laterBy(pushS));
            }
        }
        return placed.stream()
                .mapToInt(before -> pushS(before, passages.get(first)))
                .max()
                .orElseThrow();
    }

    /** By how much the second must be later to come just behind the first on every block that they share. */
    private static int pushS(Passage first, Passage second) {
        return first.stairs().stream()
                .flatMapToInt(one -> second.stairs().stream()
                        .filter(other -> other.block() == one.block())
                        .mapToInt(other -> one.toS() - other.fromS()))
                .max()
                .orElse(Integer.MIN_VALUE);
    }
}
