package dev.driftline.contracts.result;

import dev.driftline.contracts.check.Doc;
import java.util.List;

/** What made a result. */
public record Provenance(
        @Doc("The release of Driftline.") String version,

        @Doc("The methods applied, in order, such as hazard/gb18306.")
        List<String> models) {}
