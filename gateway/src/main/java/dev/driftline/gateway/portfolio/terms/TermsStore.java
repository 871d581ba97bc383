package dev.driftline.gateway.portfolio.terms;

import dev.driftline.contracts.event.Deletion;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.result.Warning;
import dev.driftline.engine.internal.finance.terms.PortfolioTerms;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.DeletionStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of the table {@code terms}, which has a row for each kind of file that a portfolio has. Every method works within
 * the caller's transaction. A portfolio's deletion removes its rows at once, so none is ever hidden.
 */
public final class TermsStore {
    /** For each result whose {@code insured} figures are of single buildings. */
    public static final Warning LEFT_OUT = new Warning(
            "account-terms-left-out",
            "Each insured figure here uses its building's own terms only. Accounts and treaties act on many buildings"
                    + " together, so they show in an analysis, and in an earthquake's range.");

    private static final int BUFFER_BYTES = 1 << 16;

    private TermsStore() {}

    /** Each file replaces the one of its kind. */
    public static void save(Sql sql, String portfolio, List<TermsFile> files) throws SQLException {
        DeletionStore.holdOff(sql, Deletion.Subject.PORTFOLIO);
        // Two uploads at once must not leave a mixture of their files, nor wait for each other's rows.
        sql.execute("select pg_advisory_xact_lock(hashtext('terms'), hashtext(?))", portfolio);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        for (TermsFile file : files) {
            sql.execute(
                    """
                    insert into terms values (?, ?, ?, ?) on conflict (portfolio, kind)
                    do update set description = excluded.description, content = excluded.content
                    """, portfolio, file.kind().label(), Json.write(Terms.File.of(file, now)), pack(file.content()));
        }
    }

    /** Deletes the file of one kind, or with null all. False if there was none. */
    public static boolean delete(Sql sql, String portfolio, @Nullable String kind) throws SQLException {
        return sql.execute("delete from terms where portfolio = ? and kind = coalesce(?, kind)", portfolio, kind) > 0;
    }

    public static boolean exist(Sql sql, String portfolio) throws SQLException {
        return sql.first("select from terms where portfolio = ? limit 1", row -> true, portfolio)
                .isPresent();
    }

    public static List<Terms.File> files(Sql sql, String portfolio) throws SQLException {
        return sql.list(
                "select description from terms where portfolio = ? order by kind",
                row -> Json.read(row.getBytes(1), Terms.File.class),
                portfolio);
    }

    public static PortfolioTerms read(Sql sql, String portfolio) throws SQLException {
        return readWith(sql, portfolio, List.of());
    }

    /** The terms as they would be once these files were saved. */
    static PortfolioTerms readWith(Sql sql, String portfolio, List<TermsFile> files) throws SQLException {
        PortfolioTerms terms = sql
                .list(
                        "select content from terms where portfolio = ? and kind <> all(?::text[])",
                        row -> unpack(row.getBytes(1)),
                        portfolio,
                        files.stream().map(file -> file.kind().label()).toArray(String[]::new))
                .stream()
                .reduce(PortfolioTerms.NONE, PortfolioTerms::with);
        return files.stream().map(TermsFile::content).reduce(terms, PortfolioTerms::with);
    }

    private static byte[] pack(PortfolioTerms terms) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(bytes)) {
            Json.write(terms, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static PortfolioTerms unpack(byte[] stored) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(stored), BUFFER_BYTES)) {
            return Json.mapper().readValue(in, PortfolioTerms.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
