package org.trasse.model;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;

/** A file to be written in UTF-8, whole or not at all, and gzipped if its name ends in {@code .gz}. */
public final class OutputFile {
    private final Path path;

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Fails now, before any long work, if the file cannot be made. */
    public OutputFile(Path path) {
        this.path = path;
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path)) {
            throw new InputException("Cannot write " + path + ": it is a folder. Name a file.");
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException(
                    "Cannot write " + path + ": its folder does not exist. Create it, or choose another.");
        }
    }

    /** Refuses to overwrite the file that the output is made from. */
    public void requireOtherThan(Path input) {
        try {
            if (Files.isRegularFile(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                throw new InputException("Writing " + path + " would overwrite the input. Choose another name.");
            }
        } catch (IOException e) {
            throw InputException.cannot("read", input, e);
        }
    }

    public void write(String text) {
        write(out -> out.print(text));
    }

    /** Streams it. If {@code text} fails, the file stays as it was. */
    public void write(Consumer<PrintWriter> text) {
        replace(out -> {
            var writer = new PrintWriter(out, false, StandardCharsets.UTF_8);
            text.accept(writer);
            if (writer.checkError()) {
                throw new IOException("writing failed, perhaps for lack of space");
            }
        });
    }

    public void write(byte[] bytes) {
        replace(out -> out.write(bytes));
    }

    private void replace(Content content) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe must be written to, not replaced.
                writeTo(path, content);
                return;
            }
            Path target = Files.exists(path) ? path.toRealPath() : path;
            Path partial = target.resolveSibling(".trasse-" + UUID.randomUUID());
            try {
                writeTo(partial, content);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw InputException.cannot("write", path, e);
        }
    }

    private void writeTo(Path file, Content content) throws IOException {
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = path.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
            content.writeTo(out);
        }
    }
}
