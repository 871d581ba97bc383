package dev.driftline.formats.nrml;

import dev.driftline.contracts.check.Problems;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.xml.XmlReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Streams an OpenQuake NRML file: each model under its root, and each part of a model as an {@link NrmlElement}. */
public final class NrmlReader {
    private static final int LONGEST_PART = 24_000_000;
    private static final int COST_OF_AN_ELEMENT = 100;

    private final XmlReader xml;
    private long partLength;

    private NrmlReader(XmlReader xml) {
        this.xml = xml;
    }

    /** Hands the file, opened at its first model, to {@code reader}, and then requires the rest to be well formed. */
    public static <T> T read(TextFile file, BiFunction<NrmlReader, NrmlElement, T> reader) {
        return open(file, (nrml, model) -> {
            T result = reader.apply(nrml, model);
            nrml.xml.finish();
            return result;
        });
    }

    /** The name and attributes of the file's first model. The rest is not read. */
    public static NrmlElement firstModel(TextFile file) {
        return open(file, (nrml, model) -> model);
    }

    private static <T> T open(TextFile file, BiFunction<NrmlReader, NrmlElement, T> reader) {
        try (Reader text = file.open()) {
            NrmlReader nrml = new NrmlReader(XmlReader.of(text));
            String root = nrml.xml.nextChild() ? nrml.xml.name() : "";
            if (!root.equalsIgnoreCase("nrml")) {
                throw new UnreadableFile("The XML's root is " + Problems.quote(root) + ", not OpenQuake's nrml."
                        + " For a ShakeMap or QuakeML, use ./driftline quake.");
            }
            NrmlElement model = nrml.nextModel();
            if (model == null) {
                throw new UnreadableFile("The NRML file holds no model.");
            }
            return reader.apply(nrml, model);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void requireNoOtherModel() {
        NrmlElement second = nextModel();
        if (second != null) {
            throw second.fault("is a second model. Put each in a file of its own");
        }
    }

    /** The next model, with its attributes but not its parts; null after the last. */
    public @Nullable NrmlElement nextModel() {
        return xml.nextChild() ? opening() : null;
    }

    /** The next part of the model; null after the last. */
    public @Nullable NrmlElement nextPart() {
        partLength = 0;
        return xml.nextChild() ? whole() : null;
    }

    /**
     * As {@link #nextPart}, but a part named {@code group} comes with its attributes alone. Its own parts follow, and then
     * a null.
     */
    public @Nullable NrmlElement nextPartOrOpen(String group) {
        partLength = 0;
        if (!xml.nextChild()) {
            return null;
        }
        return xml.name().equalsIgnoreCase(group) ? opening() : whole();
    }

    private NrmlElement opening() {
        Map<String, String> attributes = new HashMap<>();
        xml.attributes().forEach((name, value) -> {
            attributes.put(name.toLowerCase(Locale.ROOT), value);
            partLength += value.length() + COST_OF_AN_ELEMENT;
        });
        partLength += COST_OF_AN_ELEMENT;
        return new NrmlElement(xml.name(), xml.line(), attributes, "", List.of());
    }

    private NrmlElement whole() {
        NrmlElement start = opening();
        StringBuilder text = new StringBuilder();
        List<NrmlElement> children = new ArrayList<>();
        for (XmlReader.Event event = xml.next(); event != XmlReader.Event.END; event = xml.next()) {
            if (event == XmlReader.Event.START) {
                children.add(whole());
            } else {
                String piece = xml.text();
                text.append(piece);
                partLength += piece.length();
            }
            if (partLength > LONGEST_PART) {
                throw start.fault("is too large to be one curve, function or source");
            }
        }
        return new NrmlElement(
                start.name(), start.line(), start.attributes(), text.toString().strip(), children);
    }
}
