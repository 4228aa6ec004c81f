package org.trasse.preprocess.internal.profile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.trasse.model.Numbering;
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;

/**
 * Packs the legs along a route for {@link LegReader}. A value that recurs is written once, and later by its number.
 * Databases keep these bytes, so a change of their form must raise {@link ProfileGenerator#MODEL_VERSION}.
 */
final class LegWriter {
    /** Stands in place of the number of a line whose name follows. */
    static final int NAMED_LINE = Integer.MIN_VALUE;

    private static final int FIRST_CAPACITY = 1 << 12;

    private final Numbering<String> texts = new Numbering<>();
    private final Numbering<List<Block>> blockLists = new Numbering<>();
    private final Numbering<ExactLeg.Position> positions = new Numbering<>();
    private ByteBuffer out = ByteBuffer.allocate(FIRST_CAPACITY);

    private LegWriter() {}

    static byte[] write(Map<ExactLeg.Position, List<ExactLeg>> legs) {
        var writer = new LegWriter();
        writer.list(legs.entrySet(), from -> {
            writer.position(from.getKey());
            writer.list(from.getValue(), writer::leg);
        });
        return Arrays.copyOf(writer.out.array(), writer.out.position());
    }

    private void leg(ExactLeg leg) {
        position(leg.to());
        text(leg.pace().name());
        exact(leg.exact());
        real(leg.capMps());
        flag(leg.reachesStop());
        flag(leg.detour());
        flag(leg.wrongTrack());
        flag(leg.offThroughTrack());
    }

    private void position(ExactLeg.Position position) {
        once(positions, position, () -> {
            whole(position.route());
            whole(position.place().positionM());
            whole(position.place().waypoint());
            text(position.place().kind().name());
            real(position.place().ceilingMps());
            whole(position.track());
            Pace pace = position.pace();
            text(pace == null ? "" : pace.name());
            real(position.handover().speedMps());
            list(position.handover().claimed(), blockSection -> {
                blocks(blockSection.blocks());
                IntStream.of(
                                blockSection.signalM(),
                                blockSection.fromM(),
                                blockSection.toM(),
                                blockSection.overlapM(),
                                blockSection.approachM())
                        .forEach(this::whole);
            });
            list(position.handover().limits(), limit -> {
                whole(limit.fromM());
                whole(limit.toM());
                real(limit.speedMps());
            });
        });
    }

    private void exact(ExactProfile exact) {
        text(exact.trainType());
        text(exact.fromTrack());
        text(exact.toTrack());
        text(exact.ending().name());
        whole(exact.lengthM());
        real(exact.seconds());
        whole(exact.dwellS());
        real(exact.entrySpeedMps());
        real(exact.topSpeedMps());
        real(exact.exitSpeedMps());
        list(exact.passings(), passing -> {
            text(passing.point());
            line(passing.line());
            whole(passing.positionM());
            real(passing.timeS());
            real(passing.speedMps());
        });
        list(exact.occupations(), occupation -> {
            blocks(occupation.blocks());
            real(occupation.fromS().orElse(Double.NaN));
            real(occupation.toS().orElse(Double.NaN));
        });
        exact.trace().arrays().forEach(numbers -> list(numbers, this::whole));
        list(exact.trace().rails(), this::whole);
    }

    private void blocks(List<Block> blocks) {
        once(
                blockLists,
                blocks,
                () -> list(blocks, block -> {
                    text(block.name());
                    text(block.kind().name());
                    text(block.point());
                    whole(block.lengthM());
                    flag(block.derived());
                }));
    }

    private void line(LineId line) {
        whole(line.isNumbered() ? line.number() : NAMED_LINE);
        if (!line.isNumbered()) {
            text(line.name());
        }
    }

    private void text(String text) {
        once(texts, text, () -> {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            whole(bytes.length);
            room(bytes.length).put(bytes);
        });
    }

    private <T> void once(Numbering<T> written, T value, Runnable contents) {
        int known = written.values().size();
        int number = written.numberOf(value);
        whole(number);
        if (number == known) {
            contents.run();
        }
    }

    private <T> void list(Collection<T> values, Consumer<T> each) {
        whole(values.size());
        values.forEach(each);
    }

    private void flag(boolean flag) {
        room(1).put((byte) (flag ? 1 : 0));
    }

    private void whole(int number) {
        room(Integer.BYTES).putInt(number);
    }

    private void real(double number) {
        room(Double.BYTES).putDouble(number);
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
        }
        return out;
    }
}
