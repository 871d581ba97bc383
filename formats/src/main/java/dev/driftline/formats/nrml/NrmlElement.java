package dev.driftline.formats.nrml;

import dev.driftline.contracts.Doubles;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.text.PlainValues;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A small part of an XML file, read whole. Names match in any letter case and namespace. */
public record NrmlElement(
        String name, int line, Map<String, String> attributes, String text, List<NrmlElement> children) {

    public boolean is(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    public List<NrmlElement> all(String wanted) {
        return children.stream().filter(child -> child.is(wanted)).toList();
    }

    public NrmlElement child(String wanted) {
        List<NrmlElement> found = all(wanted);
        if (found.size() != 1) {
            throw fault("must have one <" + wanted + ">, but has " + found.size());
        }
        return found.get(0);
    }

    /** An attribute's value; null if it is absent or empty. */
    public @Nullable String optional(String attribute) {
        String value = attributes.get(attribute.toLowerCase(Locale.ROOT));
        return value == null || value.isEmpty() ? null : value;
    }

    public String attribute(String attribute) {
        String value = optional(attribute);
        if (value == null) {
            throw fault("has no " + attribute);
        }
        return value;
    }

    /** The kind of loss that a model says it is for; empty if it does not say. */
    public String lossCategory() {
        return attributes.getOrDefault("losscategory", "").strip();
    }

    public double number(String attribute) {
        return PlainValues.number(attribute(attribute), place() + " " + attribute);
    }

    /** Null if the attribute is absent or empty. */
    public @Nullable Double optionalNumber(String attribute) {
        return optional(attribute) == null ? null : number(attribute);
    }

    /** The text, as one number. */
    public double number() {
        return PlainValues.number(text, place());
    }

    /** The numbers of the text. */
    public Doubles numbers() {
        String place = place();
        return Doubles.of(PlainValues.words(text)
                .mapToDouble(word -> PlainValues.number(word, place))
                .toArray());
    }

    public UnreadableFile fault(String detail) {
        return new UnreadableFile(place() + " " + detail + ".");
    }

    private String place() {
        return "Line " + line + ": <" + name + ">";
    }
}
