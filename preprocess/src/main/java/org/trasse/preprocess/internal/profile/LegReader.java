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
import org.trasse.model.infrastructure.LineId;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileTrace;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.profile.ExactLeg.Position;
import org.trasse.preprocess.internal.track.BlockSection;

/** Unpacks what {@link LegWriter} wrote. Java evaluates arguments from left to right, which is the order of the bytes. */
final class LegReader {
    private final ByteBuffer in;
    private final Map<String, Block> blocksByName;
    private final List<String> texts = new ArrayList<>();
    private final List<List<Block>> blockLists = new ArrayList<>();
    private final List<Position> positions = new ArrayList<>();

    private LegReader(byte[] bytes, Map<String, Block> blocksByName) {
        this.blocksByName = blocksByName;
        in = ByteBuffer.wrap(bytes);
    }

    static Map<Position, List<ExactLeg>> read(byte[] bytes, Map<String, Block> blocksByName) {
        var reader = new LegReader(bytes, blocksByName);
        Map<Position, List<ExactLeg>> legs = new LinkedHashMap<>();
        for (int left = reader.in.getInt(); left > 0; left--) {
            Position from = reader.position();
            legs.put(from, reader.list(() -> reader.leg(from)));
        }
        return legs;
    }

    private ExactLeg leg(Position from) {
        return new ExactLeg(
                from, position(), Pace.valueOf(text()), exact(), in.getDouble(), flag(), flag(), flag(), flag());
    }

    private Position position() {
        return once(
                positions,
                () -> new Position(
                        in.getInt(),
                        new DispatchingPoints.Place(
                                in.getInt(), in.getInt(), DispatchingPoints.Kind.valueOf(constant()), in.getDouble()),
                        in.getInt(),
                        paceIfMoving(),
                        new Handover(
                                in.getDouble(),
                                list(() -> new BlockSection(
                                        blocks(), in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt())),
                                list(() -> new SpeedLimit(in.getInt(), in.getInt(), in.getDouble())))));
    }

    private ExactProfile exact() {
        return new ExactProfile(
                text(),
                text(),
                text(),
                ExactProfile.Ending.valueOf(constant()),
                in.getInt(),
                in.getDouble(),
                in.getInt(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                list(() -> new ExactProfile.Passing(text(), line(), in.getInt(), in.getDouble(), in.getDouble())),
                list(() -> new ExactProfile.Occupation(blocks(), optional(), optional())),
                new ProfileTrace(list(in::getInt), list(in::getInt), list(in::getInt), list(in::getInt)));
    }

    private List<Block> blocks() {
        return once(blockLists, () -> list(this::block));
    }

    /** The bytes have no track or direction, so those come from the track model's block of the same name. */
    private Block block() {
        String name = text();
        Block known = blocksByName.get(name);
        String track = known == null ? "" : known.track();
        String towards = known == null ? "" : known.towards();
        return new Block(name, Block.Kind.valueOf(text()), text(), track, towards, in.getInt(), flag());
    }

    private LineId line() {
        int number = in.getInt();
        return number == LegWriter.NAMED_LINE ? LineId.named(text()) : LineId.numbered(number);
    }

    /** The name of an enum constant. Earlier releases wrote JOINT for HANDOVER. */
    private String constant() {
        return text().replace("JOINT", "HANDOVER");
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
