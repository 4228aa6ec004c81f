package org.trasse.importer.internal.osm;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.trasse.importer.internal.source.SourceFile;

/** One unpacked block of a PBF file. Its elements are decoded only as far as they are wanted. */
final class PbfBlock {
    private static final ByteString RAILWAY = ByteString.copyFromUtf8("railway");
    private static final double NANO = 1e9;

    // The numbers of the fields in the format's message definitions.
    private static final int STRING_TABLE = 1;
    private static final int GROUP = 2;
    private static final int GRANULARITY = 17;
    private static final int LATITUDE_OFFSET = 19;
    private static final int LONGITUDE_OFFSET = 20;
    private static final int NODE = 1;
    private static final int DENSE_NODES = 2;
    private static final int WAY = 3;
    private static final int ID = 1;
    private static final int KEYS = 2;
    private static final int VALUES = 3;
    private static final int REFERENCES = 8;
    private static final int LATITUDE = 8;
    private static final int LONGITUDE = 9;
    private static final int KEYS_AND_VALUES = 10;

    private final SourceFile file;
    private final Message block;
    private final List<ByteString> strings;
    private final int railway;

    /** The fields of one protobuf message, none of which is decoded yet. */
    private static final class Message {
        private final Map<Integer, List<ByteString>> parts = new HashMap<>();
        private final Map<Integer, Long> numbers = new HashMap<>();

        Message(ByteString bytes) throws IOException {
            CodedInputStream in = bytes.newCodedInput();
            in.enableAliasing(true);
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                int field = WireFormat.getTagFieldNumber(tag);
                switch (WireFormat.getTagWireType(tag)) {
                    case WireFormat.WIRETYPE_LENGTH_DELIMITED ->
                        parts.computeIfAbsent(field, key -> new ArrayList<>()).add(in.readBytes());
                    case WireFormat.WIRETYPE_VARINT -> numbers.put(field, in.readInt64());
                    default -> in.skipField(tag);
                }
            }
        }

        List<ByteString> all(int field) {
            return parts.getOrDefault(field, List.of());
        }

        /** The numbers of a packed field. */
        CodedInputStream packed(int field) {
            return ByteString.copyFrom(all(field)).newCodedInput();
        }

        long number(int field, long absent) {
            return numbers.getOrDefault(field, absent);
        }

        long signed(int field) {
            return CodedInputStream.decodeZigZag64(number(field, 0));
        }
    }

    PbfBlock(byte[] bytes, SourceFile file) throws IOException {
        this.file = file;
        block = new Message(UnsafeByteOperations.unsafeWrap(bytes));
        strings = new Message(ByteString.copyFrom(block.all(STRING_TABLE))).all(1);
        railway = strings.indexOf(RAILWAY);
    }

    static InvalidProtocolBufferException damaged() {
        return new InvalidProtocolBufferException("The block contradicts itself");
    }

    void ways(Consumer<OsmFile.Way> reader) throws IOException {
        for (ByteString group : railway < 0 ? List.<ByteString>of() : block.all(GROUP)) {
            for (ByteString bytes : new Message(group).all(WAY)) {
                var way = new Message(bytes);
                List<Integer> pairs = pairs(way);
                if (hasRailwayKey(pairs)) {
                    List<Long> nodes = new ArrayList<>();
                    long node = 0;
                    for (CodedInputStream steps = way.packed(REFERENCES); !steps.isAtEnd(); ) {
                        node += steps.readSInt64();
                        nodes.add(node);
                    }
                    reader.accept(new OsmFile.Way(way.number(ID, 0), nodes, tags(pairs)));
                }
            }
        }
    }

    void nodes(LongPredicate wanted, Consumer<OsmFile.Node> reader) throws IOException {
        for (ByteString bytes : block.all(GROUP)) {
            var group = new Message(bytes);
            for (ByteString dense : group.all(DENSE_NODES)) {
                denseNodes(new Message(dense), wanted, reader);
            }
            for (ByteString single : group.all(NODE)) {
                var node = new Message(single);
                List<Integer> pairs = pairs(node);
                if (hasRailwayKey(pairs) || wanted.test(node.signed(ID))) {
                    reader.accept(node(node.signed(ID), node.signed(LATITUDE), node.signed(LONGITUDE), pairs));
                }
            }
        }
    }

    /** Each id and coordinate is the difference from the one before, and a 0 ends the tags of each node. */
    private void denseNodes(Message dense, LongPredicate wanted, Consumer<OsmFile.Node> reader) throws IOException {
        CodedInputStream ids = dense.packed(ID);
        CodedInputStream latitudes = dense.packed(LATITUDE);
        CodedInputStream longitudes = dense.packed(LONGITUDE);
        CodedInputStream tags = dense.packed(KEYS_AND_VALUES);
        List<Integer> pairs = new ArrayList<>();
        long id = 0;
        long latitude = 0;
        long longitude = 0;
        while (!ids.isAtEnd()) {
            id += ids.readSInt64();
            latitude += latitudes.readSInt64();
            longitude += longitudes.readSInt64();
            pairs.clear();
            for (int key = tags.isAtEnd() ? 0 : tags.readInt32(); key != 0; key = tags.readInt32()) {
                Collections.addAll(pairs, key, tags.readInt32());
            }
            if (hasRailwayKey(pairs) || wanted.test(id)) {
                reader.accept(node(id, latitude, longitude, pairs));
            }
        }
    }

    private OsmFile.Node node(long id, long latitude, long longitude, List<Integer> pairs) throws IOException {
        long granularity = block.number(GRANULARITY, 100);
        double north = (block.number(LATITUDE_OFFSET, 0) + granularity * latitude) / NANO;
        double east = (block.number(LONGITUDE_OFFSET, 0) + granularity * longitude) / NANO;
        return new OsmFile.Node(id, OsmFile.coordinate(north, east, id, file), tags(pairs));
    }

    private static List<Integer> pairs(Message element) throws IOException {
        List<Integer> pairs = new ArrayList<>();
        CodedInputStream values = element.packed(VALUES);
        for (CodedInputStream keys = element.packed(KEYS); !keys.isAtEnd(); ) {
            Collections.addAll(pairs, keys.readInt32(), values.readInt32());
        }
        return pairs;
    }

    private boolean hasRailwayKey(List<Integer> pairs) {
        for (int i = 0; i < pairs.size(); i += 2) {
            if (pairs.get(i) == railway) {
                return true;
            }
        }
        return false;
    }

    private Tags tags(List<Integer> pairs) throws IOException {
        if (pairs.stream().anyMatch(index -> index < 0 || index >= strings.size())) {
            throw damaged();
        }
        Map<String, String> tags = new HashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            tags.put(
                    strings.get(pairs.get(i)).toStringUtf8(),
                    strings.get(pairs.get(i + 1)).toStringUtf8());
        }
        return new Tags(tags);
    }
}
