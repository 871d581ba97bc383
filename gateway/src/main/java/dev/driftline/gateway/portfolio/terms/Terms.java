package dev.driftline.gateway.portfolio.terms;

import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.formats.terms.TermsFile;
import java.time.Instant;
import java.util.List;

/** The answer of {@code /v1/portfolios/{p}/terms}. */
@Doc("A portfolio's account and reinsurance files, and how they fit its buildings.")
public record Terms(
        String portfolio,
        List<File> files,

        @Doc("The terms that are not applied, and the locations, accounts and treaties that match nothing.")
        List<Warning> warnings) {

    /** One stored file. A count is 0 in a file of another kind. */
    public record File(
            TermsFile.Kind kind,
            Instant uploadedAt,
            long rows,
            long accounts,
            long layers,
            long treaties,

            @Doc("What was assumed or passed over in reading it.")
            List<Warning> warnings) {

        static File of(TermsFile file, Instant now) {
            PortfolioTerms content = file.content();
            return new File(
                    file.kind(),
                    now,
                    file.rows(),
                    content.accounts().size(),
                    content.accounts().stream()
                            .mapToLong(account -> account.layers().size())
                            .sum(),
                    content.treaties().size(),
                    file.warnings());
        }
    }
}
