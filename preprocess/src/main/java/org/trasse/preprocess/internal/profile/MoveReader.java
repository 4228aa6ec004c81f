package org.trasse.preprocess.internal.profile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileTrace;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.layout.Span;
import org.trasse.preprocess.internal.layout.Way;

/** Unpacks what {@link MoveWriter} wrote. Java evaluates arguments from left to right, which is the order of the bytes. */
final class MoveReader {
    private final ByteBuffer in;
    private final List<String> texts = new ArrayList<>();
    private final List<List<Block>> blockLists = new ArrayList<>();
    private final List<Move.Position> positions = new ArrayList<>();

    private MoveReader(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    static Map<Move.Position, List<Move>> read(byte[] bytes) {
        var reader = new MoveReader(bytes);
        Map<Move.Position, List<Move>> moves = new LinkedHashMap<>();
        for (int left = reader.in.getInt(); left > 0; left--) {
            Move.Position from = reader.position();
            moves.put(from, reader.list(() -> reader.move(from)));
        }
        return moves;
    }

    private Move move(Move.Position from) {
        return new Move(
                from, position(), Pace.valueOf(text()), piece(), in.getDouble(), flag(), flag(), flag(), flag());
    }

    private Move.Position position() {
        return once(
                positions,
                () -> new Move.Position(
                        in.getInt(),
                        new RouteAhead.Place(in.getInt(), in.getInt(), RouteAhead.Kind.valueOf(text()), in.getDouble()),
                        in.getInt(),
                        paceIfMoving(),
                        new Joint(
                                in.getDouble(),
                                list(() -> new Span(blocks(), in.getInt(), in.getInt(), in.getInt(), in.getInt())),
                                list(() -> new SpeedLimit(in.getInt(), in.getInt(), in.getDouble())))));
    }

    private Piece piece() {
        return new Piece(
                text(),
                text(),
                text(),
                Piece.Ending.valueOf(text()),
                in.getInt(),
                in.getDouble(),
                in.getInt(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                list(() -> new Piece.Passing(
                        new Way.Mark(text(), in.getInt(), in.getInt()), in.getDouble(), in.getDouble())),
                list(() -> new Piece.Occupation(blocks(), optional(), optional())),
                new ProfileTrace(list(in::getInt), list(in::getInt), list(in::getInt)));
    }

    private List<Block> blocks() {
        return once(
                blockLists,
                () -> list(() -> new Block(text(), Block.Kind.valueOf(text()), text(), in.getInt(), flag())));
    }

    private String text() {
        return once(texts, () -> {
            byte[] bytes = new byte[in.getInt()];
            in.get(bytes);
            return new String(bytes, StandardCharsets.UTF_8);
        });
    }

    private <T> T once(List<T> read, Supplier<T> contents) {
        int number = in.getInt();
        if (number == read.size()) {
            read.add(contents.get());
        }
        return read.get(number);
    }

    private <T> List<T> list(Supplier<T> each) {
        int size = in.getInt();
        List<T> values = new ArrayList<>(size);
        while (values.size() < size) {
            values.add(each.get());
        }
        return values;
    }

    private @Nullable Pace paceIfMoving() {
        String pace = text();
        return pace.isEmpty() ? null : Pace.valueOf(pace);
    }

    private OptionalDouble optional() {
        double number = in.getDouble();
        return Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number);
    }

    private boolean flag() {
        return in.get() != 0;
    }
}
