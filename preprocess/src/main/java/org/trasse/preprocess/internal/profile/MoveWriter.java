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
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;

/**
 * Packs the moves along a route for {@link MoveReader}. What recurs is written once, and later by its number. The bytes
 * are only a cache, found by a hash that includes the version of the model, so their form may change with it.
 */
final class MoveWriter {
    private static final int FIRST_CAPACITY = 1 << 12;
    private static final int LONGEST_VALUE = Double.BYTES + 1;

    private final Numbering<String> texts = new Numbering<>();
    private final Numbering<List<Block>> blockLists = new Numbering<>();
    private final Numbering<Move.Position> positions = new Numbering<>();
    private ByteBuffer out = ByteBuffer.allocate(FIRST_CAPACITY);

    private MoveWriter() {}

    static byte[] write(Map<Move.Position, List<Move>> moves) {
        var writer = new MoveWriter();
        writer.list(moves.entrySet(), from -> {
            writer.position(from.getKey());
            writer.list(from.getValue(), writer::move);
        });
        return Arrays.copyOf(writer.out.array(), writer.out.position());
    }

    private void move(Move move) {
        position(move.to());
        text(move.pace().name());
        piece(move.piece());
        real(move.capMps());
        flag(move.reachesStop());
        flag(move.detour());
        flag(move.wrongTrack());
        flag(move.offThroughTrack());
    }

    private void position(Move.Position position) {
        once(positions, position, () -> {
            whole(position.route());
            whole(position.place().positionM());
            whole(position.place().mark());
            text(position.place().kind().name());
            real(position.place().ceilingMps());
            whole(position.track());
            Pace pace = position.pace();
            text(pace == null ? "" : pace.name());
            real(position.joint().speedMps());
            list(position.joint().claimed(), span -> {
                blocks(span.blocks());
                IntStream.of(span.signalM(), span.fromM(), span.toM(), span.overlapM())
                        .forEach(this::whole);
            });
            list(position.joint().limits(), limit -> {
                whole(limit.fromM());
                whole(limit.toM());
                real(limit.speedMps());
            });
        });
    }

    private void piece(Piece piece) {
        text(piece.trainType());
        text(piece.fromTrack());
        text(piece.toTrack());
        text(piece.ending().name());
        whole(piece.lengthM());
        real(piece.seconds());
        whole(piece.dwellS());
        real(piece.entrySpeedMps());
        real(piece.topSpeedMps());
        real(piece.exitSpeedMps());
        list(piece.passings(), passing -> {
            text(passing.mark().point());
            whole(passing.mark().line());
            whole(passing.mark().positionM());
            real(passing.timeS());
            real(passing.speedMps());
        });
        list(piece.occupations(), occupation -> {
            blocks(occupation.blocks());
            real(occupation.fromS().orElse(Double.NaN));
            real(occupation.toS().orElse(Double.NaN));
        });
        piece.trace().arrays().forEach(numbers -> list(numbers, this::whole));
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
        room(LONGEST_VALUE).put((byte) (flag ? 1 : 0));
    }

    private void whole(int number) {
        room(LONGEST_VALUE).putInt(number);
    }

    private void real(double number) {
        room(LONGEST_VALUE).putDouble(number);
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
        }
        return out;
    }
}
