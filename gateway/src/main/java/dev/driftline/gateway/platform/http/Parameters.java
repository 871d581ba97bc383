package dev.driftline.gateway.platform.http;

import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.submission.Names;
import dev.driftline.formats.Options;
import jakarta.ws.rs.core.UriInfo;
import java.util.Collection;

/** Checks query parameters. A fault is a 400 that names the parameter. */
public final class Parameters {
    private Parameters() {}

    /** Refuses a parameter that the route would ignore: a mistyped filter must not pass for no filter. */
    public static void requireKnown(UriInfo uri, Collection<String> known) {
        for (String name : uri.getQueryParameters().keySet()) {
            if (!known.contains(name)) {
                throw Options.invalid(name, "is not a parameter of this route." + Nearest.suggest(name, known, 1));
            }
        }
    }

    /** Refuses a name under which nothing may be stored. */
    public static void requirePortfolioName(String portfolio) {
        if (!portfolio.matches(Names.KEY)) {
            throw new HttpProblem(
                    400,
                    "A portfolio's name must be " + Names.KEY_MEANING + ", but is " + Problems.quote(portfolio) + ".");
        }
    }
}
