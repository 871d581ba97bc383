package dev.driftline.gateway.portfolio.imports;

import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Submission;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.gateway.platform.database.Database;
import dev.driftline.gateway.portfolio.terms.TermsCheck;
import dev.driftline.gateway.portfolio.terms.TermsStore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One import's account and reinsurance files, and the check of its rows against those or the portfolio's stored ones. */
final class ImportedTerms {
    private final Database database;
    private final String portfolio;
    private List<TermsFile> files = List.of();
    private boolean started;
    private @Nullable TermsCheck check;

    ImportedTerms(Database database, String portfolio) {
        this.database = database;
        this.portfolio = portfolio;
    }

    /** Must come before the first row. */
    void take(List<TermsFile> ofZip) {
        files = ofZip;
    }

    List<TermsFile> files() {
        return files;
    }

    void add(long line, Submission submission) {
        TermsCheck own = check();
        if (own != null) {
            own.add(line, submission);
        }
    }

    /** Empty if the portfolio has no terms. */
    List<Warning> warnings() {
        TermsCheck own = check();
        List<Warning> warnings = new ArrayList<>();
        if (own != null) {
            if (!files.isEmpty()) {
                warnings.add(new Warning(
                        "terms-read",
                        "The zip holds terms, which take the place of the portfolio's own of their kind: "
                                + files.stream()
                                        .map(file -> "the " + file.kind().described())
                                        .collect(Collectors.joining(", "))
                                + "."));
            }
            files.forEach(file -> warnings.addAll(file.warnings()));
            warnings.addAll(database.transaction(own::finish));
            warnings.add(TermsStore.LEFT_OUT);
        }
        return warnings;
    }

    private @Nullable TermsCheck check() {
        if (!started) {
            started = true;
            if (!files.isEmpty() || database.read(sql -> TermsStore.exist(sql, portfolio))) {
                check = database.read(sql -> new TermsCheck(sql, portfolio, files));
            }
        }
        return check;
    }
}
