package dev.driftline.gateway.portfolio.terms;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Exposure;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.engine.internal.finance.InsuredBuilding;
import dev.driftline.engine.internal.finance.TermsCompiler;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.gateway.platform.database.Sql;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks how a portfolio's terms fit its buildings, before new files or new buildings are stored. It belongs to one request.
 *
 * <p>New files that give a location two tags of one priority are refused. Stored files that do so are only warned of here, and
 * fail an analysis. All else that does not fit is a warning.
 */
public final class TermsCheck {
    private final String portfolio;
    private final boolean hasNewFiles;
    private final PortfolioTerms terms;
    private final TermsCompiler compiler = TermsCompiler.forChecking();
    private final Set<String> newIds = new HashSet<>();
    private @Nullable Warning clash;

    /** {@code files} are those that are to replace stored ones, if any. */
    public TermsCheck(Sql sql, String portfolio, List<TermsFile> files) throws SQLException {
        this.portfolio = portfolio;
        this.hasNewFiles = !files.isEmpty();
        this.terms = TermsStore.readWith(sql, portfolio, files);
        compiler.terms(portfolio, terms);
    }

    /** Whether terms with these warnings can be applied with no rates of exchange. */
    public static boolean applyWithoutRates(List<Warning> warnings) {
        return warnings.stream()
                .map(Warning::code)
                .noneMatch(Set.of(TermsCompiler.PRIORITY_CLASH, TermsCompiler.MISSING_RATE)::contains);
    }

    public PortfolioTerms terms() {
        return terms;
    }

    /** Takes a building of an import, in place of any stored one with its id. */
    public void add(long line, Submission submission) {
        newIds.add(submission.buildingId());
        Exposure exposure = submission.completeExposure();
        if (exposure != null) {
            add(InsuredBuilding.of(portfolio, submission.buildingId(), exposure, submission.tags()), line);
        }
    }

    private void add(InsuredBuilding building, long line) {
        try {
            compiler.check(building, line);
        } catch (Refusal refusal) {
            if (hasNewFiles) {
                throw refusal;
            } else if (clash == null) {
                clash = new Warning(refusal.code(), refusal.detail() + " No analysis can run until that is mended.");
            }
        }
    }

    /** Takes the stored buildings too, and says what does not fit. It must run in a transaction. */
    public List<Warning> finish(Sql sql) throws SQLException {
        StoredLocations.forEach(sql, portfolio, building -> {
            if (!newIds.contains(building.id())) {
                add(building, 0);
            }
        });
        List<Warning> warnings = new ArrayList<>(clash == null ? List.of() : List.of(clash));
        long pending = StoredLocations.pending(sql, portfolio);
        if (pending > 0) {
            warnings.add(new Warning(
                    "buildings-pending",
                    "Buildings that await their assessment (" + pending + ") may be missing from this check of the"
                            + " terms. GET /terms checks again."));
        }
        warnings.addAll(compiler.warnings());
        return warnings;
    }
}
