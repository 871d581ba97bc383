package dev.driftline.gateway.http;

import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import jakarta.ws.rs.core.UriInfo;
import java.util.Collection;

/** Checks query parameters. A fault is a 400 that names the parameter. */
public final class Parameters {
    private Parameters() {}

    /** Refuses a parameter that the route would ignore: a mistyped filter must not pass for no filter. */
    public static void requireKnown(UriInfo uri, Collection<String> known) {
        for (String name : uri.getQueryParameters().keySet()) {
            if (!known.contains(name)) {
                throw invalid(name, "is not a parameter of this route." + Nearest.suggest(name, known, 1));
            }
        }
    }

    public static String oneOf(String name, String value, Collection<String> allowed) {
        if (!allowed.contains(value)) {
            throw invalid(name, "must be one of " + String.join(", ", allowed) + ", but is " + Problems.quote(value));
        }
        return value;
    }

    public static int wholeNumber(String name, String value, int least, int most) {
        if (!value.matches("[0-9]{1,9}") || Integer.parseInt(value) < least || Integer.parseInt(value) > most) {
            throw invalid(
                    name, "must be a whole number from " + least + " to " + most + ", but is " + Problems.quote(value));
        }
        return Integer.parseInt(value);
    }

    public static InvalidInput invalid(String name, String detail) {
        return InvalidInput.at("?" + name, detail);
    }
}
