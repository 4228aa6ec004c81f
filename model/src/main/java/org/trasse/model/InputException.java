package org.trasse.model;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something the user gave is wrong. The message says what, where and what to do; it is shown without a trace. */
public sealed class InputException extends RuntimeException permits UnknownNames {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A failed file operation, such as {@code "read"} or {@code "write"}, in plain words. */
    public static InputException cannot(String operation, Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        }
        return new InputException("Cannot " + operation + " " + file + ": " + reason + ". Check the path.", cause);
    }
}
