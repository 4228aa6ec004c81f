package org.trasse.testing;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.trasse.model.Numbering;

/** Writes OpenStreetMap's binary format, as far as tests and benchmarks need it. */
public final class PbfWriter {
    private final DataOutputStream out;

    /** Coordinates are in units of 100 nanodegrees. Tags are keys and values in turn. */
    public record Node(long id, long latitude, long longitude, List<String> tags) {}

    /** Tags are keys and values in turn. */
    public record Way(long id, List<Long> nodes, List<String> tags) {}

    private static final class Message extends ByteArrayOutputStream {
        Message number(long value) {
            for (; (value & ~0x7FL) != 0; value >>>= 7) {
                write((int) value | 0x80);
            }
            write((int) value);
            return this;
        }

        Message signed(long value) {
            return number(value << 1 ^ value >> 63);
        }

        Message field(int field, long value) {
            return number((long) field << 3).number(value);
        }

        Message field(int field, byte[] bytes) {
            number((long) field << 3 | 2).number(bytes.length).writeBytes(bytes);
            return this;
        }

        Message field(int field, Message part) {
            return field(field, part.toByteArray());
        }

        Message field(int field, String text) {
            return field(field, text.getBytes(StandardCharsets.UTF_8));
        }
    }

    public PbfWriter(OutputStream out, String... features) throws IOException {
        this.out = new DataOutputStream(out);
        var header = new Message();
        Stream.concat(Stream.of("OsmSchema-V0.6", "DenseNodes"), Stream.of(features))
                .forEach(feature -> header.field(4, feature));
        write("OSMHeader", header.toByteArray());
    }

    /** A block of nodes and ways, not yet packed. */
    public static byte[] block(List<Node> nodes, List<Way> ways) {
        var strings = new Numbering<String>();
        strings.numberOf("");
        var ids = new Message();
        var latitudes = new Message();
        var longitudes = new Message();
        var tags = new Message();
        var before = new Node(0, 0, 0, List.of());
        for (Node node : nodes) {
            ids.signed(node.id() - before.id());
            latitudes.signed(node.latitude() - before.latitude());
            longitudes.signed(node.longitude() - before.longitude());
            node.tags().forEach(text -> tags.number(strings.numberOf(text)));
            tags.number(0);
            before = node;
        }
        var wayGroup = new Message();
        for (Way way : ways) {
            List<Message> keysAndValues = List.of(new Message(), new Message());
            for (int i = 0; i < way.tags().size(); i++) {
                keysAndValues.get(i % 2).number(strings.numberOf(way.tags().get(i)));
            }
            var references = new Message();
            for (int i = 0; i < way.nodes().size(); i++) {
                references.signed(way.nodes().get(i) - (i == 0 ? 0 : way.nodes().get(i - 1)));
            }
            wayGroup.field(
                    3,
                    new Message()
                            .field(1, way.id())
                            .field(2, keysAndValues.get(0))
                            .field(3, keysAndValues.get(1))
                            .field(8, references));
        }
        var table = new Message();
        strings.values().forEach(text -> table.field(1, text));
        Message dense = new Message()
                .field(1, ids)
                .field(8, latitudes)
                .field(9, longitudes)
                .field(10, tags);
        return new Message()
                .field(1, table)
                .field(2, new Message().field(2, dense))
                .field(2, wayGroup)
                .toByteArray();
    }

    public void write(byte[] block) throws IOException {
        write("OSMData", block);
    }

    private void write(String type, byte[] block) throws IOException {
        var packed = new ByteArrayOutputStream();
        var deflater = new Deflater(Deflater.BEST_SPEED);
        try (var zip = new DeflaterOutputStream(packed, deflater)) {
            zip.write(block);
        } finally {
            deflater.end();
        }
        Message blob = new Message().field(2, block.length).field(3, packed.toByteArray());
        Message header = new Message().field(1, type).field(3, blob.size());
        out.writeInt(header.size());
        header.writeTo(out);
        blob.writeTo(out);
    }
}
