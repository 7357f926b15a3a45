package org.gec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** What a command did, run in this process. */
record Invocation(int exit, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("gec.root"));
    static final Path QUICKSTART = ROOT.resolve("examples/quickstart");

    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\\\.|[^\\s'\"\\\\])++");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\\\(.)");

    static Invocation of(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
        return new Invocation(exit, out.toString(), err.toString());
    }

    /** Runs a line in which a quickstart file stands by its bare name, followed by more arguments. */
    static Invocation of(String line, Object... more) {
        List<String> arguments = new ArrayList<>();
        for (String word : words(line)) {
            boolean bundled = word.endsWith(".csv") && Files.exists(QUICKSTART.resolve(word));
            arguments.add(bundled ? QUICKSTART.resolve(word).toString() : word);
        }
        Arrays.stream(more).map(String::valueOf).forEach(arguments::add);
        return of(arguments);
    }

    /** Splits a line as a shell would, up to its comment. */
    static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(match -> match.group())
                .takeWhile(word -> !word.startsWith("#"))
                .map(word -> QUOTED.matcher(word).replaceAll("$1$2$3"))
                .toList();
    }

    Invocation succeeded() {
        assertEquals(0, exit, err);
        return this;
    }

    /** Returns the value at a path of keys and indices in the output, which must be strict JSON. */
    Object json(Object... path) {
        try (JsonParser parser = new JsonFactory().createParser(ObjectReadContext.empty(), out)) {
            parser.nextToken();
            Object value = read(parser);
            assertNull(parser.nextToken(), "text follows the JSON object");
            for (Object step : path) {
                value = step instanceof Integer index ? ((List<?>) value).get(index) : ((Map<?, ?>) value).get(step);
            }
            return value;
        }
    }

    double number(Object... path) {
        return (Double) json(path);
    }

    List<?> list(Object... path) {
        return (List<?>) json(path);
    }

    private static Object read(JsonParser parser) {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Object> members = new LinkedHashMap<>();
                for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                    parser.nextToken();
                    members.put(name, read(parser));
                }
                return members;
            }
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(parser));
                }
                return items;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
                return parser.getDoubleValue();
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return parser.getBooleanValue();
            }
            default -> {
                return parser.getValueAsString();
            }
        }
    }
}
