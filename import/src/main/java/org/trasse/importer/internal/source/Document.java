package org.trasse.importer.internal.source;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;

/** A JSON or YAML file that is parsed to a tree, and can say at which line and column any part of that stands. */
final class Document {
    /** What the parser says to programmers, and a full stop at the end. */
    private static final Pattern PARSER_ADVICE = Pattern.compile(
            " \\((start marker|for \\w+ starting|bound as|not recognized as).*|: enable `.*|, from `[^`]*`|\\.$");

    private final SourceFile file;
    private final String format;
    private final ObjectMapper mapper;
    private boolean typedByHand;

    private Document(SourceFile file, String format, ObjectMapper mapper) {
        this.file = file;
        this.format = format;
        this.mapper = mapper;
    }

    static Document json(SourceFile file) {
        return new Document(
                file,
                "JSON",
                JsonMapper.builder()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .build());
    }

    static Document yaml(SourceFile file) {
        return new Document(
                file,
                "YAML",
                YAMLMapper.builder()
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
                        .build());
    }

    /** Marks it as a file that people write, in which a no-break space is a space and "3" is a number. */
    Document typedByHand() {
        typedByHand = true;
        return this;
    }

    boolean isTypedByHand() {
        return typedByHand;
    }

    private String text() {
        return typedByHand ? CsvTable.withPlainSpaces(file.text()) : file.text();
    }

    SourceFile file() {
        return file;
    }

    JsonNode parse() {
        try {
            JsonNode root = mapper.readTree(text());
            if (!root.isObject()) {
                throw file.error(
                        root.isMissingNode()
                                ? "the file is empty."
                                : "it is not " + format + " with keys and values. Check that it is the right file.");
            }
            refuseAliases();
            return root;
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String where = at == null || at.getLineNr() < 1 ? "" : " at " + describe(at);
            String why = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith(" "))
                    .collect(Collectors.joining(": "));
            throw file.error("not valid " + format + where + ": "
                    + PARSER_ADVICE.matcher(why).replaceAll("") + ". Correct it there.");
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /**
     * The line and column of a value or, if it is absent, of the nearest thing around it. The file is parsed again for
     * this, so that a file without errors pays nothing.
     *
     * @param steps keys and list positions, from the top
     */
    String locate(List<Object> steps) {
        try (JsonParser parser = mapper.createParser(text())) {
            parser.nextToken();
            JsonLocation at = parser.currentTokenLocation();
            for (Object step : steps) {
                JsonLocation found = descend(parser, step);
                if (found == null) {
                    break;
                }
                at = found;
            }
            return describe(at);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    /** Moves from the start of an object or list to the start of one of its values. */
    private static @Nullable JsonLocation descend(JsonParser parser, Object step) throws IOException {
        if (!parser.currentToken().isStructStart()) {
            return null;
        }
        for (int index = 0; !parser.nextToken().isStructEnd(); index++) {
            JsonLocation at = parser.currentTokenLocation();
            Object name = index;
            if (parser.hasToken(JsonToken.FIELD_NAME)) {
                name = parser.currentName();
                parser.nextToken();
            }
            if (step.equals(name)) {
                return at;
            }
            parser.skipChildren();
        }
        return null;
    }

    /** The parser would give an alias's name in place of its value. */
    private void refuseAliases() throws IOException {
        if (mapper instanceof YAMLMapper yaml && file.text().contains("*")) {
            try (YAMLParser parser = yaml.getFactory().createParser(text())) {
                while (parser.nextToken() != null) {
                    if (parser.isCurrentAlias()) {
                        throw new InputException(file.path() + ", " + describe(parser.currentTokenLocation())
                                + ": Trasse does not follow YAML aliases. Write the value out.");
                    }
                }
            }
        }
    }

    private static String describe(JsonLocation at) {
        return "line " + at.getLineNr() + ", column " + at.getColumnNr();
    }
}
