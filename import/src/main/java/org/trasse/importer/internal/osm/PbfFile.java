package org.trasse.importer.internal.osm;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnknownFieldSet;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.trasse.importer.internal.source.SourceFile;

/** OpenStreetMap's binary format: a sequence of compressed blocks, of which only one is in memory at a time. */
final class PbfFile implements OsmFile {
    /** The format's own limits. */
    private static final int MOST_HEADER_BYTES = 64 << 10;

    private static final int MOST_BLOB_BYTES = 32 << 20;
    private static final Set<String> FEATURES = Set.of("OsmSchema-V0.6", "DenseNodes");
    private static final String FIRST_TYPE = "OSMHeader";

    private static final int HEADER_TYPE = 1;
    private static final int HEADER_SIZE = 3;
    private static final int BLOB_RAW = 1;
    private static final int BLOB_RAW_SIZE = 2;
    private static final int BLOB_ZLIB = 3;
    private static final int REQUIRED_FEATURES = 4;

    private final SourceFile file;

    private interface BlobReader {
        /** Must read or skip just so many bytes. */
        void read(String type, int bytes, DataInputStream in) throws IOException;
    }

    private interface BlockReader {
        void read(PbfBlock block) throws IOException;
    }

    PbfFile(SourceFile file) {
        this.file = file;
    }

    /** Walks over the whole file without unpacking it. */
    void requireWhole() {
        blobs((type, bytes, in) -> {
            if (type.equals(FIRST_TYPE)) {
                requireKnownFeatures(unpack(bytes, in));
            } else if (bytes > 0) {
                in.skipNBytes(bytes - 1);
                in.readByte();
            }
        });
    }

    static boolean recognises(byte[] beginning) {
        return new String(beginning, 0, Math.min(beginning.length, 32), StandardCharsets.ISO_8859_1)
                .contains("\n\t" + FIRST_TYPE);
    }

    @Override
    public void ways(Consumer<Way> reader) {
        blocks(block -> block.ways(reader));
    }

    @Override
    public void nodes(LongPredicate wanted, Consumer<Node> reader) {
        blocks(block -> block.nodes(wanted, reader));
    }

    private void blocks(BlockReader reader) {
        blobs((type, bytes, in) -> {
            if (type.equals("OSMData")) {
                reader.read(new PbfBlock(unpack(bytes, in), file));
            } else {
                in.skipNBytes(bytes);
            }
        });
    }

    private void blobs(BlobReader reader) {
        long position = 0;
        try (var in = new DataInputStream(file.open())) {
            for (int first = in.read(); first >= 0; first = in.read()) {
                int headerBytes =
                        within(first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort(), MOST_HEADER_BYTES);
                UnknownFieldSet header = UnknownFieldSet.parseFrom(fully(headerBytes, in));
                int bytes = within(only(header.getField(HEADER_SIZE).getVarintList()), MOST_BLOB_BYTES);
                reader.read(
                        only(header.getField(HEADER_TYPE).getLengthDelimitedList())
                                .toStringUtf8(),
                        bytes,
                        in);
                position += Integer.BYTES + headerBytes + bytes;
            }
        } catch (EOFException e) {
            throw file.error("it is cut off in the block at byte " + position + ". Download it again.");
        } catch (InvalidProtocolBufferException e) {
            throw file.error("the block at byte " + position + " is damaged. Download the file again.");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private byte[] unpack(int bytes, DataInputStream in) throws IOException {
        UnknownFieldSet blob = UnknownFieldSet.parseFrom(fully(bytes, in));
        if (blob.hasField(BLOB_RAW)) {
            return only(blob.getField(BLOB_RAW).getLengthDelimitedList()).toByteArray();
        }
        int size = within(only(blob.getField(BLOB_RAW_SIZE).getVarintList()), MOST_BLOB_BYTES);
        if (!blob.hasField(BLOB_ZLIB)) {
            throw file.error("it is packed otherwise than with zlib. Convert it with 'osmium cat'.");
        }
        var inflater = new Inflater();
        try {
            inflater.setInput(
                    only(blob.getField(BLOB_ZLIB).getLengthDelimitedList()).toByteArray());
            byte[] block = new byte[size];
            // Only a stream that is read to its end has its checksum tested.
            if (inflater.inflate(block) != size || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
                throw PbfBlock.damaged();
            }
            return block;
        } catch (DataFormatException e) {
            throw new InvalidProtocolBufferException(e);
        } finally {
            inflater.end();
        }
    }

    private void requireKnownFeatures(byte[] header) throws IOException {
        for (ByteString feature :
                UnknownFieldSet.parseFrom(header).getField(REQUIRED_FEATURES).getLengthDelimitedList()) {
            if (!FEATURES.contains(feature.toStringUtf8())) {
                throw file.error(
                        "it needs a feature that Trasse does not read, as a file with the map's history does. Give a plain extract.");
            }
        }
    }

    private static byte[] fully(int bytes, DataInputStream in) throws IOException {
        byte[] read = new byte[bytes];
        in.readFully(read);
        return read;
    }

    private static int within(long size, int most) throws IOException {
        if (size < 0 || size > most) {
            throw PbfBlock.damaged();
        }
        return (int) size;
    }

    private static <T> T only(List<T> values) throws IOException {
        if (values.size() != 1) {
            throw PbfBlock.damaged();
        }
        return values.get(0);
    }
}
