package org.trasse.importer.internal.source;

import org.trasse.model.ImportReport;

/** What a reader made of some files, and what it has to say about them. */
public record Read<T>(T content, ImportReport report) {}
