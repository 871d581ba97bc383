package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.catalog.CatalogClass;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Format;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.UploadedClass;
import org.jspecify.annotations.Nullable;

/** A class of building, chosen by name. */
@JsonTypeName("catalog")
@Doc("A class of building from the catalog, which GET /v1/catalog lists.")
public record CatalogStructure(
        @Doc("hazus/<type>/<code level>, kobe/<material>/<era> or <uploaded set>/<id>.")
        @Format(regex = Names.FREE_TEXT, meaning = Names.FREE_TEXT_MEANING)
        String name)
        implements Structure {

    @Override
    public @Nullable Measure measure() {
        CatalogClass builtIn = Catalog.find(name);
        return builtIn == null ? null : builtIn.im();
    }

    @Override
    public @Nullable Integer limitStates() {
        CatalogClass builtIn = Catalog.find(name);
        return builtIn == null ? null : Integer.valueOf(builtIn.medians().size());
    }

    @Override
    public void check(Problems problems) {
        if (Catalog.find(name) == null && UploadedClass.parse(name) == null) {
            problems.at("name").add(Catalog.unknownClass(name));
        }
    }
}
